// One student's room values, which can be changed beside the run.

import { button, div, element, named } from "./dom.js";
import { options } from "./sandbox_parts.js";
import { listed } from "./words.js";

/** @typedef {{ id: string, name: string, values: number[], room: string }} Resident */

const MOST_NAMES = 4;
const HOW = "Change what a room is worth to this student. The tick marks the room given.";

export class Values {
  #who = element("select", named("Whose values"));
  #fields = div("df-value-fields");
  #outcome = element("span", { class: "df-hint", role: "status" });
  /** @type {string[]} */
  #rooms = [];
  /** @type {Resident[]} */
  #students = [];
  #edit;

  /** @param {(message: object) => void} edit @param {() => void} furnish */
  constructor(edit, furnish) {
    this.#edit = edit;
    this.#who.addEventListener("change", () => this.#fill());
    const invent = button("Invent anew", furnish, { title: "New double rooms, and new values for everyone" });
    const about = div("df-value-outcome", this.#outcome, invent);
    this.element = div("df-values", div("df-value-row", this.#who, this.#fields), about);
  }

  /**
   * @param {string[]} rooms @param {Resident[]} students
   * @param {number | undefined} first Whom to start with.
   */
  show(rooms, students, first) {
    const isSameHouse = areEqual(rooms, this.#rooms) && areEqual(entriesOf(students), entriesOf(this.#students));
    const change = isSameHouse ? whatChanged(this.#students, students) : "";
    if (change || !isSameHouse) {
      this.#outcome.textContent = change || HOW;
    }
    this.#rooms = rooms;
    this.#students = students;
    if (!isSameHouse) {
      this.#who.replaceChildren(...options(entriesOf(students)));
      this.#who.value = (students[first ?? 0] ?? students[0]).id;
      this.#fields.replaceChildren(...rooms.map((room) => this.#field(room)));
    }
    this.#fill();
  }

  /** @param {string} room */
  #field(room) {
    const field = element("input", { type: "number", min: "0", step: "any", inputmode: "decimal" });
    field.addEventListener("input", () => {
      field.dataset.typing = "";
      if (field.value !== "") {
        this.#edit({ do: "value", student: this.#who.value, room, value: field.valueAsNumber });
      }
    });
    field.addEventListener("blur", () => {
      delete field.dataset.typing;
      this.#fill();
    });
    return element("label", {}, element("span", {}, room), field);
  }

  /** The field that she is typing in is left alone. */
  #fill() {
    const student = this.#students[this.#who.selectedIndex];
    for (const [room, field] of [...this.#fields.querySelectorAll("input")].entries()) {
      field.parentElement?.classList.toggle("df-given", this.#rooms[room] === student.room);
      field.title = this.#rooms[room] === student.room ? `The run gives ${student.name} this room` : "";
      if (!("typing" in field.dataset)) {
        field.value = String(student.values[room]);
      }
    }
  }
}

/** Empty if nothing did. @param {Resident[]} before @param {Resident[]} now */
function whatChanged(before, now) {
  const moved = now.filter((student, at) => student.room !== before[at].room);
  if (moved.length > 0) {
    const moves = moved.map(({ name, room }) => `${name} in ${room}`);
    return `The run now ends with ${listed(moves, MOST_NAMES)}.`;
  }
  const isRevalued = now.some((student, at) => String(student.values) !== String(before[at].values));
  return isRevalued ? "The run still gives everyone the same room." : "";
}

/** @param {Resident[]} students @returns {[id: string, name: string][]} */
function entriesOf(students) {
  return students.map(({ id, name }) => [id, name]);
}

/** @param {unknown[]} some @param {unknown[]} others */
function areEqual(some, others) {
  return JSON.stringify(some) === JSON.stringify(others);
}
