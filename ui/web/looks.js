// How a scene's nodes and edges look, as vis-network's options. It merges updates, so each carries every field.

import { radiusOf, reachOf } from "./geometry.js";
import { LOOKS, SHAPES, tint } from "./palette.js";

/** @import { Stroke } from "./palette.js" */
/** @import { Edge, Id, SceneNode, Theme } from "./types.js" */

const HOLLOW_BORDER = { borderWidth: 2, shapeProperties: { borderDashes: [4, 3] } };
const NO_BORDER = { borderWidth: 0, shapeProperties: { borderDashes: false } };
const FADED_OPACITY = 0.25;
const ARROWHEAD_SCALE = 0.7;

/**
 * It has no label: labels.js places those, so that none is too small or covers another.
 * @param {SceneNode} node @param {Theme} theme
 */
export function styledNode(node, theme) {
  const { id, x, y, tone = "student", faded, hollow } = node;
  const colour = tint(tone, faded ? FADED_OPACITY : 1);
  return {
    id,
    x,
    y,
    shape: SHAPES[tone] ?? "dot",
    size: radiusOf(node),
    ...(hollow ? HOLLOW_BORDER : NO_BORDER),
    color: { background: hollow ? theme.paper : colour, border: colour },
  };
}

/**
 * An arrow stops at its target's rings.
 * @param {Edge} edge @param {SceneNode} target @param {number} leastWidth
 */
export function styledEdge({ from, to, look, bend = 0, weight = 1 }, target, leastWidth) {
  /** @type {Stroke} */
  const { tone, width, opacity = 1, dashes, arrow = false } = LOOKS[look];
  return {
    id: JSON.stringify([from, to, arrow && look !== "request"]),
    from,
    to,
    width: Math.max(leastWidth, width * weight),
    dashes: dashes ?? false,
    color: { color: tint(tone, opacity), inherit: false },
    arrows: { to: { enabled: arrow, scaleFactor: ARROWHEAD_SCALE } },
    arrowStrikethrough: !arrow,
    endPointOffset: { from: 0, to: arrow ? radiusOf(target) - reachOf(target) : 0 },
    smooth: { enabled: bend !== 0, type: bend < 0 ? "curvedCCW" : "curvedCW", roundness: Math.abs(bend) },
  };
}

/** @param {Id} edgeId @returns {[Id, Id]} */
export function endsOf(edgeId) {
  const [from, to] = JSON.parse(String(edgeId));
  return [from, to];
}
