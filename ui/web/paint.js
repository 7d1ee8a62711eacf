// What vis-network does not draw: boxes, rings, badges, and the line that follows a drag.

import { NODE_RADIUS } from "./geometry.js";
import { COLOURS, tint } from "./palette.js";

/** @import { Theme } from "./looks.js" */
/** @import { Box, Point, SceneNode } from "./types.js" */

const BOX = { corner: 10, fillOpacity: 0.09, lineOpacity: 0.9, lineWidth: 1.3, dashes: [6, 4] };
const BOX_WORDS = { fromSide: 8, fromTop: 13, fromFoot: 12 };
const RING = { radius: NODE_RADIUS + 6, lineWidth: 4, start: 0.8 * Math.PI, end: 2.2 * Math.PI };
const BADGE = { fromNode: NODE_RADIUS + 3, fromRing: NODE_RADIUS + 8, lift: 11 };
const LABEL_FONT = "600 14px";
const ASIDE_FONT = "400 14px";
const BADGE_FONT = "700 12px";
const HALO_WIDTH = 3;
const DRAG_LINE_WIDTH = 3;

/** @param {CanvasRenderingContext2D} context @param {Box} box */
export function paintBox(context, { x, y, width, height, tone, dashed }) {
  context.beginPath();
  context.roundRect(x, y, width, height, BOX.corner);
  context.fillStyle = tint(tone, BOX.fillOpacity);
  context.strokeStyle = tint(tone, BOX.lineOpacity);
  context.lineWidth = BOX.lineWidth;
  context.setLineDash(dashed ? BOX.dashes : []);
  context.fill();
  context.stroke();
  context.setLineDash([]);
}

/** @param {CanvasRenderingContext2D} context @param {Box} box @param {Theme} theme */
export function paintBoxWords(context, box, theme) {
  const top = box.y + BOX_WORDS.fromTop;
  const foot = box.y + box.height - BOX_WORDS.fromFoot;
  const labelPlace = { x: box.x + BOX_WORDS.fromSide, y: box.label_at_foot ? foot : top };
  write(context, box.label, labelPlace, LABEL_FONT, theme);
  if (box.aside) {
    write(context, box.aside, { x: box.x + box.width - BOX_WORDS.fromSide, y: top }, ASIDE_FONT, theme, "right");
  }
}

/** @param {CanvasRenderingContext2D} context @param {SceneNode} node @param {Point} place @param {Theme} theme */
export function paintRingAndBadge(context, { ring, badge, labelAbove }, { x, y }, theme) {
  if (ring) {
    const turn = labelAbove ? Math.PI : 0; // the ring is open toward the label
    context.beginPath();
    context.arc(x, y, RING.radius, RING.start + turn, RING.end + turn);
    context.strokeStyle = COLOURS[ring];
    context.lineWidth = RING.lineWidth;
    context.stroke();
  }
  if (badge) {
    const beside = ring ? BADGE.fromRing : BADGE.fromNode;
    write(context, badge, { x: x + beside, y: y - BADGE.lift }, BADGE_FONT, theme);
  }
}

/** @param {CanvasRenderingContext2D} context @param {Point} start @param {Point} end */
export function paintDragLine(context, start, end) {
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.lineTo(end.x, end.y);
  context.strokeStyle = COLOURS.focus;
  context.lineWidth = DRAG_LINE_WIDTH;
  context.stroke();
}

/**
 * @param {CanvasRenderingContext2D} context @param {string} text @param {Point} place
 * @param {string} weightAndSize @param {Theme} theme @param {CanvasTextAlign} align
 */
function write(context, text, { x, y }, weightAndSize, theme, align = "left") {
  context.font = `${weightAndSize} ${theme.font}`;
  context.textAlign = align;
  context.textBaseline = "middle";
  context.strokeStyle = theme.paper;
  context.fillStyle = theme.ink;
  context.lineWidth = HALO_WIDTH;
  context.lineJoin = "round";
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}
