// A legend lists only the marks that are drawn. `Scene` in core/pictures/model.py does the same.

import { LOOKS } from "./palette.js";

/** @import { LegendEntry, Scene, Sign } from "./types.js" */

const FLAGS = /** @type {const} */ (["ring", "envious", "faded"]);

/**
 * Each with the last meaning that it was given.
 * @param {Pick<Scene, "nodes" | "edges" | "legend">} scene @returns {LegendEntry[]}
 */
export function drawnLegend({ nodes, edges, legend }) {
  /** @type {Set<Sign>} */
  const drawn = new Set([
    ...edges.map(({ look }) => look),
    ...nodes.map(({ tone = "student" }) => tone).filter((tone) => !(tone in LOOKS)),
    ...FLAGS.filter((flag) => nodes.some((node) => node[flag])),
  ]);
  return [...new Map(legend)].filter(([sign]) => drawn.has(sign));
}
