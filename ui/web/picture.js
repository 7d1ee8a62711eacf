// A graph with all that goes round it: its legend, its buttons, its keys, and its text equivalent.

import { button, div, element, isPressed, legend, named, toggle } from "./dom.js";
import { download } from "./download.js";
import { Graph } from "./graph.js";
import { drawnLegend } from "./legend.js";
import { paintCursor } from "./paint.js";
import { Pointing } from "./pointing.js";
import { nodeInWords, sceneInWords } from "./scene_words.js";
import { counted } from "./words.js";

/** @import { Id, Point, Scene, SceneNode, Server } from "./types.js" */
/** @typedef {{ DOM: Point, canvas: Point }} Pointer Its place in the holder, and in the scene. */

const KEYS = "↑ ↓ go from one to the next, Enter picks; + − 0 zoom; Shift with an arrow pans.";
/** @type {Record<string, [number, number]>} */
const PANS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const FORMATS = { SVG: ".svg", TikZ: ".tex" };

export class Picture {
  graph = new Graph();
  pointing = new Pointing(this.graph);
  /** @type {(node: SceneNode | undefined, pointer: Pointer) => void} A click, or Enter. */
  onPick = () => {};
  /** @type {Record<string, (node: SceneNode | undefined) => void>} A widget's own keys, in lower case. */
  keys = {};
  keysInWords = "";

  #legend = element("span", { class: "df-legend" });
  #note = element("span", { class: "df-note" });
  #keyHelp = element("div", { class: "df-keys", "aria-hidden": "true" });
  #spoken = element("div", { class: "df-unseen", "aria-live": "polite" });
  #words = element("div", { class: "df-words", role: "region", tabindex: "0", ...named("The picture in words") });
  #textButton = toggle("Text", "Show the picture in words", () => this.#showWords());
  /** @type {Id | undefined} The node that the keyboard is on. */
  #cursor;

  /** @param {Server} [server] Without it, no figure can be saved. */
  constructor(server) {
    const { holder, network, camera } = this.graph;
    const tools = div(
      "df-tools",
      button("−", () => camera.zoom(-1), named("Zoom out")),
      button("+", () => this.#zoomIn(), named("Zoom in")),
      button("Fit", () => this.graph.fit()),
      this.#textButton,
      ...(server ? [this.#saveMenu(server)] : []),
    );
    this.#words.hidden = true;
    this.element = div(
      "df-picture",
      div("df-stage", holder, this.#keyHelp, this.#words),
      div("df-footer", tools, this.#legend, this.#note, this.#spoken),
    );
    holder.tabIndex = 0;
    holder.setAttribute("role", "application");
    holder.addEventListener("keydown", (event) => this.#press(event));
    holder.addEventListener("focus", () => network.redraw());
    holder.addEventListener("blur", () => holder.isConnected && network.redraw());
    network.on("click", ({ pointer }) => this.onPick(this.graph.nodeAt(pointer.DOM), pointer));
    network.on("afterDrawing", (context) => this.#afterDrawing(context));
  }

  /** @param {Scene} scene @param {{ glide?: boolean }} [how] */
  draw(scene, how) {
    this.pointing.hideTip();
    const entries = drawnLegend(scene);
    if (String(entries) !== String(drawnLegend(this.graph.scene))) {
      this.#legend.replaceChildren(...legend(entries));
    }
    this.graph.draw(scene, how);
    this.graph.holder.setAttribute("aria-label", `Picture. ${scene.description} Keys: ${this.#allKeys}`);
    this.#keyHelp.textContent = this.#allKeys;
    this.#showWords();
  }

  destroy() {
    this.graph.destroy();
  }

  get #allKeys() {
    return `${KEYS} ${this.keysInWords}`.trim();
  }

  get #current() {
    return this.graph.scene.nodes.find((node) => node.id === this.#cursor);
  }

  /** @param {Server} server */
  #saveMenu(server) {
    const formats = Object.entries(FORMATS).map(([name, value]) => element("option", { value }, name));
    const menu = element("select", named("Save this picture"), element("option", { hidden: "" }, "Save"), ...formats);
    menu.addEventListener("change", async () => {
      const ending = menu.value;
      const scene = { ...this.graph.scene, turned: null };
      menu.selectedIndex = 0;
      download(`figure${ending}`, await server.ask({ ask: "figure", ending, scene }));
    });
    return menu;
  }

  #showWords() {
    this.#words.hidden = !isPressed(this.#textButton);
    this.#words.replaceChildren(...(this.#words.hidden ? [] : sceneInWords(this.graph.scene)));
  }

  /** It heads for the keyboard's cursor, or for whom the page is talking about. */
  #zoomIn() {
    const node = this.#current ?? this.graph.scene.nodes.find((one) => one.ring);
    this.graph.camera.zoom(1, node && { x: node.x, y: node.y });
  }

  /** @param {CanvasRenderingContext2D} context */
  #afterDrawing(context) {
    const { scene, labels, holder, camera, theme } = this.graph;
    const hasKeyboard = holder.matches(":focus-visible");
    const node = this.#current;
    if (hasKeyboard && node) {
      paintCursor(context, node, camera.scale, theme);
    }
    const unnamed = labels?.unnamed ? `Zoom in for ${counted(labels.unnamed, "more name")}.` : "";
    const note = [scene.note, unnamed, scene.hint].filter(Boolean).join(" ");
    if (this.#note.textContent !== note) {
      this.#note.textContent = note;
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const isOurs = event.target === this.graph.holder && !event.altKey && !event.ctrlKey && !event.metaKey;
    const action = isOurs ? this.#actionFor(event) : undefined;
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      action();
    }
  }

  /** @param {KeyboardEvent} event @returns {(() => void) | undefined} */
  #actionFor({ key, shiftKey }) {
    const { camera } = this.graph;
    const own = this.keys[key.toLowerCase()];
    if (shiftKey && key in PANS) {
      return () => camera.pan(...PANS[key]);
    }
    if (own) {
      return () => own(this.#current);
    }
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowDown: () => this.#moveCursor(1),
      ArrowUp: () => this.#moveCursor(-1),
      Enter: () => this.#pickCurrent(),
      "+": () => this.#zoomIn(),
      "=": () => this.#zoomIn(),
      "-": () => camera.zoom(-1),
      0: () => this.graph.fit(),
    };
    return actions[key];
  }

  /** @param {number} step */
  #moveCursor(step) {
    const { scene, camera, network } = this.graph;
    const position = scene.nodes.findIndex((node) => node.id === this.#cursor);
    const node = scene.nodes.at(position < 0 ? Math.min(step, 0) : (position + step) % scene.nodes.length);
    if (node) {
      this.#cursor = node.id;
      this.#spoken.textContent = nodeInWords(scene, node);
      camera.bringIntoView(node);
      network.redraw();
    }
  }

  #pickCurrent() {
    const node = this.#current;
    if (node) {
      this.onPick(node, { DOM: this.graph.network.canvasToDOM(node), canvas: node });
    }
  }
}
