// A scene drawn with vis-network and updated in place, so that places and zoom survive from one scene to the next.

import { DataSet, Network } from "vis-network/standalone";
import { Camera } from "./camera.js";
import { div } from "./dom.js";
import { nearestNode } from "./geometry.js";
import { Gliding } from "./gliding.js";
import { Labels } from "./labels.js";
import { styledEdge, styledNode } from "./looks.js";
import { paintBox, paintRings } from "./paint.js";
import { Type } from "./type.js";

/** @import { Id, Point, Scene, SceneNode, Theme } from "./types.js" */

const OPTIONS = {
  physics: false,
  autoResize: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false },
  edges: { chosen: false },
  interaction: { dragNodes: false, selectConnectedEdges: false, zoomSpeed: 0.5 },
};
const REACH = 14; // pixels from a node's edge, within which the pointer means that node
const THINNEST_LINE = 1.1; // pixels, when the whole picture is in view
const MOST_WIDENED = 3; // in the scene's units, so that a pair's line is always the thicker

/** @type {Scene} */
export const NOTHING = {
  view: "",
  nodes: [],
  edges: [],
  boxes: [],
  legend: [],
  description: "",
  note: "",
  hint: "",
  turned: null,
};

export class Graph {
  /** The arrangement that is drawn. */
  scene = NOTHING;
  /** @type {Theme} */
  theme = { ink: "", paper: "", font: "" };
  /** @type {Labels | undefined} */
  labels;
  #given = NOTHING;
  #width = 0;
  #leastLineWidth = 0;
  #nodes = new Items();
  #edges = new Items();
  #observer = new ResizeObserver(() => this.#resize());
  #gliding;

  constructor() {
    this.holder = Object.assign(div("df-graph"), { graph: this }); // tests and benchmarks find the graph by this
    this.network = new Network(this.holder, { nodes: this.#nodes.dataSet, edges: this.#edges.dataSet }, OPTIONS);
    this.holder.firstElementChild?.removeAttribute("tabindex"); // the holder takes the focus
    this.camera = new Camera(this.network, this.holder);
    this.#gliding = new Gliding(this.network);
    this.network.on("beforeDrawing", (context) => this.#paintBehind(context));
    this.network.on("afterDrawing", (context) => this.#paintInFront(context));
    this.network.on("zoom", () => this.camera.showWhetherZoomed());
    this.#observer.observe(this.holder);
    document.fonts.ready.then(() => this.holder.isConnected && this.network.redraw());
  }

  destroy() {
    this.#gliding.finish();
    this.#observer.disconnect();
    this.network.destroy();
    this.holder.remove();
  }

  /**
   * The camera moves only when the scene's `view` changes.
   * @param {Scene} given
   */
  draw(given, { glide = false } = {}) {
    const style = getComputedStyle(this.holder);
    this.theme = { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
    this.#gliding.finish();
    const startGliding = this.#gliding.prepare(glide ? this.scene.nodes : []);
    const kept = [given, given.turned].find((scene) => scene?.view === this.scene.view);
    this.#given = given;
    this.#replace(kept ?? this.camera.arrangement(given));
    if (!kept) {
      this.fit();
    }
    startGliding(this.scene.nodes);
    this.network.moveTo({}); // asks for one redraw, where `redraw` would add a second to the one that changes bring
  }

  fit() {
    this.camera.fit(this.scene);
    this.#leastLineWidth = Math.min(MOST_WIDENED, THINNEST_LINE / this.camera.scale);
    this.#replaceEdges();
  }

  /**
   * The node at a point of the holder, or whose label is there.
   * @param {Point} point
   */
  nodeAt(point) {
    const place = this.network.DOMtoCanvas(point);
    const { nodes } = this.scene;
    const reach = REACH / this.camera.scale;
    return nearestNode(nodes, place, 0) ?? this.labels?.nodeAt(point) ?? nearestNode(nodes, place, reach);
  }

  /** @param {Scene} scene */
  #replace(scene) {
    this.scene = scene;
    this.#nodes.replace(scene.nodes.map((node) => styledNode(node, this.theme)));
    this.#replaceEdges();
  }

  #replaceEdges() {
    const { nodes, edges } = this.scene;
    const byId = Object.fromEntries(nodes.map((node) => [node.id, node]));
    this.#edges.replace(edges.map((edge) => styledEdge(edge, byId[edge.to], this.#leastLineWidth)));
  }

  #resize() {
    const { clientWidth, clientHeight } = this.holder;
    if (clientWidth && clientHeight) {
      const { isZoomedIn } = this.camera;
      this.#gliding.finish();
      this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
      // A longer legend makes the holder lower, and that must not undo her zoom.
      if (!isZoomedIn || clientWidth !== this.#width) {
        this.#replace(this.camera.arrangement(this.#given));
        this.fit();
      }
      this.#width = clientWidth;
      this.network.redraw();
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintBehind(context) {
    for (const box of this.scene.boxes) {
      paintBox(context, box);
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintInFront(context) {
    const places = this.network.getPositions();
    for (const node of this.scene.nodes) {
      // vis-network also draws halfway through an update, when some are missing.
      if (places[node.id]) {
        paintRings(context, node, places[node.id]);
      }
    }
    const { scale } = this.camera;
    const frame = { left: 0, top: 0, right: this.holder.clientWidth, bottom: this.holder.clientHeight };
    const toScreen = (/** @type {Point} */ place) => this.network.canvasToDOM(place);
    this.labels = new Labels(this.scene, new Type(this.theme.font, scale), frame, toScreen, places);

    const corner = this.network.DOMtoCanvas({ x: 0, y: 0 });
    context.save();
    context.translate(corner.x, corner.y);
    context.scale(1 / scale, 1 / scale);
    this.labels.paint(context, this.theme);
    context.restore();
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
