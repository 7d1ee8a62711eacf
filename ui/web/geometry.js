// Measurements on a scene, in its own units.

/** @import { Point, Scene, SceneNode } from "./types.js" */

export const NODE_RADIUS = 13;

const REACH = 28; // of the pointer
const REACH_SHIFT = 5; // toward the label, which counts as part of her
const CLEARANCE = NODE_RADIUS + 3;

// What a node covers, with its ring and its label.
const ABOVE_NODE = 26;
const BELOW_NODE = 56;
const LEAST_BESIDE_NODE = 36;
const HALF_LETTER_WIDTH = 4.5;

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * The node nearest to a point, if one is within reach.
 * @param {SceneNode[]} nodes @param {Point} point
 * @returns {SceneNode | undefined}
 */
export function nearestNode(nodes, point) {
  const aim = { x: point.x, y: point.y - REACH_SHIFT };
  const withinReach = nodes.filter((node) => distance(node, aim) < REACH);
  return withinReach.sort((a, b) => distance(a, aim) - distance(b, aim))[0];
}

/**
 * Whether a straight line between two nodes would run through a third.
 * @param {Point} start @param {Point} end @param {Point[]} nodes
 */
export function isBlocked(start, end, nodes) {
  const length = distance(start, end);
  const direction = { x: (end.x - start.x) / length, y: (end.y - start.y) / length };
  return nodes.some(({ x, y }) => {
    const along = (x - start.x) * direction.x + (y - start.y) * direction.y;
    const aside = (x - start.x) * direction.y - (y - start.y) * direction.x;
    return along > NODE_RADIUS && along < length - NODE_RADIUS && Math.abs(aside) < CLEARANCE;
  });
}

/**
 * The rectangle that holds everything drawn.
 * @param {Scene} scene
 */
export function extent({ nodes, boxes }) {
  const xs = boxes.flatMap((box) => [box.x, box.x + box.width]);
  const ys = boxes.flatMap((box) => [box.y, box.y + box.height]);
  for (const { x, y, label } of nodes) {
    const letters = Math.max(...label.split("\n").map((line) => line.length));
    const beside = Math.max(LEAST_BESIDE_NODE, letters * HALF_LETTER_WIDTH);
    xs.push(x - beside, x + beside);
    ys.push(y - ABOVE_NODE, y + BELOW_NODE);
  }
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}
