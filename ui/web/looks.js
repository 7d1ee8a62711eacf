// How a scene's nodes and edges look, as vis-network's options. It merges updates, so each carries every field.

import { element } from "./dom.js";
import { NODE_RADIUS } from "./geometry.js";
import { tint } from "./palette.js";

/** @import { Edge, Id, SceneNode, Tone } from "./types.js" */
/**
 * @typedef {{ ink: string, paper: string, font: string }} Theme
 * @typedef {{ tone: Tone, width: number, opacity?: number, dashes?: number[], arrow?: boolean, curved?: boolean }}
 *   EdgeLook
 */

/** @satisfies {Record<string, EdgeLook>} */
export const EDGE_LOOKS = {
  friend: { tone: "student", width: 1.5 },
  faint: { tone: "student", width: 1, opacity: 0.3 },
  request: { tone: "student", width: 1.5, dashes: [5, 5], arrow: true },
  together: { tone: "together", width: 5 },
  settled: { tone: "together", width: 5, opacity: 0.3 },
  focus: { tone: "focus", width: 3 },
  envy: { tone: "envy", width: 2.5, arrow: true, curved: true },
  "other envy": { tone: "envy", width: 1.5, opacity: 0.6, arrow: true, curved: true },
  forbidden: { tone: "student", width: 2, dashes: [3, 6], arrow: true, curved: true },
};

/** @type {Partial<Record<Tone, { shape: string, size: number }>>} */
const SHAPES = {
  tutte: { shape: "square", size: NODE_RADIUS },
  lone: { shape: "triangle", size: NODE_RADIUS - 1 },
};
const DOT = { shape: "dot", size: NODE_RADIUS };
const HOLLOW_BORDER = { borderWidth: 2, shapeProperties: { borderDashes: [4, 3] } };
const NO_BORDER = { borderWidth: 0, shapeProperties: { borderDashes: false } };
const FADED_OPACITY = 0.25;
const FADED_INK = tint("student", 0.9);
const LABEL_SIZE = 16;
const LABEL_HALO = 4;
const LIFT_OVER_NODE = 43;
const ARROW_CURVE = { enabled: true, type: "curvedCW", roundness: 0.18 };
const DETOUR_ROUNDNESS = 0.28;
const ARROWHEAD_SCALE = 0.8;

/** @param {SceneNode} node @param {Theme} theme */
export function styledNode({ id, x, y, label, title, tone = "student", faded, hollow, labelAbove }, theme) {
  const colour = tint(tone, faded ? FADED_OPACITY : 1);
  const lift = LIFT_OVER_NODE + LABEL_SIZE * label.split("\n").length;
  return {
    id,
    x,
    y,
    label,
    title: element("div", {}, title),
    titleText: title, // so that a change of title shows when items are compared as JSON
    ...(SHAPES[tone] ?? DOT),
    ...(hollow ? HOLLOW_BORDER : NO_BORDER),
    color: { background: hollow ? theme.paper : colour, border: colour },
    font: {
      color: faded ? FADED_INK : theme.ink,
      size: LABEL_SIZE,
      face: theme.font,
      strokeWidth: LABEL_HALO,
      strokeColor: theme.paper,
      vadjust: labelAbove ? -lift : 0,
    },
  };
}

/**
 * A blocked line bends upward, since one through a third student would read as two friendships.
 * @param {Edge} edge @param {{ blocked: boolean, leftward: boolean }} course
 */
export function styledEdge({ from, to, look }, { blocked, leftward }) {
  /** @type {EdgeLook} */
  const { tone, width, opacity = 1, dashes, arrow = false, curved = false } = EDGE_LOOKS[look];
  const detour = { enabled: blocked, type: leftward ? "curvedCCW" : "curvedCW", roundness: DETOUR_ROUNDNESS };
  return {
    id: JSON.stringify([from, to, curved]),
    from,
    to,
    width,
    dashes: dashes ?? false,
    color: { color: tint(tone, opacity), inherit: false },
    arrows: { to: { enabled: arrow, scaleFactor: ARROWHEAD_SCALE } },
    smooth: curved ? ARROW_CURVE : detour,
  };
}

/** @param {Id} edgeId @returns {[Id, Id]} */
export function endsOf(edgeId) {
  const [from, to] = JSON.parse(String(edgeId));
  return [from, to];
}
