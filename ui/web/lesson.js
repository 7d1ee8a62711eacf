// A lesson's frames hold only what changed. This works out who is where at any of them.
// Students and empty beds are vertices, and `at` is always the position of a frame.

/** @import { LessonData } from "./types.js" */

export class Lesson {
  /** @type {number[]} For each vertex, the frame that gives her a room. */
  placedAt = [];
  /** @type {number[]} */
  roommate = [];
  /** @type {{ name: string, filledAt: number, pair: number[] }[]} */
  rooms = [];

  /** @param {LessonData} data */
  constructor(data) {
    this.data = data;
    this.lastFrame = data.frames.length - 1;
    this.inA = new Set(data.tutte);
    this.inL = new Set(data.lone);

    /** @type {number[][]} */
    this.friends = data.names.map(() => []);
    for (const [a, b] of data.edges) {
      this.friends[a].push(b);
      this.friends[b].push(a);
    }

    /** @type {Record<number, Lesson["rooms"][number]>} */
    const byNumber = {};
    for (const [at, frame] of data.frames.entries()) {
      for (const [room, a, b] of frame.placed) {
        this.placedAt[a] = at;
        this.placedAt[b] = at;
        this.roommate[a] = b;
        this.roommate[b] = a;
        byNumber[room] = { name: data.rooms[room], filledAt: at, pair: [a, b] };
      }
    }
    this.rooms = Object.values(byNumber);
  }

  /**
   * How many there are to read on that slide.
   * @param {number} at
   */
  wordCount(at) {
    return this.data.frames[at].told.join(" ").trim().split(/\s+/).length;
  }

  /** @param {number[]} vertices */
  namesOf(vertices) {
    return vertices.map((vertex) => this.data.names[vertex]);
  }

  /**
   * Whether she has no room as that frame begins.
   * @param {number} vertex @param {number} at
   */
  isWaiting(vertex, at) {
    return this.placedAt[vertex] >= at;
  }

  /** @param {number[]} vertices @param {number} at */
  waiting(vertices, at) {
    return vertices.filter((vertex) => this.isWaiting(vertex, at));
  }

  /**
   * N(S): the group's friends who are still in L.
   * @param {number[]} group @param {number} at
   */
  neighbourhood(group, at) {
    const friends = new Set(group.flatMap((member) => this.friends[member]));
    return [...friends].filter((friend) => this.inL.has(friend) && this.isWaiting(friend, at));
  }

  /**
   * The student with this name, or else the first whose name holds it.
   * @param {string} text
   */
  find(text) {
    const wanted = text.toLowerCase();
    const names = this.data.names.map((name) => name.toLowerCase());
    const vertex = names.includes(wanted) ? names.indexOf(wanted) : names.findIndex((name) => name.includes(wanted));
    return vertex < 0 ? undefined : vertex;
  }
}
