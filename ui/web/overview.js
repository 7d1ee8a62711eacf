// Crowds drawn as shapes. A click asks the page to open one.

import { Picture } from "./picture.js";

/** @import { Scene, Server } from "./types.js" */

export class Overview {
  #picture;

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    this.#picture = new Picture(server);
    this.#picture.onPick = (node) => node && server.send({ do: "open", id: node.id });
    root.append(this.#picture.element);
  }

  /** @param {Scene} scene */
  update(scene) {
    this.#picture.draw(scene);
  }

  destroy() {
    this.#picture.destroy();
  }
}
