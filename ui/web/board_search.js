// Finding a student by name, id, email or bed, accents aside.

import { button, div, element } from "./dom.js";

/** @import { Resident } from "./types.js" */

const MOST_FOUND = 8;
const UNSPLIT = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" }; // letters that Unicode does not take apart

/** @param {string} text */
function folded(text) {
  let plain = text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\p{M}'’]/gu, "");
  for (const [letter, spelling] of Object.entries(UNSPLIT)) {
    plain = plain.replaceAll(letter, spelling);
  }
  return plain;
}

export class BoardSearch {
  #field = element("input", {
    type: "search",
    placeholder: "Find a name, id, email or bed",
    "aria-label": "Find a student",
  });
  #found = div("df-found");
  /** @type {{ student: Resident, text: string }[]} */
  #index = [];
  #onPick;
  element = div("df-search", this.#field, this.#found);

  /** @param {(id: string) => void} onPick */
  constructor(onPick) {
    this.#onPick = onPick;
    this.#field.addEventListener("input", () => this.#list());
    this.#field.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        event.preventDefault();
        this.#found.querySelector("button")?.click();
      }
    });
  }

  /** @param {Resident[]} students */
  learn(students) {
    this.#index = students.map((student) => ({
      student,
      text: folded([student.name, student.id, ...student.also].join(" ")),
    }));
  }

  #list() {
    const words = folded(this.#field.value)
      .split(/[\s,]+/)
      .filter(Boolean);
    const matches = words.length ? this.#index.filter(({ text }) => words.every((word) => text.includes(word))) : [];
    const isExact = (/** @type {Resident} */ one) =>
      [one.name, one.id, ...one.also].map(folded).includes(words.join(" "));
    const students = matches.map(({ student }) => student).sort((a, b) => Number(isExact(b)) - Number(isExact(a)));
    const choices = students
      .slice(0, MOST_FOUND)
      .map(({ name, id }) => button(`${name} · ${id}`, () => this.#pick(id)));
    const rest = students.length - choices.length;
    const more = rest ? `and ${rest} more` : "";
    const remark = words.length && !choices.length ? "Nobody matches." : more;
    this.#found.replaceChildren(...choices, ...(remark ? [element("p", {}, remark)] : []));
  }

  /** @param {string} id */
  #pick(id) {
    this.#field.value = "";
    this.#list();
    this.#onPick(id);
  }
}
