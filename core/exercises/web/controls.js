// The two ways to give an answer: ticking options, and swapping beds.

import { counted } from "./words.js";

/** @import { Answer } from "./types" */

/** @param {ParentNode} parent @param {string} selector */
export function part(parent, selector) {
  return /** @type {HTMLElement} */ (parent.querySelector(selector));
}

/** @param {HTMLElement} section @returns {Answer} */
export function answerIn(section) {
  return [...section.querySelectorAll("fieldset")].map((group) =>
    [...group.querySelectorAll("input:checked, .bed")].map((one) => Number(one.getAttribute("value"))),
  );
}

/** Check boxes or radio buttons, kept in step with the picture. */
export class Ticks {
  /** @param {HTMLElement} section @param {() => void} onChange */
  constructor(section, onChange) {
    this.inputs = [...section.querySelectorAll("input")];
    this.spots = [...section.querySelectorAll(".spot")];
    for (const spot of this.spots) {
      spot.addEventListener("click", () => this.inputOf(spot)?.click());
    }
    section.addEventListener("change", () => {
      this.paint();
      onChange();
    });
  }

  reset() {
    for (const input of this.inputs) {
      input.checked = false;
    }
    this.paint();
  }

  /** @param {Element} spot */
  inputOf(spot) {
    return this.inputs.find((input) => input.value === spot.getAttribute("data-value"));
  }

  paint() {
    for (const spot of this.spots) {
      spot.classList.toggle("chosen", Boolean(this.inputOf(spot)?.checked));
    }
  }
}

/** A button for each bed. The buttons stay and the students move, so the keyboard's focus is never lost. */
export class Beds {
  /** @param {HTMLElement} section @param {string[]} names @param {() => void} onChange */
  constructor(section, names, onChange) {
    this.names = names;
    this.onChange = onChange;
    this.status = part(section, ".swaps");
    this.beds = [...part(section, ".choices").querySelectorAll("button")];
    this.start = this.beds.map((bed) => bed.value);
    this.swaps = 0;
    /** @type {HTMLButtonElement | null} */
    this.held = null;
    for (const bed of this.beds) {
      bed.addEventListener("click", () => this.press(bed));
    }
  }

  reset() {
    for (const [place, bed] of this.beds.entries()) {
      bed.value = this.start[place];
    }
    this.swaps = 0;
    this.held = null;
    this.status.textContent = "";
    this.paint();
  }

  /** @param {HTMLButtonElement} bed */
  press(bed) {
    if (bed === this.held) {
      this.held = null;
    } else if (this.held && this.held.parentElement !== bed.parentElement) {
      this.swap(this.held, bed);
      this.held = null;
    } else {
      this.held = bed;
    }
    this.paint();
  }

  /** @param {HTMLButtonElement} one @param {HTMLButtonElement} other */
  swap(one, other) {
    [one.value, other.value] = [other.value, one.value];
    this.swaps += 1;
    this.status.textContent = `${one.textContent} and ${other.textContent} swapped: ${counted(this.swaps, "swap")} so far.`;
    this.onChange();
  }

  paint() {
    for (const bed of this.beds) {
      bed.textContent = this.names[Number(bed.value)];
      bed.setAttribute("aria-pressed", String(bed === this.held));
    }
  }
}
