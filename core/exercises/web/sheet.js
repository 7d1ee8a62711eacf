// Brings each question to life, and keeps the score.

import { answerIn, Beds, part, Ticks } from "./controls.js";
import { markAnswer } from "./marking.js";

/** @import { Question, Verdict } from "./types" */

const HEADLINES = { right: "✓ Right.", wrong: "✗ Not yet.", blank: "No answer yet." };

class Exercise {
  /** @param {HTMLElement} section @param {() => void} onMarked */
  constructor(section, onMarked) {
    this.section = section;
    this.onMarked = onMarked;
    /** @type {Question} */
    this.question = JSON.parse(section.dataset.marking ?? "");
    this.verdict = part(section, ".verdict");
    this.isSolved = false; // stays true, so that looking for another right answer costs nothing
    this.wasHelped = false; // by a wrong try or the worked answer, before it was solved

    const clear = () => this.clear();
    const control =
      this.question.kind === "mend" ? new Beds(section, this.question.names, clear) : new Ticks(section, clear);
    part(section, ".check").addEventListener("click", () => this.check());
    part(section, ".reset").addEventListener("click", () => {
      control.reset();
      this.clear();
    });
    part(section, "details").addEventListener("toggle", () => this.help());
  }

  check() {
    const verdict = markAnswer(this.question, answerIn(this.section));
    if (verdict.mark === "wrong") {
      this.help();
    }
    this.isSolved ||= verdict.mark === "right";
    this.show(verdict);
    this.onMarked();
  }

  help() {
    this.wasHelped ||= !this.isSolved;
  }

  /** @param {Verdict} verdict */
  show({ mark, reasons }) {
    this.verdict.dataset.mark = mark;
    this.verdict.replaceChildren(withText("strong", HEADLINES[mark]), ...reasons.map((one) => withText("p", one)));
    this.verdict.scrollIntoView({ block: "nearest" });
  }

  clear() {
    delete this.verdict.dataset.mark;
    this.verdict.replaceChildren();
  }
}

/** @param {string} tag @param {string} text */
function withText(tag, text) {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

function showScore() {
  const solved = exercises.filter((exercise) => exercise.isSolved);
  const unaided = solved.filter((exercise) => !exercise.wasHelped);
  const score = `Score: ${solved.length} of ${exercises.length}`;
  part(document, "#score").textContent = solved.length
    ? `${score}. Right at once, with no help: ${unaided.length}`
    : score;
}

const exercises = [...document.querySelectorAll("section")].map((section) => new Exercise(section, showScore));
showScore();
