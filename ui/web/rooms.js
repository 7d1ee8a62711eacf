// Students in their rooms, with arrows of envy. Click to select; drag onto a bed to swap or move.

import { div, legend } from "./dom.js";
import { watchDrags } from "./drag.js";
import { Graph } from "./graph.js";

/** @import { RoomsScene, SceneNode, Send } from "./types.js" */

export class Rooms {
  #graph = new Graph();
  #legend = div("df-legend");

  /** @param {HTMLElement} root @param {Send} [send] Without it, the picture is only to look at. */
  constructor(root, send) {
    root.append(div("df-column", this.#graph.holder, this.#legend));
    if (send) {
      this.#listen(send);
    }
  }

  /** @param {RoomsScene} scene */
  update(scene) {
    this.#legend.replaceChildren(...legend(scene.legend));
    this.#graph.holder.setAttribute("aria-label", scene.description);
    this.#graph.draw(scene);
  }

  destroy() {
    this.#graph.destroy();
  }

  /** @param {Send} send */
  #listen(send) {
    this.#graph.on("click", (node) => {
      if (node && isStudent(node)) {
        send({ do: "select", student: node.id });
      }
    });
    watchDrags(this.#graph, isStudent, (student, bed) => {
      if (bed && bed.room !== student.room) {
        send({ do: "swap", student: student.id, room: bed.room, other: isStudent(bed) ? bed.id : null });
      }
    });
  }
}

/** @param {SceneNode} node */
function isStudent(node) {
  return !node.hollow;
}
