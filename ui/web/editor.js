// The Build page's canvas: draw, move, rename and erase students and friendships.

import { button, div, element, setPressed } from "./dom.js";
import { distance } from "./geometry.js";
import { NOTHING } from "./graph.js";
import { endsOf } from "./looks.js";
import { Picture } from "./picture.js";

/** @import { Pointer } from "./picture.js" */
/** @import { Id, Point, Scene, SceneNode, Server } from "./types.js" */
/** @typedef {keyof typeof HINTS} Tool */
/** @typedef {{ partial: boolean, large: boolean, opening: number }} Options */

const HINTS = {
  Look: "Click a student to see who is near. Nothing changes until you choose Draw.",
  Draw: "Click a space to add a student. Drag between two, or click both, to make friends. Double-click to rename.",
  Move: "Drag a student to move them, or the background to pan. Double-click to rename.",
  Erase: "Click a student or a line to delete it.",
};
const DOUBLE_CLICK = { milliseconds: 1000, distance: 20 };
const NAME_FIELD = { halfWidth: 70, belowPointer: 12 };
const ELBOW_ROOM = 80; // round a student whom the keyboard adds
/** @type {Partial<Record<Tool, "line" | "node">>} */
const PULLS = { Draw: "line", Move: "node" };

export class Editor {
  #picture;
  #hint = element("span", { class: "df-hint" });
  #buttons = {
    Look: button("Look", () => this.#choose("Look")),
    Draw: button("Draw", () => this.#choose("Draw")),
    Move: button("Move", () => this.#choose("Move")),
    Erase: button("Erase", () => this.#choose("Erase")),
  };
  /** @type {Tool} */
  #tool = "Draw";
  #scene = NOTHING;
  /** @type {number | undefined} Changes when another scenario is opened. */
  #opening;
  /** @type {Id | undefined} The first of two students to be made friends. */
  #picked;
  /** @type {{ place: Point, time: number } | undefined} */
  #lastAdded;
  #send;

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    const picture = new Picture(server);
    const { graph, pointing } = picture;
    this.#picture = picture;
    this.#send = server.send;
    const controls = div("df-controls", div("df-group", ...Object.values(this.#buttons)), this.#hint);
    root.append(div("df-column", controls, picture.element));

    picture.onPick = (node, pointer) => this.#click(node, pointer);
    picture.keys = {
      n: () => this.#tool === "Draw" && this.#addBesideTheOthers(),
      r: (node) => node && this.#rename(node, graph.network.canvasToDOM(node)),
    };
    picture.keysInWords = "N adds a student, R renames.";
    pointing.pulls = () => PULLS[this.#tool];
    pointing.onLine = (start, end) => this.#connect(start.id, end?.id);
    graph.network.on("doubleClick", ({ pointer }) => this.#rename(graph.nodeAt(pointer.DOM), pointer.DOM));
    graph.network.on("dragEnd", ({ nodes }) => this.#move(nodes[0]));
  }

  /** @param {Scene} scene @param {Options} options */
  update(scene, { partial, large, opening }) {
    this.#scene = scene;
    this.#buttons.Look.hidden = !large && this.#tool !== "Look";
    this.#buttons.Move.hidden = partial; // a close-up is laid out afresh each time
    if (opening !== this.#opening || (partial && this.#tool === "Move")) {
      this.#opening = opening;
      this.#choose(large ? "Look" : "Draw");
    } else {
      this.#pick(this.#picked);
    }
  }

  destroy() {
    this.#picture.destroy();
  }

  /** @param {Tool} tool */
  #choose(tool) {
    this.#tool = tool;
    this.#hint.textContent = matchMedia("(pointer: coarse)").matches ? forFingers(HINTS[tool]) : HINTS[tool];
    for (const [name, control] of Object.entries(this.#buttons)) {
      setPressed(control, name === tool);
    }
    this.#pick(undefined);
  }

  /** @param {Id | undefined} id */
  #pick(id) {
    this.#picked = id;
    const nodes = this.#scene.nodes.map((node) => ({ ...node, ring: node.ring || node.id === id }));
    this.#picture.draw({ ...this.#scene, nodes });
  }

  /** @param {SceneNode | undefined} node @param {Pointer} pointer */
  #click(node, pointer) {
    if (this.#tool === "Look" && node) {
      this.#send({ do: "look", id: node.id });
    } else if (this.#tool === "Erase") {
      this.#erase(node, pointer);
    } else if (this.#tool === "Draw") {
      this.#draw(node, pointer);
    }
  }

  /** @param {SceneNode | undefined} node @param {Pointer} pointer */
  #draw(node, pointer) {
    if (this.#picked !== undefined) {
      this.#connect(this.#picked, node?.id);
    } else if (node) {
      this.#pick(node.id);
    } else {
      this.#add(pointer.canvas);
    }
  }

  /** @param {SceneNode | undefined} node @param {Pointer} pointer */
  #erase(node, pointer) {
    const edge = this.#picture.graph.network.getEdgeAt(pointer.DOM);
    if (node) {
      this.#send({ do: "delete", id: node.id });
    } else if (edge) {
      const [a, b] = endsOf(edge);
      this.#send({ do: "untie", a, b });
    }
  }

  /** @param {Id} a @param {Id | undefined} b */
  #connect(a, b) {
    if (b !== undefined && b !== a) {
      this.#send({ do: "tie", a, b });
    }
    this.#pick(undefined);
  }

  /**
   * A double-click on a space is two clicks, and should add one student.
   * @param {Point} place
   */
  #add(place) {
    const last = this.#lastAdded;
    const isSoonAfter = last !== undefined && Date.now() - last.time < DOUBLE_CLICK.milliseconds;
    if (isSoonAfter && distance(last.place, place) < DOUBLE_CLICK.distance) {
      return;
    }
    this.#lastAdded = { place, time: Date.now() };
    this.#send({ do: "add", ...rounded(place) });
  }

  /** At the first free place of a spiral round the middle of the view. */
  #addBesideTheOthers() {
    const middle = this.#picture.graph.network.getViewPosition();
    const taken = [...this.#scene.nodes, ...(this.#lastAdded ? [this.#lastAdded.place] : [])];
    for (let turn = 0; ; turn += 1) {
      const radius = (ELBOW_ROOM * Math.sqrt(turn)) / 2;
      const place = { x: middle.x + radius * Math.cos(turn), y: middle.y + radius * Math.sin(turn) };
      if (taken.every((other) => distance(other, place) >= ELBOW_ROOM)) {
        this.#add(place);
        return;
      }
    }
  }

  /** @param {Id | undefined} id */
  #move(id) {
    const node = this.#scene.nodes.find((one) => one.id === id);
    if (node && this.#tool === "Move") {
      const place = rounded(this.#picture.graph.network.getPosition(node.id));
      Object.assign(node, place); // so that she stays there until Python answers
      this.#pick(undefined);
      this.#send({ do: "move", id: node.id, ...place });
    }
  }

  /** @param {SceneNode | undefined} node @param {Point} point */
  #rename(node, point) {
    if (node && (this.#tool === "Draw" || this.#tool === "Move")) {
      const send = (/** @type {string} */ name) => this.#send({ do: "rename", id: node.id, name });
      this.#picture.graph.holder.append(nameField(node.name ?? "", point, send));
      this.#pick(undefined);
    }
  }
}

/** @param {string} hint */
function forFingers(hint) {
  return hint.replaceAll("Click", "Tap").replaceAll("click", "tap");
}

/** @param {Point} point */
function rounded({ x, y }) {
  return { x: Math.round(x), y: Math.round(y) };
}

/**
 * A field that takes the focus, and goes away when it loses it.
 * @param {string} oldName @param {Point} place @param {(name: string) => void} onRename
 */
function nameField(oldName, place, onRename) {
  const field = element("input", { class: "df-rename", value: oldName, "aria-label": "New name" });
  field.style.left = `${Math.max(0, place.x - NAME_FIELD.halfWidth)}px`;
  field.style.top = `${place.y + NAME_FIELD.belowPointer}px`;
  field.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") {
      field.value = oldName;
    }
    if (key === "Escape" || key === "Enter") {
      field.parentElement?.focus();
    }
  });
  field.addEventListener("blur", () => {
    if (field.value.trim() && field.value !== oldName) {
      onRename(field.value.trim());
    }
    field.remove();
  });
  // Later, because the click that opens it gives the focus to the canvas.
  setTimeout(() => {
    field.focus();
    field.select();
  });
  return field;
}
