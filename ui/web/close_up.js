// Only the students of one step and their friends, in two facing columns with the names outside.

import { bendInward } from "./geometry.js";
import { NOTHING } from "./graph.js";
import { withCommas } from "./words.js";

/** @import { Viewpoint } from "./frame_scene.js" */
/** @import { Lesson } from "./lesson.js" */
/** @import { Edge, Frame, Look, Scene, SceneNode, Side, Tone } from "./types.js" */

export const MOST_STUDENTS = 18;

const MOST_WITH_FRIENDS = 12; // a step's own students are joined by their friends only up to here
const ROW_HEIGHT = 48;
const HALF_WIDTH = { wide: 210, upright: 100 };
const CELL = { outside: 130, inside: 24, top: 48, bottom: 24 }; // with room for a name, and for a title above
const BEND = 0.7; // of a line within a column, so that it clears the rings that it passes
const MORE_FRIENDS = "A name’s (+number) counts friends who are not drawn.";

/** @param {Lesson} lesson @param {number} at @param {Frame} frame @param {Viewpoint} viewpoint @returns {Scene} */
export function closeUp(lesson, at, frame, viewpoint) {
  const { data, inA } = lesson;
  const isStar = frame.view === "star";
  const wanted = subjects(lesson, at, frame, viewpoint).filter((vertex) => !isStar || lesson.isWaiting(vertex, at));
  const shown = withFriends(lesson, at, frame, wanted);
  const half = 2 * Math.ceil(shown.length / 4); // even, so that no pair is parted
  const onTheLeft = shown.filter((vertex, position) => (isStar ? inA.has(vertex) : position < half));
  const onTheRight = shown.filter((vertex) => !onTheLeft.includes(vertex));
  const students = shown.filter((vertex) => vertex < data.students).length;
  const unseen = shown.map((vertex) => friendsInView(lesson, at, frame, vertex).filter((one) => !shown.includes(one)));
  const more = new Map(shown.map((vertex, position) => [vertex, unseen[position].length]));
  const share = `Close-up: ${students} of ${withCommas(data.students)} students.`;

  /** @param {number} halfWidth @param {Scene | null} turned @returns {Scene} */
  const arranged = (halfWidth, turned) => {
    const nodes = [...column(lesson, frame, onTheLeft, -halfWidth), ...column(lesson, frame, onTheRight, halfWidth)];
    return {
      ...NOTHING,
      view: `${data.name} close-up ${shown} ${halfWidth}`,
      nodes: nodes.map((node) => withMoreFriends(node, more.get(Number(node.id)))),
      edges: detoured(edges(lesson, frame, shown), nodes),
      note: unseen.flat().length > 0 ? `${share} ${MORE_FRIENDS}` : share,
      turned,
    };
  };
  return arranged(HALF_WIDTH.wide, arranged(HALF_WIDTH.upright, null));
}

/**
 * Most important first.
 * @param {Lesson} lesson @param {number} at @param {Frame} frame @param {Viewpoint} viewpoint
 */
function subjects(lesson, at, frame, { chosen, opened }) {
  const { tutte, lone } = lesson.data;
  if (chosen !== undefined && (frame.subjects.length > MOST_STUDENTS || !frame.subjects.includes(chosen))) {
    return [chosen, lesson.roommate[chosen]];
  }
  const wanted = opened ?? frame.subjects;
  if (wanted.length === 0) {
    const [firstWaiting = 0] = lesson.waiting([...tutte, ...lone], at);
    return [firstWaiting];
  }
  return wanted.slice(0, MOST_STUDENTS);
}

/**
 * In G* the case depends on how many friends the members of A have, so theirs come too.
 * @param {Lesson} lesson @param {number} at @param {Frame} frame @param {number[]} students
 */
function withFriends(lesson, at, frame, students) {
  const friendsOf = (/** @type {number} */ vertex) => friendsInView(lesson, at, frame, vertex);
  const friends = students.flatMap(friendsOf);
  const friendsOfA = frame.view === "star" ? friends.filter((friend) => lesson.inA.has(friend)).flatMap(friendsOf) : [];
  const most = students.length > 2 ? MOST_WITH_FRIENDS : MOST_STUDENTS;
  return [...new Set([...students, ...friends, ...friendsOfA])].slice(0, Math.max(most, students.length));
}

/**
 * G* keeps only the friendships between A and L, among those who still wait.
 * @param {Lesson} lesson @param {number} at @param {Frame} frame @param {number} vertex
 */
function friendsInView(lesson, at, { view }, vertex) {
  const friends = lesson.friends[vertex];
  if (view !== "star") {
    return friends;
  }
  const otherSide = lesson.inA.has(vertex) ? lesson.inL : lesson.inA;
  return lesson.waiting(friends, at).filter((friend) => otherSide.has(friend));
}

/** @param {SceneNode} node @param {number} count Of her friends who are not drawn. @returns {SceneNode} */
function withMoreFriends(node, count = 0) {
  const more = count > 0 ? ` (+${withCommas(count)})` : "";
  return { ...node, label: node.label + more, title: node.title + more };
}

/**
 * A line within a column bends round those between its ends.
 * @param {Edge[]} lines @param {SceneNode[]} nodes @returns {Edge[]}
 */
function detoured(lines, nodes) {
  const places = Object.fromEntries(nodes.map((node) => [node.id, node]));
  return lines.map((line) => {
    const [start, end] = [places[line.from], places[line.to]];
    const passesOthers = start.x === end.x && Math.abs(start.y - end.y) > ROW_HEIGHT;
    return passesOthers ? { ...line, bend: BEND * Math.sign(bendInward(start, end, places)) } : line;
  });
}

/** @param {Lesson} lesson @param {Frame} frame @param {number[]} members @param {number} x @returns {SceneNode[]} */
function column(lesson, frame, members, x) {
  const { names, labels, students } = lesson.data;
  /** @type {Side} */
  const side = x < 0 ? "left" : "right";
  return members.map((id, row) => {
    const fromMiddle = row - (members.length - 1) / 2;
    return {
      id,
      x,
      y: fromMiddle * ROW_HEIGHT,
      label: labels[id],
      title: names[id],
      tone: tone(lesson, frame, id),
      side,
      hollow: id >= students,
      cell:
        x < 0 ? [CELL.outside, CELL.top, CELL.inside, CELL.bottom] : [CELL.inside, CELL.top, CELL.outside, CELL.bottom],
    };
  });
}

/** @param {Lesson} lesson @param {Frame} frame @param {number} vertex @returns {Tone} */
function tone({ inA, inL }, { view }, vertex) {
  if (view === "friends" || view === "rooms") {
    return "student";
  }
  if (inA.has(vertex)) {
    return "tutte";
  }
  return inL.has(vertex) ? "lone" : "student";
}

/** @param {Lesson} lesson @param {Frame} frame @param {number[]} shown @returns {Edge[]} */
function edges(lesson, { view }, shown) {
  const partners = { friends: [], pieces: [], parts: lesson.data.mate, star: [], rooms: lesson.roommate }[view];
  /** @type {(from: number, to: number) => Look} */
  const lookOf = (from, to) => {
    if (view === "parts" && (lesson.inA.has(from) || lesson.inA.has(to))) {
      return "faint";
    }
    return partners[from] === to ? "together" : "friend";
  };
  return shown.flatMap((from) => {
    const friends = lesson.friends[from].filter((to) => from < to && shown.includes(to));
    const drawn = view === "star" ? friends.filter((to) => lesson.inA.has(from) !== lesson.inA.has(to)) : friends;
    return drawn.map((to) => ({ from, to, look: lookOf(from, to) }));
  });
}
