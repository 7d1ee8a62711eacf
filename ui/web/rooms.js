// Students in their rooms, with arrows of envy. Click to select; drag onto a bed to swap or move.

import { Picture } from "./picture.js";

/** @import { Scene, SceneNode, Send, Server } from "./types.js" */

const GHOST_PREFIX = "ghost by "; // as in core/pictures/roster_picture.py

/**
 * The bed that a node stands for: its own, or for a ghost the one that she stands by.
 * @param {Scene} scene @param {SceneNode | undefined} node
 */
export function bedOf(scene, node) {
  return scene.nodes.find((bed) => node?.id === `${GHOST_PREFIX}${bed.id}`) ?? node;
}

export class Rooms {
  #picture;

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    this.#picture = new Picture(server);
    root.append(this.#picture.element);
    if (server.listening) {
      this.#listen(server.send);
    }
  }

  /** @param {Scene} scene */
  update(scene) {
    this.#picture.draw(scene, { glide: true });
  }

  destroy() {
    this.#picture.destroy();
  }

  /** @param {Send} send */
  #listen(send) {
    const picture = this.#picture;

    /** @param {SceneNode | undefined} node */
    function sleeperAt(node) {
      const bed = bedOf(picture.graph.scene, node);
      return bed?.hollow ? undefined : bed;
    }

    /** @param {SceneNode | undefined} start @param {SceneNode | undefined} end */
    function swap(start, end) {
      const student = sleeperAt(start);
      const bed = bedOf(picture.graph.scene, end);
      if (student && bed && bed.room !== student.room) {
        send({ do: "swap", student: student.id, room: bed.room, other: bed.hollow ? null : bed.id });
      }
    }

    picture.onPick = (node) => {
      const student = sleeperAt(node);
      if (student) {
        send({ do: "select", student: student.id });
      }
    };
    picture.pointing.pulls = (node) => (sleeperAt(node) ? "line" : undefined);
    picture.pointing.onLine = swap;
    picture.keys.s = (bed) => {
      const selected = picture.graph.scene.nodes.find((node) => node.ring);
      swap(selected, bed);
    };
    picture.keysInWords = "S swaps with the selected student.";
  }
}
