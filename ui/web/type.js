// The size of words in a picture. They grow with the zoom, but are never too small to read.

import { around, reachOf } from "./geometry.js";

/** @import { Point, SceneNode, Side } from "./types.js" */

export const LINE_SPACING = 1.15;
export const NAME = { size: 16, weight: 400 };
export const TITLE = { size: 14, weight: 600 };
export const ASIDE = { size: 14, weight: 400 };
export const BADGE = { size: 13, weight: 700 };

const SMALLEST = 12; // pixels
const LARGEST_SCALE = 1.8;
const MEASURED_AT = 100;
const FROM_NODE = 3;
const MOST_REMEMBERED = 20_000;

/** @typedef {typeof NAME} Style */

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} */
const widths = new Map();
document.fonts.addEventListener("loadingdone", () => widths.clear());

/** The type of one picture at one zoom. All lengths are in pixels. */
export class Type {
  /** @param {string} family @param {number} scale */
  constructor(family, scale) {
    this.family = family;
    this.scale = scale;
  }

  /** @param {Style} style */
  size(style) {
    return Math.max(SMALLEST, Math.round(style.size * Math.min(this.scale, LARGEST_SCALE)));
  }

  /** @param {Style} style */
  font(style, size = this.size(style)) {
    return `${style.weight} ${size}px ${this.family}`;
  }

  /** @param {string} line @param {Style} style */
  width(line, style) {
    const font = this.font(style, MEASURED_AT);
    const key = `${font} ${line}`;
    let width = widths.get(key);
    if (width === undefined) {
      if (widths.size > MOST_REMEMBERED) {
        widths.clear();
      }
      ruler.font = font;
      width = ruler.measureText(line).width;
      widths.set(key, width);
    }
    return (width * this.size(style)) / MEASURED_AT;
  }

  /** @param {string} text @param {Style} style @returns {[width: number, height: number]} */
  measure(text, style) {
    const lines = text.split("\n");
    return [Math.max(...lines.map((line) => this.width(line, style))), lines.length * LINE_SPACING * this.size(style)];
  }

  /**
   * Where a node's label would lie on one side of it.
   * @param {SceneNode} node @param {Point} place @param {Side} side @param {string} text
   */
  beside(node, { x, y }, side, text, style = NAME) {
    const [width, height] = this.measure(text, style);
    const away = reachOf(node) * this.scale + FROM_NODE;
    const centres = {
      below: { x, y: y + away + height / 2 },
      above: { x, y: y - away - height / 2 },
      left: { x: x - away - FROM_NODE - width / 2, y },
      right: { x: x + away + FROM_NODE + width / 2, y },
    };
    return around(centres[side], width, height);
  }
}
