// What vis-network does not draw: boxes, rings, the keyboard's cursor, and the line that follows a drag.

import { RING_GAP, radiusOf, reachOf } from "./geometry.js";
import { COLOURS, tint } from "./palette.js";

/** @import { Box, Point, SceneNode, Theme } from "./types.js" */

const BOX = { corner: 10, fillOpacity: 0.09, lineOpacity: 0.9, lineWidth: 1.3 };
const DASHES = [6, 4];
const RING_WIDTH = 3;
const CURSOR = { gap: 4, lineWidth: 2.5, corner: 3 };

/** @param {CanvasRenderingContext2D} context @param {Box} box */
export function paintBox(context, { x, y, width, height, tone = "student", dashed }) {
  context.beginPath();
  context.roundRect(x, y, width, height, BOX.corner);
  context.fillStyle = tint(tone, BOX.fillOpacity);
  context.fill();
  outline(context, tint(tone, BOX.lineOpacity), BOX.lineWidth, dashed ? DASHES : []);
}

/** @param {CanvasRenderingContext2D} context @param {SceneNode} node @param {Point} place */
export function paintRings(context, node, { x, y }) {
  if (node.envious) {
    context.beginPath();
    context.arc(x, y, radiusOf(node) + RING_GAP, 0, 2 * Math.PI);
    outline(context, COLOURS.envy, RING_WIDTH, DASHES);
  }
  if (node.ring) {
    context.beginPath();
    context.arc(x, y, reachOf(node), 0, 2 * Math.PI);
    outline(context, COLOURS.focus, RING_WIDTH);
  }
}

/** @param {CanvasRenderingContext2D} context @param {SceneNode} node @param {number} scale @param {Theme} theme */
export function paintCursor(context, node, scale, theme) {
  const half = reachOf(node) + CURSOR.gap / scale;
  context.beginPath();
  context.roundRect(node.x - half, node.y - half, 2 * half, 2 * half, CURSOR.corner);
  outline(context, theme.ink, CURSOR.lineWidth / scale);
}

/** @param {CanvasRenderingContext2D} context @param {Point} start @param {Point} end */
export function paintDragLine(context, start, end) {
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.lineTo(end.x, end.y);
  outline(context, COLOURS.focus, RING_WIDTH);
}

/** @param {CanvasRenderingContext2D} context @param {string} colour @param {number} width @param {number[]} dashes */
function outline(context, colour, width, dashes = []) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.setLineDash(dashes);
  context.stroke();
  context.setLineDash([]);
}
