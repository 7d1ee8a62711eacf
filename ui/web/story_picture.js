// A puzzle's picture. It knows only which taps and drags lead to which state.

import { Picture } from "./picture.js";
import { bedOf } from "./rooms.js";

/** @import { State, Turn } from "./story_types.js" */
/** @import { SceneNode } from "./types.js" */

const LEAST_MARGIN = 16; // pixels from the middle of a student to the edge

export class StoryPicture {
  #picture = new Picture();
  element = this.#picture.element;
  /** @type {Turn | undefined} */
  #turn;

  /** @param {(choose: (turn: Turn) => State | undefined) => void} move It is given the turn of that moment. */
  constructor(move) {
    const { pointing, graph } = this.#picture;
    /** @param {SceneNode} node A ghost stands for the bed that she is by. */
    const standsFor = (node) => (bedOf(graph.scene, node) ?? node).id;
    this.#picture.onPick = (node) => node && move((turn) => turn.taps[standsFor(node)]);
    pointing.pulls = (node) => (this.#turn?.drags.some(([start]) => start === node.id) ? "line" : undefined);
    pointing.onPull = ({ id }, { x, y }) => this.#turn?.carries && graph.network.moveNode(id, x, y);
    pointing.onLine = (start, end) => {
      if (end) {
        move((turn) => turn.drags.find(([from, to]) => from === start.id && to === standsFor(end))?.[2]);
      }
    };
  }

  /** @param {Turn} turn @param {string} puzzle */
  draw(turn, puzzle) {
    const isSamePuzzle = this.#picture.graph.scene.view.startsWith(`${puzzle}/`);
    const { scene } = turn;
    const turned = scene.turned && { ...scene.turned, view: `${puzzle}/${scene.turned.view}` };
    this.#turn = turn;
    this.#picture.draw({ ...scene, turned, view: `${puzzle}/${scene.view}` }, { glide: isSamePuzzle });
    this.#keepEveryoneInView();
  }

  destroy() {
    this.#picture.destroy();
  }

  /** The camera may have been fitted while someone was drawn elsewhere, to show a wrong move. */
  #keepEveryoneInView() {
    const { graph } = this.#picture;
    const { clientWidth, clientHeight } = graph.holder;
    const places = graph.scene.nodes.map((node) => graph.network.canvasToDOM(node));
    if (places.some(({ x, y }) => Math.min(x, y, clientWidth - x, clientHeight - y) < LEAST_MARGIN)) {
      graph.fit();
    }
  }
}
