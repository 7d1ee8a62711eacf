// The words of a picture, placed as on a map: the most important first, each where it covers nothing, or not at all.

import { around, centreOf, overlap, pointAlong, radiusOf, reachOf } from "./geometry.js";
import { ASIDE, BADGE, LINE_SPACING, NAME, TITLE } from "./type.js";

/** @import { Style, Type } from "./type.js" */
/** @import { Area, Box, Edge, Id, Point, Scene, SceneNode, Side, Theme } from "./types.js" */
/** @typedef {{ text: string, style: Style, area: Area, node?: SceneNode }} Label */

/** @type {Side[]} */
const SIDES = ["below", "above", "right", "left"];
const GAP = 1.5; // pixels kept clear on each side of a label
const CELL = 48;
const HALO_WIDTH = 4;
const FADED_OPACITY = 0.7;
const TITLE_PADDING = 8;
const TITLE_FROM_EDGE = 13;
const ASIDE_GAP = 6;
const MOST_OVERHANG = 1.7; // the width of a title, over that of its outline
const MOST_BOXES_WITH_SPILLING = 40; // among more, a title outside its outline could be another's
const FEWEST_LETTERS = 2; // of a title that is cut short
const ALONG_EDGE = [0.5, 0.35, 0.65, 0.25, 0.75];
const TIGHT_SCALE = 0.5;
// In a crowd at this scale, a name could be anyone's.
const CROWD = { nodes: 60, scale: 0.28, mostNamed: 24 };

/** What is already covered, in squares, so that a new label is checked only against those near it. */
class Sheet {
  /** @type {Map<string, Area[]>} */
  #squares = new Map();

  /** @param {Area} frame */
  constructor(frame) {
    this.frame = frame;
  }

  /** @param {Area} area */
  isFree(area) {
    const { frame } = this;
    const { left, top, right, bottom } = area;
    const padded = { left: left - GAP, top, right: right + GAP, bottom };
    const isInside = left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
    return isInside && this.#near(padded).every((covered) => covered.every((other) => !overlap(padded, other)));
  }

  /** @param {Area} area */
  cover(area) {
    for (const covered of this.#near(area)) {
      covered.push(area);
    }
  }

  /** @param {Area} area */
  #near({ left, top, right, bottom }) {
    const found = [];
    for (let column = Math.floor(left / CELL); column <= right / CELL; column += 1) {
      for (let row = Math.floor(top / CELL); row <= bottom / CELL; row += 1) {
        const key = `${column} ${row}`;
        const covered = this.#squares.get(key) ?? [];
        this.#squares.set(key, covered);
        found.push(covered);
      }
    }
    return found;
  }
}

export class Labels {
  /** @type {Label[]} */
  placed = [];
  /** Of the nodes in view. */
  unnamed = 0;
  #sheet;
  /** @type {Area[]} */
  #outlines;
  #titlesMaySpill;

  /**
   * @param {Scene} scene @param {Type} type @param {Area} frame The holder, in pixels.
   * @param {(place: Point) => Point} toScreen @param {Record<Id, Point>} places Where each node is just now.
   */
  constructor(scene, type, frame, toScreen, places) {
    this.type = type;
    this.toScreen = toScreen;
    this.places = places;
    this.#sheet = new Sheet(frame);
    this.#outlines = scene.boxes.map(({ x, y, width, height }) =>
      around(toScreen({ x: x + width / 2, y: y + height / 2 }), width * type.scale, height * type.scale),
    );
    this.#titlesMaySpill = scene.boxes.length <= MOST_BOXES_WITH_SPILLING;

    const inView = scene.nodes.filter((node) => places[node.id] && overlap(this.#body(node), frame));
    const isCrowd = inView.length > CROWD.nodes && type.scale < CROWD.scale;
    const named = inView.filter((node) => node.label);
    const marked = named.filter((node) => node.ring);
    const first = isCrowd && marked.length > CROWD.mostNamed ? [] : marked;
    const others = isCrowd ? [] : named.filter((node) => !node.ring).sort((a, b) => +!!a.faded - +!!b.faded);
    for (const node of isCrowd ? first : inView) {
      this.#sheet.cover(this.#body(node));
    }

    const comesFirst = (/** @type {Box} */ box) => isRoom(box) || box.tone === "focus";
    for (const box of scene.boxes.filter(comesFirst)) {
      this.#title(box);
    }
    const missed = [...first, ...others].filter((node) => !this.#nameAsPlanned(node));
    for (const box of scene.boxes.filter((one) => !comesFirst(one))) {
      this.#title(box);
    }
    const lost = inView.length > CROWD.nodes ? missed : missed.filter((node) => !this.#squeezeIn(node));
    this.unnamed = named.length - first.length - others.length + lost.length;
    for (const node of [...first, ...others]) {
      this.#badge(node);
    }
    for (const edge of scene.edges) {
      this.#count(edge);
    }
  }

  /** @param {Point} point In pixels. */
  nodeAt(point) {
    return this.placed.find(({ node, area }) => node && overlap(area, around(point, 1, 1)))?.node;
  }

  /** @param {CanvasRenderingContext2D} context Set to pixels. @param {Theme} theme */
  paint(context, theme) {
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: HALO_WIDTH });
    context.strokeStyle = theme.paper;
    context.fillStyle = theme.ink;
    for (const { text, style, area, node } of this.placed) {
      context.font = this.type.font(style);
      context.globalAlpha = node?.faded ? FADED_OPACITY : 1;
      for (const [number, line] of text.split("\n").entries()) {
        const y = area.top + (number + 0.5) * LINE_SPACING * this.type.size(style);
        context.strokeText(line, centreOf(area).x, y);
        context.fillText(line, centreOf(area).x, y);
      }
    }
  }

  /** @param {SceneNode} node */
  #body(node) {
    const width = 2 * radiusOf(node) * this.type.scale;
    return around(this.toScreen(this.places[node.id]), width, width);
  }

  /**
   * In the first of these areas that is free.
   * @param {string} text @param {Style} style @param {Area[]} areas @param {SceneNode} [node]
   */
  #put(text, style, areas, node) {
    const area = areas.find((one) => this.#sheet.isFree(one));
    if (area) {
      this.#sheet.cover(area);
      this.placed.push({ text, style, area, node });
    }
    return area;
  }

  /** @param {SceneNode} node @param {Side[]} sides */
  #name(node, sides, text = node.label) {
    const place = this.toScreen(this.places[node.id]);
    const areas = sides.map((side) => this.type.beside(node, place, side, text));
    return this.#put(text, NAME, areas, node);
  }

  /**
   * In a column drawn small there is width to spare but no height, so one line is tried first.
   * @param {SceneNode} node
   */
  #nameAsPlanned(node) {
    const { side = "below", label } = node;
    const isInTightColumn = (side === "left" || side === "right") && this.type.scale < TIGHT_SCALE;
    return (isInTightColumn && this.#name(node, [side], label.replace("\n", " "))) || this.#name(node, [side]);
  }

  /**
   * On any side, and cut short if it must be.
   * @param {SceneNode} node
   */
  #squeezeIn(node) {
    const named = (/** @type {string} */ text) =>
      this.#name(
        node,
        SIDES.filter((side) => !this.#strays(node, side, text)),
        text,
      );
    return named(node.label) ?? named(firstWord(node.label));
  }

  /**
   * Whether the name would lie in an outline that she is not in, such as the next room.
   * @param {SceneNode} node @param {Side} side @param {string} text
   */
  #strays(node, side, text) {
    const middle = centreOf(this.type.beside(node, this.toScreen(this.places[node.id]), side, text));
    return this.#outlines.some(
      (outline) => overlap(outline, around(middle, 1, 1)) && !overlap(outline, this.#body(node)),
    );
  }

  /** @param {SceneNode} node */
  #badge(node) {
    const { badge } = node;
    if (badge) {
      const place = this.toScreen(this.places[node.id]);
      const raised = { x: place.x, y: place.y - (reachOf(node) * this.type.scale) / 2 };
      const areas = [
        this.type.beside(node, raised, "right", badge, BADGE),
        this.type.beside(node, raised, "left", badge, BADGE),
        ...SIDES.map((side) => this.type.beside(node, place, side, badge, BADGE)),
      ];
      this.#put(badge, BADGE, areas);
    }
  }

  /**
   * A room's is always inside it, where it cannot be taken for another's, and may be cut short.
   * Any other is whole or absent. It may stick out a little, or go just outside.
   * @param {Box} box
   */
  #title(box) {
    const { type } = this;
    const corner = this.toScreen(box);
    const room = box.width * type.scale - 2 * GAP;
    const { title, aside } = isRoom(box) ? this.#wordsThatFit(box, room) : { title: box.label, aside: box.aside };
    const maySpill = this.#titlesMaySpill && !isRoom(box);
    if (!title || type.width(title, TITLE) > room * (maySpill ? MOST_OVERHANG : 1)) {
      return;
    }
    const [width, height] = type.measure(title, TITLE);
    const asideWidth = aside ? type.width(aside, ASIDE) : 0;
    const spare = room - width - (aside ? ASIDE_GAP + asideWidth : 0);
    const indent = Math.min(TITLE_PADDING * type.scale, spare / 2) + (box.indent ?? 0) * type.scale;
    const left = corner.x + GAP + Math.min(indent, Math.max(spare, spare / 2));
    const inset = Math.max(height / 2, TITLE_FROM_EDGE * type.scale);
    const [edge, inward] = box.label_at_foot ? [corner.y + box.height * type.scale, -1] : [corner.y, 1];
    const depths = maySpill ? [inset, height / 2, 0, -height / 2] : [inset, height / 2];
    const areas = depths.map((depth) => around({ x: left + width / 2, y: edge + inward * depth }, width, height));
    const area = this.#put(title, TITLE, areas);
    if (area && aside) {
      this.#put(aside, ASIDE, [
        around({ x: area.right + ASIDE_GAP + asideWidth / 2, y: centreOf(area).y }, asideWidth, height),
      ]);
    }
  }

  /**
   * The title gives way to the aside, for as long as its last word fits.
   * @param {Box} box @param {number} room
   */
  #wordsThatFit({ label, aside }, room) {
    const beside = aside && this.#shortened(label, room - ASIDE_GAP - this.type.width(aside, ASIDE));
    return beside ? { title: beside, aside } : { title: this.#shortened(label, room), aside: "" };
  }

  /**
   * Its last word stays, since that is usually a room's number. Empty if it cannot fit.
   * @param {string} title @param {number} room
   */
  #shortened(title, room) {
    const cut = title.includes(" ") ? title.lastIndexOf(" ") : title.length;
    let text = title;
    for (let letters = cut - 1; this.type.width(text, TITLE) > room; letters -= 1) {
      if (letters < FEWEST_LETTERS) {
        return "";
      }
      text = `${title.slice(0, letters)}…${title.slice(cut)}`;
    }
    return text;
  }

  /** @param {Edge} edge */
  #count({ from, to, bend = 0, label }) {
    if (label && this.places[from] && this.places[to]) {
      const points = ALONG_EDGE.map((share) => pointAlong(this.places[from], this.places[to], bend, share));
      const areas = points.map((point) => around(this.toScreen(point), ...this.type.measure(label, BADGE)));
      this.#put(label, BADGE, areas);
    }
  }
}

/**
 * Only the boxes of the decomposition have a colour.
 * @param {Box} box
 */
function isRoom(box) {
  return box.tone === undefined;
}

/**
 * Marked as cut short. A label of one word stays whole.
 * @param {string} label
 */
function firstWord(label) {
  const [word, ...rest] = label.split(/\s/);
  return rest.length > 0 ? `${word}…` : word;
}
