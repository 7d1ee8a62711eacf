// Predict mode: before a round is shown, the learner names its case and, for Cases 2 and 3, finds an S.

import { button, div, element } from "./dom.js";
import { counted, listed } from "./words.js";

/** @import { Lesson } from "./lesson.js" */
/** @import { Frame, Send } from "./types.js" */

/** @typedef {{ number: number, surplus?: number }} Case Where it has an S, |N(S)| is |S| + surplus. */
/** @type {Case[]} */
const CASES = [{ number: 1 }, { number: 2, surplus: 0 }, { number: 3, surplus: 1 }, { number: 4 }];
const MOST_NAMES = 12;

export class Question {
  /** @type {number[]} The learner's S. */
  guess = [];
  /** @type {Required<Case> | undefined} The right case, once she has named one that needs an S. */
  #case;
  #feedback = "";
  /** She has named Case 4 in the round where it would make the run get stuck. */
  #isTempted = false;

  /**
   * @param {Lesson} lesson @param {number} at
   * @param {() => void} onChange @param {(praise: string) => void} onAnswered
   * @param {Send} [send] Without it, Case 4 cannot be taken too soon.
   */
  constructor(lesson, at, onChange, onAnswered, send) {
    this.send = send;
    this.lesson = lesson;
    this.at = at;
    this.frame = lesson.data.frames[at];
    this.onChange = onChange;
    this.onAnswered = onAnswered;
  }

  /** @returns {Frame} The round before it happens, with the learner's own S outlined. */
  get frameSoFar() {
    const { lesson, guess, at } = this;
    const neighbours = lesson.neighbourhood(guess, at);
    /** @type {(member: number) => Frame["lines"]} */
    const linesOf = (member) => lesson.friends[member].map((friend) => [member, friend, "focus"]);
    const lines = guess.flatMap(linesOf);
    const subjects = [...guess, ...lesson.waiting(lesson.data.tutte, at)];
    /** @type {Frame["told"]} */
    const told = ["Which case comes next?", "", "", "", ""];
    return { ...this.frame, told, marks: {}, group: guess, neighbours, lines, subjects, placed: [], picture: null };
  }

  /** What stands in place of the caption. */
  elements() {
    const skip = button("Show me", () => this.onAnswered(""));
    const feedback = element("p", { class: "df-wrong", role: "status" }, this.#feedback);
    const named = this.#case;
    if (!named) {
      const cases = CASES.map((one) => button(`Case ${one.number}`, () => this.#nameCase(one)));
      const anyway = this.#isTempted ? [button("Take Case 4 anyway", () => this.#takeCase4())] : [];
      return [element("h3", {}, "Which case comes next?"), div("df-controls", ...cases, skip, ...anyway), feedback];
    }
    const { names, tutte } = this.lesson.data;
    const members = this.lesson.waiting(tutte, this.at).map((vertex) => {
      const pressed = String(this.guess.includes(vertex));
      return button(names[vertex], () => this.toggle(vertex), { "aria-pressed": pressed });
    });
    const check = button("Check", () => this.#check(named), { class: "df-primary" });
    const title = element("h3", {}, `Right, Case ${named.number}. Now click the members of a set S.`);
    return [title, div("df-controls", check, skip, ...members), feedback];
  }

  /**
   * Put a student into S, or take her out.
   * @param {number} vertex
   */
  toggle(vertex) {
    if (!this.#case || !this.lesson.isWaiting(vertex, this.at)) {
      return;
    }
    if (!this.lesson.inA.has(vertex)) {
      this.#say(`${this.lesson.data.names[vertex]} is in L. S is made of students in A, the squares.`);
      return;
    }
    const others = this.guess.filter((member) => member !== vertex);
    this.guess = this.guess.includes(vertex) ? others : [...others, vertex];
    this.#say("");
  }

  /** @param {Case} named */
  #nameCase({ number, surplus }) {
    const whyWrong = this.frame.why_wrong[number - 1];
    this.#isTempted = number === CASES.length && this.frame.offer === "case4-first" && this.send !== undefined;
    if (whyWrong) {
      this.#say(whyWrong);
    } else if (surplus === undefined) {
      this.onAnswered("Right.");
    } else {
      this.#case = { number, surplus };
      this.#say("");
    }
  }

  #takeCase4() {
    this.send?.({ do: "offer", offer: "case4-first" });
  }

  /** @param {Required<Case>} named */
  #check({ number, surplus }) {
    const { guess, frame, lesson } = this;
    const neighbours = lesson.neighbourhood(guess, this.at);
    const needed = guess.length + surplus;
    if (guess.length === 0) {
      this.#say("S must hold at least one student.");
    } else if (neighbours.length !== needed) {
      const names = listed(lesson.namesOf(neighbours), MOST_NAMES);
      this.#say(
        `Your S has ${guess.length}, so Case ${number} needs ${needed} in N(S). ` +
          `But it has ${counted(neighbours.length, "friend")} left: ${names}.`,
      );
    } else {
      const isSame = guess.length === frame.group.length && guess.every((member) => frame.group.includes(member));
      this.onAnswered(isSame ? "Right." : "Right: that set works too. This run takes another.");
    }
  }

  /** @param {string} feedback */
  #say(feedback) {
    this.#feedback = feedback;
    this.onChange();
  }
}
