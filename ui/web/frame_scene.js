// What one frame of a lesson looks like.

import { closeUp } from "./close_up.js";
import { withCommas } from "./words.js";

/** @import { Lesson } from "./lesson.js" */
/** @import { Edge, Frame, LegendEntry, Look, Scene, SceneNode, Search, Tone, View, ViewName } from "./types.js" */

const SEARCH_LABELS = ["", "even", "odd"]; // as numbered in core/paper/matching.py

/** @type {LegendEntry[]} */
const GRAPH_LEGEND = [
  { sign: "student", meaning: "student" },
  { sign: "friend", meaning: "friends" },
];
/** @type {LegendEntry[]} */
const SIDES_LEGEND = [
  { sign: "tutte", meaning: "in the Tutte set A" },
  { sign: "lone", meaning: "left over, in L" },
];
/** @type {Record<ViewName | "search", LegendEntry[]>} */
const LEGENDS = {
  friends: GRAPH_LEGEND,
  search: [...GRAPH_LEGEND, { sign: "together", meaning: "paired so far" }, { sign: "ring", meaning: "in this move" }],
  parts: [
    ...SIDES_LEGEND,
    { sign: "friend", meaning: "friends" },
    { sign: "together", meaning: "paired by the matching" },
    { sign: "ring", meaning: "this step" },
    { sign: "faded", meaning: "has a room" },
  ],
  star: [
    ...SIDES_LEGEND,
    { sign: "friend", meaning: "friends (G*)" },
    { sign: "together", meaning: "friends placed together" },
    { sign: "ring", meaning: "this round" },
    { sign: "faded", meaning: "has a room" },
  ],
  rooms: [
    { sign: "together", meaning: "friends in one room" },
    { sign: "friend", meaning: "friends apart" },
    { sign: "envy", meaning: "would rather have that bed" },
  ],
};

/**
 * With a `guess`, the round is shown before it happens, and the learner's own S is marked.
 * `sought` is a student whom the learner has looked up.
 * @param {Lesson} lesson @param {number} at
 * @param {{ wantsCloseUp: boolean, guess?: number[], sought?: number }} options
 * @returns {Scene & { note: string, legend: LegendEntry[] }}
 */
export function frameScene(lesson, at, { wantsCloseUp, guess, sought }) {
  const { frames, views, students, name } = lesson.data;
  let frame = frames[at];
  if (guess) {
    frame = { ...frame, placed: [], spared: null, group: guess, neighbours: lesson.neighbourhood(guess, at) };
  }
  const moment = new Moment(lesson, at, frame, sought);
  const hasSubject = moment.active.size > 0 || moment.group.size > 0;
  const isCloseUp = !views || (wantsCloseUp && hasSubject && !guess);
  const { places, boxes } = isCloseUp ? closeUp(moment) : views[frame.view];

  const nodes = Object.entries(places).map(([vertex, place]) => moment.node(Number(vertex), place, isCloseUp));
  const studentsDrawn = nodes.filter((node) => !node.hollow).length;
  return {
    view: isCloseUp ? `${name} close-up ${at} ${sought}` : `${name} ${frame.view}`,
    nodes,
    edges: moment.edges(places),
    boxes,
    note: isCloseUp ? `Close-up: ${studentsDrawn} of ${withCommas(students)} students` : "",
    legend: LEGENDS[frame.search ? "search" : frame.view],
  };
}

/** The part that each student and friendship plays in one frame. */
export class Moment {
  /** @param {Lesson} lesson @param {number} at @param {Frame} frame @param {number | undefined} sought */
  constructor(lesson, at, frame, sought) {
    this.lesson = lesson;
    this.at = at;
    this.frame = frame;
    this.sought = sought;
    this.group = new Set(frame.group);
    this.neighbours = new Set(frame.neighbours);
    /** Those whom this frame places, or whom the search marks. */
    this.active = new Set(frame.search?.marked ?? frame.placed.flatMap(([, ...pair]) => pair));
    this.showsSides = frame.view === "parts" || frame.view === "star";
  }

  /** @param {number} vertex @param {[number, number]} place @param {boolean} isCloseUp @returns {SceneNode} */
  node(vertex, [x, y], isCloseUp) {
    const { labels, names, students } = this.lesson.data;
    const tone = this.#tone(vertex);
    const hasRowForA = this.frame.view === "star" || (this.frame.view === "parts" && !isCloseUp);
    return {
      id: vertex,
      x,
      y,
      label: labels[vertex],
      title: names[vertex],
      tone,
      ring: this.#ring(vertex),
      badge: this.#badge(vertex),
      hollow: vertex >= students,
      faded: this.#isSettled(vertex),
      labelAbove: tone === "tutte" && hasRowForA,
    };
  }

  /** @param {View["places"]} places */
  edges(places) {
    /** @type {Edge[]} */
    const edges = [];
    for (const from of Object.keys(places).map(Number)) {
      for (const to of this.lesson.friends[from]) {
        const look = from < to && to in places ? this.#look(from, to) : undefined;
        if (look) {
          edges.push({ from, to, look });
        }
      }
    }
    for (const [from, to] of this.frame.arrows) {
      if (from in places && to in places) {
        edges.push({ from, to, look: "envy" });
      }
    }
    return edges;
  }

  /** @param {number} vertex */
  #isSettled(vertex) {
    return this.showsSides && !this.lesson.isWaiting(vertex, this.at);
  }

  /** @param {number} vertex @returns {Tone} */
  #tone(vertex) {
    const { search } = this.frame;
    if (search?.move === "labels") {
      return SEARCH_LABELS[search.label[vertex]] === "odd" ? "tutte" : "student";
    }
    if (this.showsSides && this.lesson.inA.has(vertex)) {
      return "tutte";
    }
    return this.showsSides && this.lesson.inL.has(vertex) ? "lone" : "student";
  }

  /** @param {number} vertex */
  #badge(vertex) {
    const { search, spared, view } = this.frame;
    if (search) {
      return SEARCH_LABELS[search.label[vertex]];
    }
    if (vertex === spared) {
      return "spared";
    }
    if (view === "star" && this.group.has(vertex)) {
      return "S";
    }
    return this.neighbours.has(vertex) ? "N(S)" : "";
  }

  /** @param {number} vertex @returns {SceneNode["ring"]} */
  #ring(vertex) {
    if (this.frame.envious.includes(vertex)) {
      return "envy";
    }
    const hasRole = this.showsSides && this.#badge(vertex) !== "";
    return hasRole || this.active.has(vertex) || vertex === this.sought ? "focus" : null;
  }

  /**
   * How a friendship is drawn, if it is.
   * @param {number} a @param {number} b @returns {Look | undefined}
   */
  #look(a, b) {
    switch (this.frame.view) {
      case "friends":
        return this.frame.search ? this.#lookInSearch(a, b, this.frame.search) : "friend";
      case "parts":
        return this.#lookInParts(a, b);
      case "star":
        return this.#lookInStar(a, b);
      case "rooms":
        return this.lesson.roommate[a] === b ? "together" : "faint";
    }
  }

  /** @param {number} a @param {number} b @param {Search} search @returns {Look} */
  #lookInSearch(a, b, search) {
    if (search.mate[a] === b) {
      return "together";
    }
    const isInMove = search.move !== "easy" && this.active.has(a) && this.active.has(b);
    return isInMove ? "focus" : "friend";
  }

  /** @param {number} a @param {number} b @returns {Look} */
  #lookInParts(a, b) {
    if (this.lesson.data.mate[a] === b) {
      return this.#isSettled(a) ? "settled" : "together";
    }
    return this.#isSettled(a) || this.#isSettled(b) ? "faint" : "friend";
  }

  /** @param {number} a @param {number} b @returns {Look | undefined} */
  #lookInStar(a, b) {
    const { inA, roommate } = this.lesson;
    const areRoommates = roommate[a] === b;
    if (inA.has(a) === inA.has(b)) {
      return undefined; // G* has no edges within A
    }
    if (this.#isSettled(a) || this.#isSettled(b)) {
      return areRoommates ? "settled" : undefined;
    }
    if (areRoommates && this.active.has(a)) {
      return "together";
    }
    return this.group.has(a) || this.group.has(b) ? "focus" : "friend";
  }
}
