// Students glide from their places in one picture to those in the next, so that the eye can follow each.

import { distance } from "./geometry.js";

/** @import { Network } from "vis-network/standalone" */
/** @import { Id, Point, SceneNode } from "./types.js" */

const MILLISECONDS = 600;
const MOST_NODES = 60;
const LEAST_DISTANCE = 2;

export class Gliding {
  /** @type {{ node: SceneNode, from: Point }[]} */
  #moves = [];
  #request = 0;

  /** @param {Network} network */
  constructor(network) {
    this.network = network;
  }

  /**
   * Call it before the scene and the camera change, and what it gives once they have.
   * @param {SceneNode[]} before @returns {(after: SceneNode[]) => void}
   */
  prepare(before) {
    const isWanted = before.length <= MOST_NODES && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    /** @type {Map<Id, Point>} */
    const onScreen = new Map(isWanted ? before.map((node) => [keyOf(node), this.network.canvasToDOM(node)]) : []);
    return (after) => {
      const moves = after.flatMap((node) => {
        // She moves into her bed from her place among the others, and out of it to her place in another picture.
        const was = onScreen.get(keyOf(node)) ?? onScreen.get(node.twin_of ?? twinKey(node.id));
        return was ? [{ node, from: this.network.DOMtoCanvas(was) }] : [];
      });
      this.#moves = moves.filter(({ node, from }) => distance(node, from) > LEAST_DISTANCE);
      if (this.#moves.length > 0) {
        this.#glide(performance.now());
      }
    };
  }

  finish() {
    cancelAnimationFrame(this.#request);
    this.#place(1);
    this.#moves = [];
  }

  /** @param {number} began */
  #glide(began) {
    const share = (performance.now() - began) / MILLISECONDS;
    if (share < 1) {
      this.#place((1 - Math.cos(Math.PI * share)) / 2);
      this.#request = requestAnimationFrame(() => this.#glide(began));
    } else {
      this.finish();
    }
    this.network.redraw();
  }

  /** @param {number} share */
  #place(share) {
    for (const { node, from } of this.#moves) {
      this.network.moveNode(node.id, from.x + share * (node.x - from.x), from.y + share * (node.y - from.y));
    }
  }
}

/** @param {SceneNode} node */
function keyOf(node) {
  return node.twin_of === undefined ? node.id : twinKey(node.twin_of);
}

/** @param {Id} student */
function twinKey(student) {
  return `twin of ${student}`;
}
