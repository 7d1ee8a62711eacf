// Which part of a scene is in view, and how large.

import { around, centreOf, RING_GAP, radiusOf, union } from "./geometry.js";
import { Type } from "./type.js";

/** @import { Network } from "vis-network/standalone" */
/** @import { Area, Point, Scene } from "./types.js" */
/** @typedef {Pick<Scene, "nodes" | "boxes">} Contents */

const MARGIN = 12; // pixels
const LARGEST_SCALE = 1.3; // except on a tall screen, which may enlarge a scene
const LEAST_HEIGHT_IN_VIEW = 330; // until only this much of it is in view
const FITTING_ROUNDS = 3; // labels do not shrink with the scene, so the scale is found by trying
const MOST_LABELS_FITTED = 100;
const WORTH_TURNING = 1.15; // times larger
const ZOOM_STEP = 1.4;
const SMALLEST_ZOOM = 0.5; // of the fitted scale
const LARGEST_ZOOM = 4;
const NOTICEABLY = 1.05;
const PAN_STEP = 80; // pixels

export class Camera {
  #fitted = 1;

  /** @param {Network} network @param {HTMLElement} holder */
  constructor(network, holder) {
    this.network = network;
    this.holder = holder;
  }

  get scale() {
    return this.network.getScale();
  }

  get isZoomedIn() {
    return this.scale > this.#fitted * NOTICEABLY;
  }

  /**
   * The arrangement that suits the holder's shape.
   * @param {Scene} scene
   */
  arrangement(scene) {
    const { turned } = scene;
    if (!turned) {
      return scene;
    }
    const [usual, other] = [scene, turned].map((one) => {
      const { scale } = this.#fitting(one);
      return { scale, legibility: Math.min(1, scale / (one.least_scale ?? 0)) };
    });
    const isLarger = other.scale > usual.scale * WORTH_TURNING && other.legibility >= usual.legibility;
    return isLarger || other.legibility > usual.legibility * WORTH_TURNING ? turned : scene;
  }

  /** @param {Contents} contents */
  fit(contents) {
    const view = this.#fitting(contents);
    this.#fitted = view.scale;
    this.#moveTo(view);
  }

  /** @param {Contents} part */
  closeIn(part) {
    this.#moveTo(this.#fitting(part));
  }

  /** @param {1 | -1} direction @param {Point} [toward] */
  zoom(direction, toward) {
    const wanted = this.scale * ZOOM_STEP ** direction;
    const scale = Math.max(this.#fitted * SMALLEST_ZOOM, Math.min(LARGEST_ZOOM, wanted));
    this.#moveTo({ position: toward ?? this.network.getViewPosition(), scale });
  }

  /** @param {number} across @param {number} down In steps. */
  pan(across, down) {
    const { x, y } = this.network.getViewPosition();
    const step = PAN_STEP / this.scale;
    this.#moveTo({ position: { x: x + across * step, y: y + down * step }, scale: this.scale });
  }

  /**
   * It moves only if the place is out of sight.
   * @param {Point} place
   */
  bringIntoView(place) {
    const { x, y } = this.network.canvasToDOM(place);
    if (x < 0 || y < 0 || x > this.holder.clientWidth || y > this.holder.clientHeight) {
      this.#moveTo({ position: { x: place.x, y: place.y }, scale: this.scale });
    }
  }

  /** A finger scrolls the page, until there is something out of sight to drag into view. */
  showWhetherZoomed() {
    this.holder.classList.toggle("df-zoomed", this.isZoomedIn);
  }

  /** @param {{ position: Point, scale: number }} view */
  #moveTo(view) {
    this.network.moveTo(view);
    this.showWhetherZoomed();
  }

  /** @param {Contents} contents */
  #fitting(contents) {
    const { clientWidth, clientHeight } = this.holder;
    let view = { position: { x: 0, y: 0 }, scale: 1 };
    if (contents.nodes.length === 0 || Math.min(clientWidth, clientHeight) <= 2 * MARGIN) {
      return view;
    }
    const { fontFamily } = getComputedStyle(this.holder);
    for (let round = 0; round < FITTING_ROUNDS; round += 1) {
      const area = extent(contents, new Type(fontFamily, view.scale));
      const scale = Math.min(
        (clientWidth - 2 * MARGIN) / (area.right - area.left),
        (clientHeight - 2 * MARGIN) / (area.bottom - area.top),
        Math.max(LARGEST_SCALE, clientHeight / LEAST_HEIGHT_IN_VIEW),
      );
      view = { position: centreOf(area), scale };
    }
    return view;
  }
}

/**
 * The rectangle that holds everything drawn. It leaves room for a ring round anyone, so a new ring moves nothing.
 * @param {Contents} contents @param {Type} type @returns {Area}
 */
function extent({ nodes, boxes }, type) {
  const areas = boxes.map(({ x, y, width, height }) => ({ left: x, top: y, right: x + width, bottom: y + height }));
  for (const node of nodes) {
    const width = 2 * (radiusOf(node) + RING_GAP);
    areas.push(around(node, width, width));
    if (nodes.length <= MOST_LABELS_FITTED) {
      const label = type.beside({ ...node, ring: true }, { x: 0, y: 0 }, node.side ?? "below", node.label);
      const { x, y } = centreOf(label);
      const centre = { x: node.x + x / type.scale, y: node.y + y / type.scale };
      areas.push(around(centre, (label.right - label.left) / type.scale, (label.bottom - label.top) / type.scale));
    }
  }
  return areas.reduce(union);
}
