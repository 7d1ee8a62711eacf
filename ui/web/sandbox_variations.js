// “Try it yourself” in the sandbox. A variation is written as in an address, which ui/browser/variation.py reads.

import { div, element, named } from "./dom.js";
import { checkbox, labelled, options } from "./sandbox_parts.js";

/** @import { Stepped } from "./sandbox_steps.js" */
/** @typedef {{ pools: string[], is_small: boolean, mistakes: Record<string, string>, tutte_set: number[] }} Options */

const NONE = "none";
const IS_TUTTE_SET = "That is a Tutte set, and the run uses it.";

export class Variations {
  #pool = element("select", named("Pool"));
  #search = checkbox();
  #choosing = checkbox();
  #mistake = element("select", named("Break a rule on purpose"));
  #ownSet = checkbox();
  #members = element("div", { class: "df-controls", role: "group", "aria-label": "Students in A" });
  #verdict = element("p", { role: "status" });
  /** @type {Record<string, string>} */
  #variation = {};
  #names = "";

  /** @param {(variation: Record<string, string>) => void} onChange */
  constructor(onChange) {
    const switches = div(
      "df-controls",
      this.#pool,
      labelled("Open up step 1: the search for the matching", this.#search),
      labelled("Take the “arbitrary” choices yourself", this.#choosing),
      this.#mistake,
      labelled("Choose your own Tutte set", this.#ownSet),
    );
    this.element = div("df-variations", switches, this.#members, this.#verdict);
    this.element.addEventListener("change", ({ target }) => onChange(this.#chosen(target)));
  }

  /** @param {Stepped} run */
  show({ variation, options: offered, students, wrong_set }) {
    this.#variation = variation;
    this.#pool.replaceChildren(...options([...offered.pools.entries()]));
    this.#pool.value = variation.pool ?? "0";
    this.#pool.hidden = offered.pools.length === 1;
    this.#mistake.replaceChildren(...options([["", "Keep every rule"], ...Object.entries(offered.mistakes)]));
    this.#mistake.value = variation.break ?? "";
    this.#search.checked = "search" in variation;
    this.#choosing.checked = "choices" in variation;
    this.#search.disabled = !offered.is_small;
    this.#choosing.disabled = !offered.is_small;
    this.#ownSet.checked = "tutte" in variation;

    const names = students.map((student) => student.name);
    if (JSON.stringify(names) !== this.#names) {
      this.#names = JSON.stringify(names);
      this.#members.replaceChildren(...names.map((name) => labelled(name, checkbox())));
    }
    for (const [vertex, box] of this.#boxes.entries()) {
      box.checked = offered.tutte_set.includes(vertex);
    }
    this.#members.hidden = !this.#ownSet.checked;
    this.#verdict.hidden = !this.#ownSet.checked;
    this.#verdict.textContent = wrong_set?.why_not ?? IS_TUTTE_SET;
  }

  get #boxes() {
    return [...this.#members.querySelectorAll("input")];
  }

  /**
   * Her choices belong to one run, which only the broken rule leaves the same. Her set belongs to one pool.
   * @param {EventTarget | null} changed
   */
  #chosen(changed) {
    const members = this.#boxes.flatMap((box, vertex) => (box.checked ? [vertex] : []));
    const choices = changed === this.#mistake ? this.#variation.choices : NONE;
    return {
      pool: this.#pool.value,
      break: this.#mistake.value,
      ...(this.#search.checked && { search: "open" }),
      ...(this.#choosing.checked && { choices }),
      ...(this.#ownSet.checked && changed !== this.#pool && { tutte: members.join("-") || NONE }),
    };
  }
}
