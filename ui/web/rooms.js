// Students in their rooms, with arrows of envy. Click to select; drag onto a bed to swap or move.

import { Picture } from "./picture.js";

/** @import { Scene, SceneNode, Send, Server } from "./types.js" */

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

    /** @param {SceneNode | undefined} student @param {SceneNode | undefined} bed */
    function swap(student, bed) {
      if (student && bed && bed.room !== student.room) {
        send({ do: "swap", student: student.id, room: bed.room, other: bed.hollow ? null : bed.id });
      }
    }

    picture.onPick = (node) => node && !node.hollow && send({ do: "select", student: node.id });
    picture.pointing.pulls = (node) => (node.hollow ? undefined : "line");
    picture.pointing.onLine = swap;
    picture.keys.s = (bed) => {
      const selected = picture.graph.scene.nodes.find((node) => node.ring);
      swap(selected, bed);
    };
    picture.keysInWords = "S swaps with the selected student.";
  }
}
