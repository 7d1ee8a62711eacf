// A scene drawn with vis-network and updated in place, so that places and zoom survive from one scene to the next.

import { DataSet, Network } from "vis-network/standalone";
import { button, div } from "./dom.js";
import { extent, isBlocked, nearestNode } from "./geometry.js";
import { styledEdge, styledNode } from "./looks.js";
import { paintBox, paintBoxWords, paintRingAndBadge } from "./paint.js";

/** @import { Theme } from "./looks.js" */
/** @import { Id, Point, Scene, SceneNode } from "./types.js" */
/** @typedef {{ DOM: Point, canvas: Point }} Pointer Its place in the holder, and in the scene. */

const OPTIONS = {
  physics: false,
  autoResize: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false, scaling: { label: { drawThreshold: 6 } } },
  edges: { chosen: false },
  interaction: { dragNodes: false, selectConnectedEdges: false, zoomSpeed: 0.5 },
};
const MOST_NODES_FOR_DETOURS = 100; // every edge is checked against every node
const ZOOM_STEP = 1.4;

// Fitting a scene into its holder.
const MARGIN = { across: 70, down: 20 };
const CLEAR_OF_ZOOM_BUTTONS = 18;
const LARGEST_SCALE = 1.3; // except on a tall screen, which may enlarge a scene
const LEAST_HEIGHT_IN_VIEW = 330; // until only this much of it is in view

export class Graph {
  /** @type {Scene} */
  scene = { view: "", nodes: [], edges: [], boxes: [] };
  /** @type {Theme} */
  #theme = { ink: "", paper: "", font: "" };
  #nodes = new Items();
  #edges = new Items();
  #observer = new ResizeObserver(() => this.#resize());

  constructor() {
    this.holder = Object.assign(div("df-graph"), { graph: this }); // tests and benchmarks find the graph by this
    this.network = new Network(this.holder, { nodes: this.#nodes.dataSet, edges: this.#edges.dataSet }, OPTIONS);
    this.network.on("beforeDrawing", (context) => this.#paintBehind(context));
    this.network.on("afterDrawing", (context) => this.#paintInFront(context));
    this.holder.addEventListener("wheel", letPageScroll, { capture: true });
    this.holder.append(
      div(
        "df-zoom",
        button("+", () => this.#zoom(ZOOM_STEP), { "aria-label": "Zoom in" }),
        button("−", () => this.#zoom(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
        button("Fit", () => this.#fit()),
      ),
    );
    this.#observer.observe(this.holder);
  }

  destroy() {
    this.#observer.disconnect();
    this.network.destroy();
  }

  /**
   * The camera moves only when the scene's `view` changes.
   * @param {Scene} scene
   */
  draw(scene) {
    const style = getComputedStyle(this.holder);
    const isNewView = scene.view !== this.scene.view;
    this.#theme = { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
    this.scene = scene;
    this.#nodes.replace(scene.nodes.map((node) => styledNode(node, this.#theme)));
    this.#edges.replace(styledEdges(scene));
    if (isNewView) {
      this.#fit();
    }
    this.network.redraw();
  }

  /**
   * @param {"click" | "doubleClick"} gesture
   * @param {(node: SceneNode | undefined, pointer: Pointer) => void} listener
   */
  on(gesture, listener) {
    this.network.on(gesture, ({ pointer }) => listener(nearestNode(this.scene.nodes, pointer.canvas), pointer));
  }

  #resize() {
    const { clientWidth, clientHeight } = this.holder;
    if (clientWidth && clientHeight) {
      this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
      this.#fit();
    }
  }

  #fit() {
    const { clientWidth, clientHeight } = this.holder;
    if (this.scene.nodes.length === 0 || clientWidth === 0) {
      return;
    }
    const { left, right, top, bottom } = extent(this.scene);
    const scale = Math.min(
      (clientWidth - MARGIN.across) / (right - left),
      (clientHeight - MARGIN.down) / (bottom - top),
      Math.max(LARGEST_SCALE, clientHeight / LEAST_HEIGHT_IN_VIEW),
    );
    const position = { x: (left + right) / 2 + CLEAR_OF_ZOOM_BUTTONS / scale, y: (top + bottom) / 2 };
    this.network.moveTo({ position, scale });
  }

  /**
   * Zooming in heads for the student in focus.
   * @param {number} factor
   */
  #zoom(factor) {
    const focus = this.scene.nodes.find((node) => node.ring === "focus");
    const position = focus && factor > 1 ? { x: focus.x, y: focus.y } : this.network.getViewPosition();
    this.network.moveTo({ position, scale: this.network.getScale() * factor });
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintBehind(context) {
    for (const box of this.scene.boxes) {
      paintBox(context, box);
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintInFront(context) {
    for (const box of this.scene.boxes) {
      paintBoxWords(context, box, this.#theme);
    }
    const places = this.network.getPositions();
    for (const node of this.scene.nodes) {
      // vis-network also draws halfway through an update, when some are missing.
      if (places[node.id]) {
        paintRingAndBadge(context, node, places[node.id], this.#theme);
      }
    }
  }
}

/** The nodes or the edges that vis-network draws. It is told only of those that change, since that is slow. */
class Items {
  /** @type {DataSet<{ id: Id }>} */
  dataSet = new DataSet();
  /** @type {Map<Id, string>} */
  #drawn = new Map();

  /** @param {{ id: Id }[]} items */
  replace(items) {
    const before = this.#drawn;
    const now = new Map(items.map((item) => [item.id, JSON.stringify(item)]));
    this.#drawn = now;
    this.dataSet.remove([...before.keys()].filter((id) => !now.has(id)));
    this.dataSet.update(items.filter((item) => now.get(item.id) !== before.get(item.id)));
  }
}

/** @param {Scene} scene */
function styledEdges({ nodes, edges }) {
  const byId = Object.fromEntries(nodes.map((node) => [node.id, node]));
  const obstacles = nodes.length <= MOST_NODES_FOR_DETOURS ? nodes : [];
  return edges.map((edge) => {
    const start = byId[edge.from];
    const end = byId[edge.to];
    return styledEdge(edge, { blocked: isBlocked(start, end, obstacles), leftward: start.x > end.x });
  });
}

/**
 * The wheel scrolls the page as usual. It zooms with Ctrl held, which is also what a pinch sends.
 * @param {WheelEvent} event
 */
function letPageScroll(event) {
  if (!event.ctrlKey && !event.metaKey) {
    event.stopPropagation();
  }
}
