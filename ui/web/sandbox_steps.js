// The sandbox's Step through view: the player, with the values and the variations that change its run.

import { button, div, element, setPressed, widgetRoot } from "./dom.js";
import { download } from "./download.js";
import { Player } from "./player.js";
import { Rooms } from "./rooms.js";
import { fillMenu, INVENTED, menu, newSeed } from "./sandbox_parts.js";
import { Values } from "./sandbox_values.js";
import { Variations } from "./sandbox_variations.js";

/** @import { Host } from "./sandbox.js" */
/** @import { Resident } from "./sandbox_values.js" */
/** @import { Options } from "./sandbox_variations.js" */
/** @import { LessonData, Message, Scene } from "./types.js" */

/**
 * From ui/browser/stepping.py.
 * @typedef {{ lesson: LessonData, variation: Record<string, string>, options: Options, link: string, rooms: string[],
 *   students: Resident[], wrong_set: { why_not: string, scene: Scene } | null }} Stepped
 */

const FILES = { scenario: "Scenario (JSON)", trace: "Trace (JSON)" };
const MOST_REASONS = 10;
const NARROW = "(max-width: 850px)"; // as in sandbox.css. There the run needs the whole screen.

export class StepsView {
  #outside = div("df-outside");
  #column = div("df-column df-run");
  #invented = element("p", {}, INVENTED);
  #values;
  #variations;
  /** The button that opens each. */
  #panels;
  #host;
  /** @type {Stepped | undefined} */
  #run;
  /** @type {{ root: HTMLElement, widget: Player | Rooms } | undefined} The second is for a wrong Tutte set. */
  #shown;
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
    this.#panels = new Map([
      [this.#values.element, this.#opener("Values", "Change what a room is worth to a student", this.#values.element)],
      [this.#variations.element, this.#opener("Try it yourself", "Vary the run", this.#variations.element)],
    ]);
    this.#openOnly(matchMedia(NARROW).matches ? undefined : this.#values.element);
    const files = menu("Export", (file) => host.change(() => this.#export(file)));
    fillMenu(files, Object.entries(FILES));
    tools.append(...this.#panels.values(), files);
    this.#column.append(this.#invented, this.#variations.element, this.#values.element);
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
    const run = this.#run;
    const widget = this.#shown?.widget;
    if (run && widget instanceof Player) {
      widget.update(run.lesson, { link: run.link });
    } else if (run?.wrong_set && widget instanceof Rooms) {
      widget.update(run.wrong_set.scene);
    }
  }

  destroy() {
    this.#closeWidget();
  }

  /** @param {Stepped} run */
  #show(run) {
    const Widget = run.wrong_set ? Rooms : Player;
    this.#run = run;
    this.#outside.replaceChildren();
    this.#values.show(run.rooms, run.students, run.lesson.lone[0]);
    this.#variations.show(run);
    this.#invented.hidden = !this.#host.hasGaps();
    if (run.wrong_set) {
      this.#openOnly(this.#variations.element); // which says what is wrong
    }
    if (!(this.#shown?.widget instanceof Widget)) {
      this.#closeWidget();
      const root = widgetRoot(this.#column);
      const send = (/** @type {Message} */ message) => this.#host.change(() => this.#take(message));
      this.#shown = { root, widget: new Widget(root, { send, ask: this.#host.ask, listening: !run.wrong_set }) };
    }
    this.repaint();
  }

  /** @param {string} text @param {string} title @param {HTMLElement} panel */
  #opener(text, title, panel) {
    return button(text, () => this.#openOnly(panel.hidden ? panel : undefined), { title });
  }

  /** Two panels would push the picture off the screen. @param {HTMLElement | undefined} wanted */
  #openOnly(wanted) {
    for (const [panel, opener] of this.#panels) {
      panel.hidden = panel !== wanted;
      setPressed(opener, panel === wanted);
    }
  }

  #closeWidget() {
    this.#shown?.widget.destroy();
    this.#shown?.root.remove();
    this.#shown = undefined;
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
    this.#closeWidget();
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
