// The mouse and the finger on a picture: tooltips, drags from node to node, and swipes.

import { element } from "./dom.js";
import { paintDragLine } from "./paint.js";

/** @import { Graph } from "./graph.js" */
/** @import { Point, SceneNode } from "./types.js" */

const TIP_OFFSET = 14;
const LEAST_SWIPE = 50; // pixels across, and at least twice as far as down

export class Pointing {
  /** @type {(node: SceneNode) => "line" | "node" | undefined} What a drag from this node pulls, if anything. */
  pulls = () => undefined;
  /** @type {(start: SceneNode, place: Point) => void} While a line is pulled. */
  onPull = () => {};
  /** @type {(start: SceneNode, end: SceneNode | undefined) => void} */
  onLine = () => {};
  /** @type {(direction: number) => void} 1 is leftward, as one turns a page. */
  onSwipe = () => {};

  #graph;
  #tip = element("div", { class: "df-tip", hidden: "" });
  /** @type {{ start: SceneNode, pointer?: Point } | undefined} */
  #line;
  /** @type {Point | undefined} */
  #swipeStart;
  #holdsNode = false;

  /** @param {Graph} graph */
  constructor(graph) {
    const { holder, network } = graph;
    this.#graph = graph;
    holder.append(this.#tip);
    holder.addEventListener("wheel", letPageScroll, { capture: true });
    holder.addEventListener("pointerdown", (event) => this.#press(event), { capture: true });
    holder.addEventListener("pointerup", (event) => this.#release(event));
    holder.addEventListener("pointermove", (event) => this.#hover(event));
    holder.addEventListener("pointerleave", () => this.hideTip());
    holder.addEventListener("touchmove", (event) => this.#holdsNode && event.preventDefault(), { passive: false });
    holder.addEventListener("pointermove", (event) => this.#drag(event)); // vis-network tells only of its own drags
    holder.addEventListener("pointercancel", () => this.#slacken());
    network.on("dragEnd", ({ pointer }) => this.#drop(pointer.DOM));
    network.on("afterDrawing", (context) => {
      if (this.#line?.pointer) {
        paintDragLine(context, this.#line.start, this.#line.pointer);
      }
    });
  }

  /** Whenever the picture changes, since someone else may now be under the pointer. */
  hideTip() {
    this.#tip.hidden = true;
  }

  /** @param {PointerEvent} event */
  #pointOf(event) {
    const { left, top } = this.#graph.holder.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {PointerEvent} event */
  #hover(event) {
    const point = this.#pointOf(event);
    const node = event.buttons === 0 && event.pointerType === "mouse" ? this.#graph.nodeAt(point) : undefined;
    const tip = this.#tip;
    tip.hidden = !node;
    if (node) {
      const { clientWidth, clientHeight } = this.#graph.holder;
      tip.textContent = node.title;
      tip.style.left = `${Math.max(0, Math.min(point.x + TIP_OFFSET, clientWidth - tip.offsetWidth))}px`;
      tip.style.top = `${Math.max(0, Math.min(point.y + TIP_OFFSET, clientHeight - tip.offsetHeight))}px`;
    }
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const point = this.#pointOf(event);
    const node = this.#graph.nodeAt(point);
    const pulled = node && this.pulls(node);
    const isTouch = event.pointerType === "touch";
    const scrollsPage = isTouch && !this.#graph.camera.isZoomedIn;
    // Whoever drags a student does not mean the whole picture. A finger in a crowd, though, cannot help touching one.
    const pans = !pulled && !scrollsPage && (isTouch || !node);
    this.#holdsNode = pulled !== undefined;
    this.#line = node && pulled === "line" ? { start: node } : undefined;
    this.#swipeStart = scrollsPage && !pulled && event.isPrimary ? point : undefined;
    this.#graph.network.setOptions({
      interaction: { dragView: pans, dragNodes: pulled === "node" },
    });
    this.hideTip();
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const start = this.#swipeStart;
    const { x, y } = this.#pointOf(event);
    this.#swipeStart = undefined;
    this.#slacken();
    if (start && Math.abs(x - start.x) > Math.max(LEAST_SWIPE, 2 * Math.abs(y - start.y))) {
      this.onSwipe(Math.sign(start.x - x));
    }
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (this.#line && event.buttons !== 0) {
      this.#line.pointer = this.#graph.network.DOMtoCanvas(this.#pointOf(event));
      this.onPull(this.#line.start, this.#line.pointer);
      this.#graph.network.redraw();
    }
  }

  /** The line goes back to its start. It is also let go after a tap, which is no drag. */
  #slacken() {
    if (this.#line?.pointer) {
      this.#line.pointer = undefined;
      this.onPull(this.#line.start, this.#line.start);
      this.#graph.network.redraw();
    }
  }

  /** @param {Point} point */
  #drop(point) {
    const start = this.#line?.start;
    this.#slacken();
    this.#line = undefined;
    if (start) {
      const end = this.#graph.nodeAt(point);
      this.onLine(start, end?.id === start.id ? undefined : end);
    }
  }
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
