// The sandbox's scenario through its changes: her own, which is kept in the browser, or an example that she visits.

/** @typedef {{ text: string, has_gaps: boolean }} House As in ui/browser/house.py. */
/** @typedef {{ done: House[], undone: House[] }} Versions The last that is done is the present one. */

const KEY = "dormfair sandbox";
const VERSION = 1;
const MOST_KEPT = 20; // the largest houses fill a browser's storage at about 25

/** @type {Versions | undefined} It outlasts a sandbox, so that nothing is lost where there is no storage. */
let own;

addEventListener("storage", (event) => {
  if (isDrawingChanged(event)) {
    own = undefined;
  }
});

/** Whether another tab has changed her drawing, which this one must not then write over. @param {StorageEvent} event */
export function isDrawingChanged(event) {
  return event.key === KEY;
}

export class Houses {
  /** @type {Versions | undefined} An example, which is never stored. */
  #visited;

  /** Undefined until the first is put. @returns {House | undefined} */
  get current() {
    return this.#versions.done.at(-1);
  }

  get isVisiting() {
    return this.#visited !== undefined;
  }

  get canUndo() {
    return this.#versions.done.length > 1;
  }

  get canRedo() {
    return this.#versions.undone.length > 0;
  }

  /** @param {House} house */
  put(house) {
    const versions = this.#versions;
    if (house.text !== this.current?.text) {
      versions.done = [...versions.done, house].slice(-MOST_KEPT);
      versions.undone = [];
      this.#store();
    }
  }

  undo() {
    if (this.canUndo) {
      this.#versions.undone.push(...this.#versions.done.splice(-1));
      this.#store();
    }
  }

  redo() {
    this.#versions.done.push(...this.#versions.undone.splice(-1));
    this.#store();
  }

  /** @param {House} example */
  visit(example) {
    this.#visited = { done: [example], undone: [] };
  }

  leave() {
    this.#visited = undefined;
  }

  /** The example becomes her own, and Undo brings back the one that was. */
  keep() {
    const example = this.current;
    this.leave();
    if (example) {
      this.put(example);
    }
  }

  get #versions() {
    own ??= { done: stored(), undone: [] };
    return this.#visited ?? own;
  }

  #store() {
    if (this.isVisiting) {
      return;
    }
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, houses: this.#versions.done }));
    } catch {
      // Storage is forbidden or full, so the drawing lasts as long as the page.
    }
  }
}

/** Python checks what each house holds. @returns {House[]} */
function stored() {
  try {
    const { version, houses } = JSON.parse(localStorage.getItem(KEY) ?? "");
    return version === VERSION ? houses.filter((/** @type {House} */ house) => typeof house.text === "string") : [];
  } catch {
    return [];
  }
}
