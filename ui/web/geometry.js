// Measurements on a scene, in its own units.

/** @import { Area, Box, Id, Point, SceneNode } from "./types.js" */

export const RING_GAP = 5;

const NODE_RADIUS = 13;
const ALONG_A_ROW = 0.5; // the bend of a line between two in one row or column

/** @param {SceneNode} node */
export function radiusOf(node) {
  return node.radius ?? NODE_RADIUS;
}

/**
 * Its radius, with its rings.
 * @param {SceneNode} node
 */
export function reachOf(node) {
  return radiusOf(node) + (node.ring ? RING_GAP : 0) + (node.envious ? RING_GAP : 0);
}

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * The node nearest to a point, if its edge is within reach.
 * @param {SceneNode[]} nodes @param {Point} point @param {number} reach
 * @returns {SceneNode | undefined}
 */
export function nearestNode(nodes, point, reach) {
  const gap = (/** @type {SceneNode} */ node) => distance(node, point) - radiusOf(node);
  return nodes.filter((node) => gap(node) < reach).sort((a, b) => gap(a) - gap(b))[0];
}

/**
 * On the curve that vis-network draws for this bend, as in core/pictures/routing.py.
 * @param {Point} start @param {Point} end @param {number} bend @param {number} share
 */
export function pointAlong(start, end, bend, share) {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  const angle = (bend * Math.PI) / 2;
  const pull = share * (1 - share) * (1 + Math.abs(bend));
  return {
    x: start.x + pull * (dx * Math.cos(angle) + dy * Math.sin(angle)) + share * share * dx,
    y: start.y + pull * (dy * Math.cos(angle) - dx * Math.sin(angle)) + share * share * dy,
  };
}

/**
 * A line along a row or a column would run through those between, so it bends toward the middle of the picture.
 * @param {SceneNode} start @param {SceneNode} end @param {Record<Id, SceneNode>} places
 */
export function bendInward(start, end, places) {
  if (start.x !== end.x && start.y !== end.y) {
    return 0;
  }
  const toTheLeft = (/** @type {SceneNode} */ { x, y }) =>
    (x - start.x) * (end.y - start.y) - (y - start.y) * (end.x - start.x);
  const balance = Object.values(places).reduce((sum, node) => sum + toTheLeft(node), 0);
  return balance >= 0 ? ALONG_A_ROW : -ALONG_A_ROW;
}

/** @param {Point} centre @param {number} width @param {number} height @returns {Area} */
export function around({ x, y }, width, height) {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

/** @param {Area} area */
export function centreOf({ left, top, right, bottom }) {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** @param {Box} box @param {Point} point */
export function holds({ x, y, width, height }, point) {
  return x < point.x && point.x < x + width && y < point.y && point.y < y + height;
}

/** @param {Area} a @param {Area} b */
export function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** @param {Area} a @param {Area} b @returns {Area} */
export function union(a, b) {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}
