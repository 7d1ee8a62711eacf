// A picture in words, for those who cannot see it.

import { element } from "./dom.js";
import { holds } from "./geometry.js";
import { LOOKS } from "./palette.js";
import { listed } from "./words.js";

/** @import { Stroke } from "./palette.js" */
/** @import { Edge, Look, Scene, SceneNode, Sign } from "./types.js" */

const MOST_NAMES = 40;
/** @type {Partial<Record<Look, Sign>>} A look that the legend lists under another. */
const LISTED_AS = { settled: "together", faint: "friend", past: "friend", focus: "friend" };

/** @param {Scene} scene */
export function sceneInWords(scene) {
  const items = scene.nodes.map((node) => element("li", {}, nodeInWords(scene, node)));
  return [element("p", {}, `${scene.description} ${scene.note}`), element("ul", {}, ...items)];
}

/**
 * Who it is, where, how it is marked, and what its lines say.
 * @param {Scene} scene @param {SceneNode} node
 */
export function nodeInWords(scene, node) {
  const meanings = new Map(scene.legend);
  const boxes = scene.boxes.filter((box) => holds(box, node));
  const facts = [
    ...boxes.flatMap((box) => [`in ${box.label || box.tone}`, box.aside]),
    node.tone && meanings.get(node.tone),
    node.envious && "envious",
    node.ring && (meanings.get("ring") ?? "marked"),
    node.faded && meanings.get("faded"),
    node.badge,
  ].filter(Boolean);
  const sentences = [[node.title, ...new Set(facts)].join(", ")];
  for (const [meaning, names] of linesOf(scene, node, meanings)) {
    sentences.push(`${meaning[0].toUpperCase()}${meaning.slice(1)}: ${listed(names, MOST_NAMES)}`);
  }
  return `${sentences.join(". ")}.`;
}

/** @param {Scene} scene @param {SceneNode} node @param {Map<Sign, string>} meanings */
function linesOf({ nodes, edges }, node, meanings) {
  /** @type {Map<string, string[]>} */
  const found = new Map();
  for (const edge of edges.filter((one) => starts(one, node))) {
    const otherId = edge.from === node.id ? edge.to : edge.from;
    const other = nodes.find(({ id }) => id === otherId);
    const meaning = meanings.get(edge.look) ?? meanings.get(LISTED_AS[edge.look] ?? edge.look) ?? "friends";
    const name = edge.label ? `${other?.label.split("\n")[0]} (${edge.label})` : (other?.title ?? "");
    found.set(meaning, [...(found.get(meaning) ?? []), name]);
  }
  return found;
}

/**
 * A line starts at both its ends, and an arrow at its tail.
 * @param {Edge} edge @param {SceneNode} node
 */
function starts({ from, to, look }, node) {
  /** @type {Stroke} */
  const { arrow } = LOOKS[look];
  return from === node.id || (to === node.id && !arrow);
}
