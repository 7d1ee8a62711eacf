// Places for only the students of one step and their friends: in two boxes for G*, otherwise round an ellipse.

/** @import { Moment } from "./frame_scene.js" */
/** @import { Box, View } from "./types.js" */

const MOST_STUDENTS = 18;
const MOST_WITH_FRIENDS = 14; // a step's own students are joined by their friends only up to here

const ELLIPSE = { leastRadius: 60, radiusPerStudent: 13, roundAtCellWidth: 42, stretchDown: 1.05 };
const BOX = { columns: 10, titleHeight: 24, rowHeight: 84, extraWidth: 14, margin: 70 };
const FIRST_ROW = { inA: 74, inL: 48 }; // those in A have their labels above them

/** @param {Moment} moment @returns {View} */
export function closeUp(moment) {
  const students = withFriends(moment, subjects(moment));
  const { inA, inL, data } = moment.lesson;
  if (moment.frame.view !== "star") {
    return ellipse(students, data.cell_width);
  }
  const ofA = students.filter((vertex) => inA.has(vertex));
  const ofL = students.filter((vertex) => inL.has(vertex));
  return twoBoxes(ofA, ofL, data.cell_width);
}

/**
 * Those whom the frame is about, most important first.
 * @param {Moment} moment
 */
function subjects({ lesson, at, frame, active, sought }) {
  const wanted = [];
  if (sought !== undefined && (active.has(sought) || active.size === 0)) {
    wanted.push(sought, lesson.roommate[sought]);
  }
  if (frame.spared !== null) {
    wanted.push(frame.spared);
  }
  wanted.push(...active, ...frame.group, ...frame.neighbours, ...frame.envious);
  if (wanted.length === 0) {
    const [firstWaiting = 0] = lesson.waiting([...lesson.data.tutte, ...lesson.data.lone], at);
    return [firstWaiting];
  }
  return wanted.slice(0, MOST_STUDENTS);
}

/**
 * A frame that places nobody has room for friends of friends too.
 * @param {Moment} moment @param {number[]} students
 */
function withFriends({ lesson, at, frame, active }, students) {
  const shown = new Set(students);
  const isStep = active.size > 0;
  const most = isStep ? MOST_WITH_FRIENDS : MOST_STUDENTS;
  const growing = isStep ? [...shown] : shown; // a loop over a Set also visits what is added meanwhile
  for (const student of growing) {
    for (const friend of lesson.friends[student]) {
      const isInStar = (lesson.inA.has(friend) || lesson.inL.has(friend)) && lesson.isWaiting(friend, at);
      if (shown.size < most && (frame.view !== "star" || isInStar)) {
        shown.add(friend);
      }
    }
  }
  return [...shown];
}

/** @param {number[]} students @param {number} cellWidth @returns {View} */
function ellipse(students, cellWidth) {
  const radius = Math.max(ELLIPSE.leastRadius, students.length * ELLIPSE.radiusPerStudent);
  const across = radius * (cellWidth / ELLIPSE.roundAtCellWidth);
  const down = radius * ELLIPSE.stretchDown;
  /** @type {View["places"]} */
  const places = {};
  for (const [position, student] of students.entries()) {
    const angle = (2 * Math.PI * (position + 0.5)) / students.length;
    places[student] = [-Math.cos(angle) * across, -Math.sin(angle) * down];
  }
  return { places, boxes: [] };
}

/** @param {number[]} ofA @param {number[]} ofL @param {number} cellWidth @returns {View} */
function twoBoxes(ofA, ofL, cellWidth) {
  /** @type {(Pick<Box, "label" | "tone"> & { members: number[], firstRow: number })[]} */
  const sides = [
    { label: "A", tone: "tutte", members: ofA, firstRow: FIRST_ROW.inA },
    { label: "L", tone: "lone", members: ofL, firstRow: FIRST_ROW.inL },
  ];
  /** @type {View} */
  const view = { places: {}, boxes: [] };
  let top = 0;
  for (const { label, tone, members, firstRow } of sides.filter((side) => side.members.length > 0)) {
    const columns = Math.min(members.length, BOX.columns);
    const width = columns * cellWidth;
    const height = BOX.titleHeight + BOX.rowHeight * Math.ceil(members.length / columns);
    const left = -width / 2;
    for (const [position, student] of members.entries()) {
      const column = position % columns;
      const row = Math.floor(position / columns);
      view.places[student] = [left + (column + 0.5) * cellWidth, top + firstRow + row * BOX.rowHeight];
    }
    view.boxes.push({ x: left, y: top, width: width + BOX.extraWidth, height, label, tone });
    top += height + BOX.margin;
  }
  return view;
}
