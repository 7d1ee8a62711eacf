// The sandbox's Draw view.

import { button, div, element, isPressed, toggle, widgetRoot } from "./dom.js";
import { Editor } from "./editor.js";
import { fillMenu, menu } from "./sandbox_parts.js";

/** @import { Host } from "./sandbox.js" */
/** @import { Scene } from "./types.js" */

const ABOUT_STRUCTURE = "Show the Tutte set A, the components and a largest matching as you draw";
const INVENTING = "Rooms and values will be invented for the students that you add.";

export class DrawView {
  #column = element("div", { class: "df-column", hidden: "" });
  #summary = element("p", { role: "status" });
  #samples;
  #structure;
  #editor;
  #host;
  /** @type {Scene | undefined} */
  #scene;

  /** @param {HTMLElement} stage @param {HTMLElement} tools @param {Host} host */
  constructor(stage, tools, host) {
    this.#host = host;
    this.#samples = menu("Samples", (sample) => host.open({ sample }));
    this.#structure = toggle("Structure", ABOUT_STRUCTURE, () => host.change(() => {}));
    tools.append(
      this.#samples,
      button("Start empty", () => host.open({ start: "empty" })),
    );
    const column = stage.appendChild(this.#column);
    this.#editor = new Editor(widgetRoot(column), { send: host.edit, ask: host.ask, listening: true });
    column.append(div("df-summary", this.#structure, this.#summary));
  }

  async refresh() {
    const request = { ask: "drawing", shows_structure: isPressed(this.#structure) };
    const { scene, summary, samples } = await this.#host.ask(request);
    this.#scene = scene;
    this.#column.hidden = false;
    this.#summary.textContent = summary || INVENTING;
    fillMenu(this.#samples, Object.entries(samples));
    this.repaint();
  }

  repaint() {
    if (this.#scene && this.#summary.isConnected) {
      this.#editor.update(this.#scene, { partial: false, large: false, opening: 0 });
    }
  }

  destroy() {
    this.#editor.destroy();
  }
}
