// What one frame of a lesson looks like. For figures, core/pictures/lesson/frame_scene.py does the same.

import { closeUp, MOST_STUDENTS } from "./close_up.js";
import { gathered, outlines } from "./frame_sets.js";
import { bendInward, holds } from "./geometry.js";
import { drawnLegend } from "./legend.js";

/** @import { Lesson } from "./lesson.js" */
/** @import { Box, Edge, Frame, Id, LegendEntry, Look, Scene, SceneNode, Sign } from "./types.js" */
/** @typedef {"Best fit" | "Overview" | "Everyone" | "Close-up"} Distance */
/**
 * @typedef {object} Viewpoint
 * @property {Distance} distance
 * @property {number} [chosen] A student whom the learner has clicked or looked up.
 * @property {number[]} [opened] The members of a crowd that she has clicked.
 */

const MOST_BEST_SEEN_WHOLE = 40; // beds
const FADING_VIEWS = ["parts", "star"];
/** @type {LegendEntry[]} */
const CROWD_MARKS = [
  ["ring", "holds students of this step"],
  ["faded", "all have rooms"],
];

/** @param {Lesson} lesson @returns {Distance[]} */
export function distances({ data }) {
  if (!data.overviews.parts) {
    return ["Everyone"];
  }
  return data.views.parts ? ["Best fit", "Overview", "Everyone", "Close-up"] : ["Best fit", "Overview", "Close-up"];
}

/** @param {Lesson} lesson @param {number} at @param {Frame} frame @param {Viewpoint} viewpoint @returns {Scene} */
export function frameScene(lesson, at, frame, viewpoint) {
  const [title, happens] = frame.told;
  const description = `${title}. ${happens}`;
  if (frame.picture) {
    return { ...frame.picture, description };
  }
  const moment = new Moment(lesson, at, frame, viewpoint.chosen);
  const distance = distanceFor(lesson, frame, viewpoint);
  const overview = lesson.data.overviews[frame.overview];
  if (distance === "Overview" && overview) {
    const nodes = overview.nodes.map((node) => moment.crowd(node));
    return { ...overview, nodes, legend: [...overview.legend, ...CROWD_MARKS] };
  }
  const everyone = distance === "Everyone" ? lesson.data.views[frame.view] : undefined;
  return moment.marked(everyone ?? closeUp(lesson, at, frame, viewpoint), description);
}

/** @param {Lesson} lesson @param {Frame} frame @param {Viewpoint} viewpoint @returns {Distance} */
function distanceFor({ data }, frame, { distance, chosen, opened }) {
  if (opened) {
    return opened.length > MOST_STUDENTS ? "Everyone" : "Close-up";
  }
  if (distance !== "Best fit") {
    return distance;
  }
  const isSearch = frame.line === "parts" && frame.subjects.length > 0;
  const inView = data.views[frame.view]?.nodes.length ?? Infinity;
  if (inView <= MOST_BEST_SEEN_WHOLE || isSearch) {
    return "Everyone";
  }
  const isTooLarge = frame.view !== "star" && frame.subjects.length > MOST_STUDENTS;
  const isAboutAll = frame.subjects.length === 0 || isTooLarge;
  return isAboutAll && chosen === undefined ? "Overview" : "Close-up";
}

/** The part that each student and friendship plays in one frame. */
class Moment {
  /** @param {Lesson} lesson @param {number} at @param {Frame} frame @param {number | undefined} chosen */
  constructor(lesson, at, frame, chosen) {
    this.lesson = lesson;
    this.at = at;
    this.frame = frame;
    this.chosen = chosen;
    this.subjects = new Set(frame.subjects);
    /** @type {Set<number | undefined>} */
    this.arriving = new Set(frame.placed.flatMap(([, ...pair]) => pair));
  }

  /** @param {SceneNode} node @returns {SceneNode} */
  crowd(node) {
    const members = node.members ?? [];
    const faded = members.length > 0 && members.every((member) => this.#isSettled(member));
    return { ...node, faded, ring: members.some((member) => this.subjects.has(member)) };
  }

  /**
   * Whoever has a room has left A or L. In the drawing she only fades, so that it keeps its shape.
   * @param {Scene} view @param {string} description @returns {Scene}
   */
  marked(view, description) {
    const { frame } = this;
    let students = view.nodes.filter((node) => node.twin_of === undefined);
    const beds = view.nodes.filter((node) => node.twin_of !== undefined).map((node) => this.#bed(node));
    const boxes = view.boxes.map((box) => this.#room(box, beds));
    if (frame.view === "star") {
      for (const [name, vertices] of Object.entries({ S: frame.group, "N(S)": frame.neighbours })) {
        students = gathered(students, new Set(vertices));
        boxes.push(...outlines(students, new Set(vertices), name));
      }
      students = students.filter((node) => !this.#isSettled(node.id));
    }
    const places = Object.fromEntries(students.map((node) => [node.id, node]));
    const freeBeds = new Set(beds.filter((bed) => bed.twin_of === undefined).map((bed) => bed.id));
    const scene = {
      ...view,
      nodes: [...students.map((node) => this.#student(node, places)), ...beds],
      edges: this.#edges(view, places, freeBeds),
      boxes,
      legend: [...this.lesson.data.legends[frame.view], ...frame.legend],
      description,
      turned: view.turned && this.marked(view.turned, description),
    };
    return this.#withTheChosen(scene, places);
  }

  /** @param {Id} vertex */
  #isSettled(vertex) {
    const fades = FADING_VIEWS.includes(this.frame.view);
    return fades && typeof vertex === "number" && !this.lesson.isWaiting(vertex, this.at);
  }

  /** @param {SceneNode} node @param {Record<Id, SceneNode>} places @returns {SceneNode} */
  #student(node, places) {
    const { inside, ...mark } = this.frame.marks[node.id] ?? {};
    const { x, y } = places[inside ?? node.id] ?? node;
    return { ...node, ...mark, x, y, faded: this.#isSettled(node.id), cell: undefined };
  }

  /** @param {SceneNode} node @returns {SceneNode} */
  #bed(node) {
    const isTaken = this.arriving.has(node.twin_of) || this.#isSettled(Number(node.twin_of));
    return isTaken ? node : { ...node, label: "", title: "A free bed", hollow: true, twin_of: undefined };
  }

  /** @param {Box} box @param {SceneNode[]} beds @returns {Box} */
  #room(box, beds) {
    const isGivenNow = beds.some((bed) => this.arriving.has(bed.twin_of) && holds(box, bed));
    return isGivenNow ? { ...box, tone: "focus" } : box;
  }

  /**
   * A friendship fades or goes with whoever has a room. A pair is always joined.
   * @param {Scene} view @param {Record<Id, SceneNode>} places @param {Set<Id>} freeBeds
   */
  #edges(view, places, freeBeds) {
    const { lines, marks } = this.frame;
    const looks = new Map(lines.map(([a, b, look]) => [pairKey(a, b), look]));
    const baseOf = (/** @type {Id} */ vertex) => marks[vertex]?.inside ?? vertex;
    /** @type {Edge[]} */
    const edges = [];
    for (const edge of view.edges) {
      const { from, to } = edge;
      const look = looks.get(pairKey(from, to)) ?? edge.look;
      looks.delete(pairKey(from, to));
      const isPast = this.#isSettled(from) || this.#isSettled(to);
      if (isPast && this.frame.view === "parts") {
        edges.push({ ...edge, look: this.lesson.roommate[Number(from)] === to ? "settled" : "past" });
      } else if (!isPast && !freeBeds.has(from) && baseOf(from) !== baseOf(to)) {
        edges.push({ ...edge, look });
      }
    }
    for (const [from, to, look] of lines) {
      if (look === "together" && looks.has(pairKey(from, to)) && from in places && to in places) {
        edges.push({ from, to, look });
      }
    }
    return edges;
  }

  /**
   * She has a ring. Her friendships are all drawn, and stand out.
   * @param {Scene} scene @param {Record<Id, SceneNode>} places @returns {Scene}
   */
  #withTheChosen(scene, places) {
    const { chosen } = this;
    if (chosen === undefined || !(chosen in places)) {
      return scene;
    }
    const isHers = (/** @type {Edge} */ { from, to, look }) => look !== "envy" && (from === chosen || to === chosen);
    const isPlain = (/** @type {Edge} */ { look }) => ["friend", "faint", "past"].includes(look);
    const joined = new Set(scene.edges.filter(isHers).flatMap(({ from, to }) => [from, to]));
    const missing = this.lesson.friends[chosen].filter((friend) => friend in places && !joined.has(friend));
    /** @type {Look} */
    const look = "focus";
    const edges = [
      ...scene.edges.map((edge) => (isHers(edge) && isPlain(edge) ? { ...edge, look } : edge)),
      ...missing.map((to) => ({ from: chosen, to, look, bend: bendInward(places[chosen], places[to], places) })),
    ];

    const meanings = new Map(drawnLegend(scene));
    /** @type {(sign: Sign, meaning: string) => LegendEntry} */
    const also = (sign, meaning) => [sign, meanings.has(sign) ? `${meanings.get(sign)}, or ${meaning}` : meaning];
    return {
      ...scene,
      nodes: scene.nodes.map((node) => (node.id === chosen ? { ...node, ring: true } : node)),
      edges,
      legend: [...scene.legend, also("ring", "your pick"), also("focus", "a friendship of your pick")],
    };
  }
}

/** @param {Id} a @param {Id} b */
function pairKey(a, b) {
  return a < b ? `${a} ${b}` : `${b} ${a}`;
}
