// The sandbox: three views of one scenario. It keeps the scenario, and Python answers every question about it.

import { forgetExample } from "./address.js";
import { button, div, element, setPressed } from "./dom.js";
import { DrawView } from "./sandbox_draw.js";
import { EnvyView } from "./sandbox_envy.js";
import { Houses, isDrawingChanged } from "./sandbox_houses.js";
import { StepsView } from "./sandbox_steps.js";

/** @import { House } from "./sandbox_houses.js" */
/** @import { Ask, Request, Server } from "./types.js" */
/** @typedef {keyof typeof VIEWS} ViewName */

/**
 * What a view may ask of the sandbox.
 * @typedef {object} Host
 * @property {Ask} ask It adds the house to the request.
 * @property {(task: () => unknown) => void} change Runs the task after all earlier ones, and then refreshes the view.
 * @property {(message: object) => void} edit
 * @property {(request: object) => void} open Replaces the house.
 * @property {(example: House) => void} visit
 * @property {() => boolean} hasGaps
 * @property {Memory} memory
 */

/**
 * What the views remember of one house, while another view is shown.
 * @typedef {object} Memory
 * @property {Record<string, string>} variation Of the run, as in an address.
 * @property {{ roster?: unknown, selected?: number, notion?: string, origin?: string,
 *   before?: { roster: unknown, origin?: string }[] }} envy
 */

const VIEWS = {
  build: { title: "Draw", View: DrawView },
  steps: { title: "Step through", View: StepsView },
  envy: { title: "Envy", View: EnvyView },
};
const VISITING = "This example is not saved.";

export class Sandbox {
  #houses = new Houses();
  /** @type {Memory} */
  #memory = { variation: {}, envy: {} };
  /** @type {DrawView | StepsView | EnvyView | undefined} */
  #view;
  /** Tasks run one after another, since each starts from the house that the last one left. */
  #tasks = Promise.resolve();
  #waiting = 0;
  #listening = new AbortController();
  #server;

  #tabs = Object.entries(VIEWS).map(([name, { title }]) =>
    button(title, () => this.show(/** @type {ViewName} */ (name)), { "data-view": name }),
  );
  #undo = button("Undo", () => this.#revise(() => this.#houses.undo()));
  #redo = button("Redo", () => this.#revise(() => this.#houses.redo()));
  #history = div("df-group", this.#undo, this.#redo);
  #tools = div("df-controls df-sandbox-tools");
  #visiting = div(
    "df-controls df-visiting",
    element("span", { class: "df-hint" }, VISITING),
    button("Make it mine", () => this.#keepExample()),
    button("Back to mine", () => this.#leaveExample()),
  );
  #problem = element("div", { class: "df-warning df-problem", role: "alert" });
  #stage = div("df-sandbox-stage");
  #element;

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    this.#server = server;
    const tabs = div("df-group df-sandbox-tabs", ...this.#tabs);
    const bar = div("df-controls", tabs, this.#tools, this.#history);
    this.#element = div("df-sandbox", bar, this.#visiting, this.#problem, this.#stage);
    root.append(this.#element);
    addEventListener("storage", (event) => this.#followOtherTab(event), { signal: this.#listening.signal });
    this.#showHistory();
  }

  get isVisiting() {
    return this.#houses.isVisiting;
  }

  /** The first call shows Draw. A later one paints the picture again, in case the theme has changed. */
  update() {
    if (this.#view) {
      this.#view.repaint();
    } else {
      this.show("build");
    }
  }

  destroy() {
    this.#listening.abort();
    this.#closeView();
    this.#element.remove();
  }

  /** @param {ViewName} name */
  show(name) {
    this.#closeView();
    for (const tab of this.#tabs) {
      setPressed(tab, tab.dataset.view === name);
    }
    this.#history.hidden = name === "envy"; // which changes rosters, and undoes those itself
    this.#view = new VIEWS[name].View(this.#stage, this.#tools, this.#host());
    this.#change(() => {});
  }

  /**
   * Opens the example of a link, beside her own drawing.
   * @param {Record<string, string>} query
   */
  followLink({ example, ...variation }) {
    this.#change(async () => {
      this.#visit(await this.#server.ask({ ask: "house", example }), variation);
    }, "The link could not be opened, so this is another scenario.");
  }

  /** @returns {Host} */
  #host() {
    return {
      ask: (request) => this.#ask(request),
      change: (task) => this.#change(task),
      edit: (message) => this.#revise(() => this.#put({ ask: "edit", message })),
      open: (request) => this.#replace(() => this.#put({ ask: "house", ...request })),
      visit: (example) => this.#visit(example, {}),
      hasGaps: () => this.#houses.current?.has_gaps ?? false,
      memory: this.#memory,
    };
  }

  /** @param {Request} request */
  async #ask(request) {
    if (!this.#houses.current) {
      this.#houses.put(await this.#server.ask({ ask: "house", start: "first" }));
    }
    return this.#server.ask({ ...request, house: this.#houses.current });
  }

  /** @param {Request} request For a house. */
  async #put(request) {
    this.#houses.put(await this.#ask(request));
  }

  /** @param {() => unknown} move To another version of the house. Beside the run, only rooms and values change. */
  #revise(move) {
    this.#change(async () => {
      await move();
      this.#forget(this.#view instanceof StepsView ? this.#memory.variation : {});
    });
  }

  /** @param {() => unknown} move To another house. */
  #replace(move) {
    this.#change(async () => {
      await move();
      this.#forget({});
    });
  }

  /** @param {House} example @param {Record<string, string>} variation */
  #visit(example, variation) {
    this.#houses.visit(example);
    this.#forget(variation);
  }

  #keepExample() {
    forgetExample();
    this.#change(() => this.#houses.keep());
  }

  #leaveExample() {
    forgetExample();
    this.#replace(() => this.#houses.leave());
  }

  /** @param {StorageEvent} event */
  #followOtherTab(event) {
    if (isDrawingChanged(event) && !this.isVisiting) {
      this.#replace(() => {});
    }
  }

  /** A roster belongs to one version of a house. @param {Record<string, string>} variation To go on with. */
  #forget(variation) {
    this.#memory.envy = { notion: this.#memory.envy.notion };
    this.#memory.variation = variation;
  }

  /** @param {() => unknown} task @param {string} [ifItFails] */
  #change(task, ifItFails = "") {
    if (this.#waiting === 0) {
      this.#problem.textContent = "";
    }
    this.#waiting += 1;
    this.#element.setAttribute("aria-busy", "true");
    this.#tasks = this.#tasks.then(async () => {
      await this.#attempt(task, ifItFails);
      if (this.#waiting === 1) {
        await this.#attempt(() => this.#view?.refresh(), "");
      }
      this.#waiting -= 1;
      this.#element.setAttribute("aria-busy", String(this.#waiting > 0));
      this.#showHistory();
    });
  }

  /** @param {() => unknown} task @param {string} ifItFails */
  async #attempt(task, ifItFails) {
    try {
      await task();
    } catch (error) {
      this.#problem.textContent = `${ifItFails} ${error instanceof Error ? error.message : error}`.trim();
    }
  }

  #showHistory() {
    this.#undo.disabled = !this.#houses.canUndo;
    this.#redo.disabled = !this.#houses.canRedo;
    this.#visiting.hidden = !this.#houses.isVisiting;
  }

  #closeView() {
    this.#view?.destroy();
    this.#view = undefined;
    this.#stage.replaceChildren();
    this.#tools.replaceChildren();
  }
}
