// The sandbox's Step through view: the player, with the values and the variations that change its run.

import { button, div, element, isPressed, setPressed, toggle, widgetRoot } from "./dom.js";
import { download } from "./download.js";
import { Player } from "./player.js";
import { fillMenu, menu, newSeed } from "./sandbox_parts.js";
import { Values } from "./sandbox_values.js";
import { Variations } from "./sandbox_variations.js";

/** @import { Host } from "./sandbox.js" */
/** @import { Resident } from "./sandbox_values.js" */
/** @import { Options } from "./sandbox_variations.js" */
/** @import { LessonData, Message } from "./types.js" */

/**
 * From ui/browser/stepping.py.
 * @typedef {{ lesson: LessonData, variation: Record<string, string>, options: Options, link: string, rooms: string[],
 *   students: Resident[], refusal: string }} Stepped
 */

const FILES = { scenario: "Scenario (JSON)", trace: "Trace (JSON)" };
const MOST_REASONS = 10;

export class StepsView {
  #outside = div("df-outside");
  #column = div("df-column");
  #values;
  #variations;
  #host;
  /** @type {{ root: HTMLElement, player: Player, run: Stepped } | undefined} */
  #playing;
  /** @type {Stepped | undefined} It came with the answer to a choice or an offer, and is yet to be shown. */
  #next;

  /** @param {HTMLElement} stage @param {HTMLElement} tools @param {Host} host */
  constructor(stage, tools, host) {
    this.#host = host;
    this.#values = new Values(host.edit, () => this.#furnish());
    this.#variations = new Variations((variation) =>
      host.change(() => {
        host.memory.variation = variation;
      }),
    );
    const values = opener("Values", "Change what a room is worth to a student", this.#values.element, true);
    const trying = opener("Try it yourself", "Vary the run", this.#variations.element, false);
    const files = menu("Export", (file) => host.change(() => this.#export(file)));
    fillMenu(files, Object.entries(FILES));
    tools.append(values, trying, files);
    this.#column.append(this.#variations.element, this.#values.element);
    this.#column.hidden = true;
    stage.append(this.#outside, this.#column);
  }

  async refresh() {
    const { ask, memory } = this.#host;
    const run = this.#next ?? (await ask({ ask: "run", variation: memory.variation }));
    this.#next = undefined;
    if (!this.#column.isConnected) {
      return;
    }
    this.#column.hidden = "reasons" in run;
    if ("reasons" in run) {
      this.#sayWhyNot(run.reasons);
    } else {
      this.#show(run);
    }
  }

  repaint() {
    this.#playing?.player.update(this.#playing.run.lesson, { link: this.#playing.run.link });
  }

  destroy() {
    this.#playing?.player.destroy();
    this.#playing?.root.remove();
    this.#playing = undefined;
  }

  /** @param {Stepped} run */
  #show(run) {
    this.#outside.replaceChildren();
    this.#values.show(run.rooms, run.students, run.lesson.lone[0], this.#host.hasGaps());
    this.#variations.show(run);
    this.#playing = { ...(this.#playing ?? this.#newPlayer()), run };
    this.repaint();
  }

  #newPlayer() {
    const root = widgetRoot(this.#column);
    const send = (/** @type {Message} */ message) => this.#host.change(() => this.#take(message));
    return { root, player: new Player(root, { send, ask: this.#host.ask, listening: true }) };
  }

  /** @param {Message} message A choice or an offer. */
  async #take(message) {
    const { ask, memory, visit } = this.#host;
    const run = await ask({ ask: "run", variation: memory.variation, message });
    if (run.example) {
      visit(run.example);
    }
    memory.variation = run.variation;
    this.#next = run;
  }

  /** @param {string[]} reasons */
  #sayWhyNot(reasons) {
    this.destroy();
    this.#outside.replaceChildren(
      element("h3", {}, "Algorithm 1 does not run on this scenario"),
      element("ul", {}, ...reasons.slice(0, MOST_REASONS).map((reason) => element("li", {}, reason))),
      div(
        "df-controls",
        button("Invent double rooms and values", () => this.#furnish()),
        button("Step through the sample instead", () => this.#host.open({ start: "first" })),
      ),
    );
  }

  #furnish() {
    this.#host.edit({ do: "furnish", seed: newSeed() });
  }

  /** @param {string} file */
  async #export(file) {
    const { ask, memory } = this.#host;
    download(`${file}.json`, await ask({ ask: `${file} file`, variation: memory.variation }));
  }
}

/**
 * A button that shows and hides a panel.
 * @param {string} text @param {string} title @param {HTMLElement} panel @param {boolean} isOpen
 */
function opener(text, title, panel, isOpen) {
  const control = toggle(text, title, () => {
    panel.hidden = !isPressed(control);
  });
  setPressed(control, isOpen);
  panel.hidden = !isOpen;
  return control;
}
