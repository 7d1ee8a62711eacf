// The board of rooms. It only selects students and proposes moves: Python says what a move costs, and makes it.

import { fit, hall, key, neighbour, tray } from "./board_parts.js";
import { BoardSearch } from "./board_search.js";
import { button, div, element, isPressed, setPressed, toggle } from "./dom.js";

/** @import { BoardOptions, BoardScene, Server } from "./types.js" */

const HINTS = {
  idle: "Click a student, or drag one onto a bed.",
  selected: "Green beds keep the rules, and show the change in total points. Drag, or press Move (M).",
  moving: "Now choose a bed, with a click or the arrow keys and Enter. Esc cancels.",
  fixed: "Click a student to see their record.",
};

export class Board {
  #send;
  /** @type {BoardScene | undefined} */
  #scene;
  /** @type {BoardOptions} */
  #options = { selected: null, costs: {}, tried: null, triedBed: null, movable: false };
  /** @type {Map<number, HTMLElement>} Halls are hidden and not removed, or a drag out of one would end. */
  #drawn = new Map();
  #shown = 0;
  /** @type {string | undefined} */
  #dragged;
  #search = new BoardSearch((id) => this.#select(id, { withFocus: true }));
  #move = toggle("Move", "Choose a bed for the selected student", () => this.#light());
  #tabs = div("df-halls");
  #floors = div("df-floors");
  #resizing = new ResizeObserver(() => fit(this.#floors));
  #tray = div("df-tray");
  #key = div("df-board-key");
  #hint = element("p", { class: "df-hint", "aria-live": "polite" });

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    this.#send = server.send;
    const controls = div("df-controls", this.#search.element, this.#move, this.#tabs);
    this.element = div(
      "df-column df-board",
      controls,
      this.#floors,
      this.#tray,
      div("df-controls", this.#hint, this.#key),
    );
    root.append(this.element);
    this.element.addEventListener("click", (event) => this.#choose(bedOf(event)));
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.#listenToDrags();
    this.#resizing.observe(this.#floors);
  }

  /** @param {BoardScene} scene @param {BoardOptions} options */
  update(scene, options) {
    const before = this.#options;
    const focused = this.#focusedBed()?.dataset.student;
    this.#options = options;
    if (scene !== this.#scene) {
      this.#draw(scene);
    }
    if (options.tried && options.tried !== before.tried) {
      this.#reveal(options.tried);
    } else if (options.selected && options.selected !== before.selected && !this.#dragged) {
      this.#reveal(this.#keyOf(options.selected));
    }
    this.#light();
    if (focused && !this.#focusedBed()) {
      this.#bed(this.#keyOf(focused))?.focus();
    }
  }

  destroy() {
    this.#resizing.disconnect();
    this.element.remove();
  }

  /** @param {BoardScene} scene */
  #draw(scene) {
    const scrolled = this.#floors.scrollTop;
    this.#scene = scene;
    this.#drawn.clear();
    this.#floors.replaceChildren();
    this.#search.learn(scene.students);
    this.#key.replaceChildren(...key(scene));
    this.#tray.hidden = !scene.waiting;
    this.#tray.replaceChildren(...(scene.waiting ? tray(scene, scene.waiting) : []));
    this.#tabs.replaceChildren(
      ...scene.halls.map((building, position) => {
        const doors = building.floors.flatMap((floor) => floor.rooms);
        const empty = doors.reduce((sum, door) => sum + door.beds - door.residents.length, 0);
        const tab = button(building.name, () => this.#show(position));
        tab.append(element("small", {}, ` ${empty} empty`));
        tab.addEventListener("dragenter", () => this.#show(position));
        return tab;
      }),
    );
    this.#show(Math.min(this.#shown, scene.halls.length - 1));
    this.#floors.scrollTop = scrolled;
  }

  /** @param {number} position */
  #show(position) {
    const building = this.#scene?.halls[position];
    if (!this.#scene || !building) {
      return;
    }
    this.#shown = position;
    if (!this.#drawn.has(position)) {
      this.#drawn.set(position, this.#floors.appendChild(hall(this.#scene, building)));
    }
    for (const [other, drawn] of this.#drawn) {
      drawn.hidden = other !== position;
    }
    this.#tabs.querySelectorAll("button").forEach((tab, other) => {
      setPressed(tab, other === position);
    });
    fit(this.#floors);
    this.#light();
  }

  /** @param {string} bedKey */
  #reveal(bedKey) {
    const holds = (/** @type {{ id: string, residents: number[] }} */ door) =>
      `r${door.id}` === bedKey || door.residents.some((position) => `s${position}` === bedKey);
    this.#show(this.#scene?.halls.findIndex(({ floors }) => floors.some(({ rooms }) => rooms.some(holds))) ?? -1);
    this.#bed(bedKey)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** The costs are those of the selected student, so they are hidden while Python catches up with a drag. */
  #light() {
    const { selected, costs, tried, triedBed, movable } = this.#options;
    const isCurrent = selected !== null && (this.#dragged ?? selected) === selected;
    this.#move.disabled = !(movable && isCurrent);
    if (this.#move.disabled) {
      setPressed(this.#move, false);
    }
    const beds = this.#beds();
    for (const bed of beds) {
      const cost = isCurrent ? costs[bed.dataset.bed ?? ""] : undefined;
      const label = `${bed.dataset.label}${cost === undefined ? "" : `. An allowed move: ${cost} points`}`;
      Object.assign(bed.dataset, { cost: cost ?? "" });
      Object.assign(bed, { title: label, ariaLabel: label, tabIndex: -1 });
      bed.classList.toggle("df-lawful", cost !== undefined);
      bed.classList.toggle("df-selected", bed.dataset.student === selected);
      bed.classList.toggle("df-tried", bed.dataset.bed === tried && (bed.dataset.id ?? null) === triedBed);
    }
    (beds.find((bed) => bed.dataset.student === selected) ?? beds[0])?.setAttribute("tabindex", "0");
    const whenStill = isCurrent ? HINTS.selected : HINTS.idle;
    const whenMovable = isPressed(this.#move) ? HINTS.moving : whenStill;
    this.#hint.textContent = movable ? whenMovable : HINTS.fixed;
  }

  #beds() {
    const within = [this.#drawn.get(this.#shown), this.#tray];
    return within.flatMap((part) => [
      .../** @type {NodeListOf<HTMLElement>} */ (part?.querySelectorAll(".df-bed") ?? []),
    ]);
  }

  /** @param {string} bedKey */
  #bed(bedKey) {
    return this.#beds().find((bed) => bed.dataset.bed === bedKey);
  }

  #focusedBed() {
    return this.#beds().find((bed) => bed === document.activeElement);
  }

  /** @param {string} id */
  #keyOf(id) {
    return `s${this.#scene?.students.findIndex((student) => student.id === id)}`;
  }

  /** @param {string} id */
  #select(id, { withFocus = false } = {}) {
    this.#send({ do: "select", student: id });
    if (withFocus) {
      this.#reveal(this.#keyOf(id));
      this.#bed(this.#keyOf(id))?.focus();
    }
  }

  /** @param {HTMLElement | null} bed */
  #choose(bed) {
    const { selected } = this.#options;
    if (bed && selected && (isPressed(this.#move) || !bed.dataset.student)) {
      this.#propose(selected, bed);
    } else if (bed?.dataset.student) {
      this.#select(bed.dataset.student);
    }
  }

  /** @param {string} student @param {HTMLElement} bed */
  #propose(student, bed) {
    const room = /** @type {HTMLElement | null} */ (bed.closest(".df-room"))?.dataset.room ?? null;
    setPressed(this.#move, false);
    if (this.#options.movable && bed.dataset.student !== student) {
      const other = bed.dataset.student ?? null;
      this.#send({ do: "try", student, room, other, bed: other ? null : (bed.dataset.id ?? null) });
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const bed = bedOf(event);
    if (event.key === "Escape" || (bed && event.key.toLowerCase() === "m")) {
      setPressed(this.#move, event.key !== "Escape");
      this.#light();
    } else if (bed && event.key.startsWith("Arrow")) {
      neighbour(this.#beds(), bed, event.key)?.focus();
    } else if (bed && ["PageUp", "PageDown"].includes(event.key)) {
      this.#show(this.#shown + (event.key === "PageUp" ? -1 : 1));
      this.#beds()[0]?.focus();
    } else if (bed && ["Enter", " "].includes(event.key)) {
      this.#choose(bed);
    } else {
      return;
    }
    event.preventDefault();
  }

  #listenToDrags() {
    const end = () => {
      this.#dragged = undefined;
      this.#light();
    };
    this.element.addEventListener("dragstart", (event) => {
      this.#dragged = bedOf(event)?.dataset.student;
      if (this.#dragged) {
        event.dataTransfer?.setData("text/plain", this.#dragged);
        this.#select(this.#dragged);
        this.#light();
      }
    });
    this.element.addEventListener("dragover", (event) => bedOf(event) && event.preventDefault());
    this.element.addEventListener("dragend", end);
    this.element.addEventListener("drop", (event) => {
      const bed = bedOf(event);
      event.preventDefault();
      if (bed && this.#dragged) {
        this.#propose(this.#dragged, bed);
      }
      end();
    });
  }
}

/** @param {Event} event @returns {HTMLElement | null} */
function bedOf(event) {
  return event.target instanceof Element ? event.target.closest(".df-bed") : null;
}
