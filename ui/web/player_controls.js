// The player's row of controls, and the keys that do the same.

import { button, div, element, isPressed, named, toggle } from "./dom.js";

/** @import { Distance } from "./frame_scene.js" */
/** @import { Chapter } from "./types.js" */

/**
 * What the controls ask of the player.
 * @typedef {object} Actions
 * @property {(at: number) => void} jump
 * @property {() => void} back
 * @property {() => void} forward
 * @property {() => void} playOrPause
 * @property {() => void} changeSpeed
 * @property {(name: string) => void} find
 * @property {() => void} changePredicting
 * @property {() => void} changeView
 * @property {() => void} changePresenting
 * @property {() => void} showLink
 */

/** @type {Record<string, number>} */
const SPEEDS = { "½×": 0.5, "1×": 1, "2×": 2, "5×": 5, "40×": 40 };
const MILLISECONDS = { forThePicture: 2000, forAWord: 250 };
const USUAL_SPEED = "1×";
const TAKES_KEYS = "input:not([type=range]), select, textarea, dialog, [role=dialog], [role=listbox]";
const TAKES_SPACE = "button, a";

export class Controls {
  #scrubber = element("input", { type: "range", min: "0", ...named("Slide") });
  #counter = element("span", { class: "df-counter" });
  #speed = element("select", named("Speed"), ...Object.keys(SPEEDS).map((name) => element("option", {}, name)));
  #distance = element("select", named("How much to show"));
  #chapter = element("select", { ...named("Chapter"), class: "df-chapter" });
  #names = element("datalist", { id: "df-names" });
  #finder = element("input", {
    placeholder: "Find a student",
    list: this.#names.id,
    ...named("Jump to the step that placed a student"),
  });
  #play;
  /** @type {Animation | undefined} */
  #countdown;
  #actions;
  #listening = new AbortController();

  /** @param {Actions} actions */
  constructor(actions) {
    this.#actions = actions;
    this.#play = button("Play", actions.playOrPause, { class: "df-primary df-play" });
    this.predict = toggle("Predict", "Say which case comes next before it is shown", actions.changePredicting);
    this.inspect = toggle("Inspect", "Show A, L, the free rooms and Hall’s condition", actions.changeView);
    this.link = button("Link", actions.showLink, { title: "Get an address that holds this example and slide" });
    this.present = toggle("Present", "Fill the window, in large type (Esc to leave)", actions.changePresenting);
    this.present.classList.add("df-present");

    this.#speed.value = USUAL_SPEED;
    this.#speed.addEventListener("change", actions.changeSpeed);
    this.#distance.addEventListener("change", actions.changeView);
    this.#scrubber.addEventListener("input", () => actions.jump(this.#scrubber.valueAsNumber));
    this.#chapter.addEventListener("change", () => {
      actions.jump(Number(this.#chapter.value));
      this.#chapter.blur(); // so that the arrow keys turn slides again
    });
    this.#finder.addEventListener("change", () => {
      actions.find(this.#finder.value.trim());
      this.#finder.blur();
    });
    document.addEventListener("keydown", (event) => this.#press(event), { signal: this.#listening.signal });

    const steps = div(
      "df-group",
      button("|‹", () => actions.jump(0), { ...named("First"), class: "df-end" }),
      button("‹ Back", actions.back, named("Back")),
      this.#play,
      button("Next ›", actions.forward, named("Next")),
      button("›|", () => actions.jump(Infinity), { ...named("Last"), class: "df-end" }),
    );
    const fields = [this.#chapter, this.#speed, this.#distance, this.#finder, this.#names];
    this.row = div(
      "df-top",
      div("df-controls df-steps", steps, this.#scrubber, this.#counter),
      div("df-controls df-extras", ...fields, this.predict, this.inspect, this.link, this.present),
    );
  }

  destroy() {
    this.#listening.abort();
  }

  /** @param {number} words */
  millisecondsFor(words) {
    return (MILLISECONDS.forThePicture + words * MILLISECONDS.forAWord) / SPEEDS[this.#speed.value];
  }

  get distance() {
    return /** @type {Distance} */ (this.#distance.value);
  }

  /** @param {Distance[]} distances The first is chosen, unless the one that was is still among them. */
  offer(distances) {
    const chosen = this.distance;
    this.#distance.replaceChildren(...distances.map((name) => element("option", {}, name)));
    this.#distance.value = distances.includes(chosen) ? chosen : distances[0];
    this.#distance.hidden = distances.length === 1;
  }

  /** @param {string[]} names */
  suggest(names) {
    this.#names.replaceChildren(...names.map((value) => element("option", { value })));
  }

  /** @param {Chapter[]} chapters */
  list(chapters) {
    this.#chapter.replaceChildren(...chapters.map(([title, at]) => element("option", { value: String(at) }, title)));
  }

  /** @param {number} at The last slide that she has seen. */
  showChapter(at) {
    this.#chapter.selectedIndex = [...this.#chapter.options].filter(({ value }) => Number(value) <= at).length - 1;
  }

  /** @param {number} at @param {number} frames */
  showPosition(at, frames) {
    this.#scrubber.max = String(frames - 1);
    this.#scrubber.value = String(at);
    this.#counter.textContent = `Slide ${at + 1} of ${frames}`;
  }

  /**
   * A bar along the button fills, so that a long wait does not look like a fault.
   * @param {number} milliseconds Until the next slide.
   */
  showPlaying(milliseconds) {
    this.#play.textContent = "Pause";
    this.#countdown?.cancel();
    this.#countdown = this.#play.animate({ backgroundSize: ["0% 3px", "100% 3px"] }, milliseconds);
  }

  showPaused() {
    this.#play.textContent = "Play";
    this.#countdown?.cancel();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const isModified = event.altKey || event.ctrlKey || event.metaKey;
    const ownedBy = event.key === " " ? `${TAKES_KEYS}, ${TAKES_SPACE}` : TAKES_KEYS;
    const isForTarget = event.target instanceof Element && event.target.closest(ownedBy) !== null;
    const action = this.#actionFor(event.key);
    if (action && !isModified && !isForTarget) {
      event.preventDefault();
      action();
    }
  }

  /** @param {string} key */
  #actionFor(key) {
    switch (key) {
      case "ArrowRight":
      case "PageDown":
        return this.#actions.forward;
      case "ArrowLeft":
      case "PageUp":
        return this.#actions.back;
      case "Home":
        return () => this.#actions.jump(0);
      case "End":
        return () => this.#actions.jump(Infinity);
      case " ":
        return this.#actions.playOrPause;
      case "Escape":
        return isPressed(this.present) ? () => this.present.click() : undefined;
      default:
        return undefined;
    }
  }
}
