// The static site's Exercises page: choosing a sheet, trying it, and taking it away.

import { button, div, element } from "./dom.js";
import { download } from "./download.js";

/** @import { Server } from "./types.js" */
/** @typedef {{ name: string, label: string, usual: number, most: number }} Field From ui/browser/sheets.py. */

const CHOOSING = "Your sheet is below. For another, change the seed, or how many questions of each kind it has.";
const ABOUT = "Both work offline and print on A4. The sheet holds its worked answers, but prints without them.";

export class Exercises {
  #fields = div("df-controls df-sheet-fields");
  #problem = element("div", { class: "df-warning", role: "alert" });
  #downloads = div(
    "df-controls",
    button("Download the sheet", () => this.#download("sheet", ""), { class: "df-primary" }),
    button("Download the key", () => this.#download("key", "-key")),
    element("span", { class: "df-hint" }, ABOUT),
  );
  #frame = element("iframe", { title: "The sheet, to try" });
  /** @type {{ seed: number, sheet: string, key: string } | undefined} */
  #made;
  #server;

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    this.#server = server;
    this.#fields.addEventListener("change", () => this.#make());
    root.append(
      div(
        "df-column df-exercises",
        element("p", {}, CHOOSING),
        this.#fields,
        this.#downloads,
        this.#problem,
        this.#frame,
      ),
    );
    this.#showSheet(undefined);
    server.ask({ ask: "exercise fields" }).then((fields) => {
      this.#fields.append(...fields.map(numberField));
      this.#make();
    });
  }

  async #make() {
    const inputs = [...this.#fields.querySelectorAll("input")];
    const wrong = inputs.find((input) => !input.validity.valid);
    const { seed, ...counts } = Object.fromEntries(inputs.map((input) => [input.name, input.valueAsNumber]));
    try {
      if (wrong) {
        throw new Error(`“${wrong.parentElement?.textContent}” must be a whole number from 0 to ${wrong.max}.`);
      }
      this.#showSheet({ seed, ...(await this.#server.ask({ ask: "exercises", seed, counts })) });
    } catch (error) {
      this.#showSheet(undefined);
      this.#problem.textContent = error instanceof Error ? error.message : "";
    }
  }

  /** @param {{ seed: number, sheet: string, key: string } | undefined} made */
  #showSheet(made) {
    this.#made = made;
    this.#problem.textContent = "";
    this.#downloads.hidden = !made;
    // A new frame each time, since one that loads another document adds to the history of the Back button.
    const frame = element("iframe", { title: this.#frame.title, srcdoc: made?.sheet ?? "" });
    frame.hidden = !made;
    this.#frame.replaceWith(frame);
    this.#frame = frame;
  }

  /** @param {"sheet" | "key"} which @param {string} ending */
  #download(which, ending) {
    if (this.#made) {
      download(`exercises-${this.#made.seed}${ending}.html`, this.#made[which]);
    }
  }
}

/** @param {Field} field */
function numberField({ name, label, usual, most }) {
  const limits = { min: "0", max: String(most), required: "" };
  return element("label", {}, label, element("input", { type: "number", name, value: String(usual), ...limits }));
}
