// The Build page's canvas: draw, move, rename and erase students and friendships.

import { button, div, element, legend, setPressed } from "./dom.js";
import { watchDrags } from "./drag.js";
import { distance } from "./geometry.js";
import { Graph } from "./graph.js";
import { endsOf } from "./looks.js";

/** @import { Pointer } from "./graph.js" */
/** @import { FriendshipScene, Id, LegendEntry, Point, SceneNode, Send } from "./types.js" */
/** @typedef {keyof typeof HINTS} Tool */

const HINTS = {
  Draw:
    "Click a space to add a student. Drag from one student to another, or click both, to make them friends. " +
    "Double-click to rename.",
  Move: "Drag a student to move her, or the background to pan. Double-click a student to rename her.",
  Erase: "Click a student or a line to delete it.",
};
/** @type {LegendEntry[]} */
const LEGEND = [
  { sign: "student", meaning: "student" },
  { sign: "friend", meaning: "friends" },
  { sign: "request", meaning: "one-way request" },
];
const DOUBLE_CLICK = { milliseconds: 1000, distance: 20 };
const NAME_FIELD = { halfWidth: 70, belowPointer: 12 };

export class Editor {
  #graph = new Graph();
  #hint = element("span", { class: "df-hint" });
  #buttons = {
    Draw: button("Draw", () => this.#choose("Draw")),
    Move: button("Move", () => this.#choose("Move")),
    Erase: button("Erase", () => this.#choose("Erase")),
  };
  /** @type {Tool} */
  #tool = "Draw";
  /** @type {FriendshipScene | undefined} */
  #scene;
  /** @type {Id | undefined} The first of two students to be made friends. */
  #picked;
  /** @type {{ place: Point, time: number } | undefined} */
  #lastAdded;
  #send;

  /** @param {HTMLElement} root @param {Send} [send] */
  constructor(root, send) {
    this.#send = send;
    const controls = div("df-controls", div("df-group", ...Object.values(this.#buttons)), this.#hint);
    root.append(div("df-column", controls, this.#graph.holder, div("df-legend", ...legend(LEGEND))));
    this.#graph.on("click", (node, pointer) => this.#click(node, pointer));
    this.#graph.on("doubleClick", (node, pointer) => this.#rename(node, pointer));
    this.#graph.network.on("dragEnd", ({ nodes }) => this.#move(nodes[0]));
    watchDrags(
      this.#graph,
      () => this.#tool === "Draw",
      (start, end) => this.#connect(start.id, end?.id),
    );
    this.#choose("Draw");
  }

  /** @param {FriendshipScene} scene */
  update(scene) {
    this.#scene = scene;
    this.#buttons.Move.hidden = scene.partial; // a close-up is laid out afresh each time
    if (scene.partial && this.#tool === "Move") {
      this.#choose("Draw");
    }
    const nodes = scene.nodes.map((node) => ({ ...node, ring: node.id === this.#picked ? "focus" : node.ring }));
    this.#graph.draw({ ...scene, nodes });
  }

  destroy() {
    this.#graph.destroy();
  }

  /** @param {Tool} tool */
  #choose(tool) {
    this.#tool = tool;
    this.#hint.textContent = HINTS[tool];
    for (const [name, control] of Object.entries(this.#buttons)) {
      setPressed(control, name === tool);
    }
    this.#graph.network.setOptions({ interaction: { dragNodes: tool === "Move" } });
    this.#pick(undefined);
  }

  /** @param {Id | undefined} id */
  #pick(id) {
    this.#picked = id;
    if (this.#scene) {
      this.update(this.#scene);
    }
  }

  /** @param {SceneNode | undefined} node @param {Pointer} pointer */
  #click(node, pointer) {
    if (this.#tool === "Move") {
      return;
    }
    if (this.#tool === "Erase") {
      this.#erase(node, pointer);
    } else if (this.#picked !== undefined) {
      this.#connect(this.#picked, node?.id);
    } else if (node) {
      this.#pick(node.id);
    } else {
      this.#add(pointer.canvas);
    }
  }

  /** @param {SceneNode | undefined} node @param {Pointer} pointer */
  #erase(node, pointer) {
    const edge = this.#graph.network.getEdgeAt(pointer.DOM);
    if (node) {
      this.#send?.({ do: "delete", id: node.id });
    } else if (edge) {
      const [a, b] = endsOf(edge);
      this.#send?.({ do: "untie", a, b });
    }
  }

  /** @param {Id} a @param {Id | undefined} b */
  #connect(a, b) {
    if (b !== undefined && b !== a) {
      this.#send?.({ do: "tie", a, b });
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
    this.#send?.({ do: "add", ...rounded(place) });
  }

  /** @param {Id | undefined} id */
  #move(id) {
    const node = this.#scene?.nodes.find((one) => one.id === id);
    if (node && this.#tool === "Move") {
      const place = rounded(this.#graph.network.getPosition(node.id));
      Object.assign(node, place); // so that she stays there until Python answers
      this.#pick(undefined);
      this.#send?.({ do: "move", id: node.id, ...place });
    }
  }

  /** @param {SceneNode | undefined} node @param {Pointer} pointer */
  #rename(node, pointer) {
    if (node && this.#tool !== "Erase") {
      const send = (/** @type {string} */ name) => this.#send?.({ do: "rename", id: node.id, name });
      this.#graph.holder.append(nameField(node.name ?? "", pointer.DOM, send));
      this.#pick(undefined);
    }
  }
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
      field.blur();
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
