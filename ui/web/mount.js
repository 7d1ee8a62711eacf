// Keeps one widget alive on each Streamlit element, and passes its messages to Python in a numbered queue.

import { Board } from "./board.js";
import { element, widgetRoot } from "./dom.js";
import { Editor } from "./editor.js";
import { Overview } from "./overview.js";
import { Player } from "./player.js";
import { Rooms } from "./rooms.js";

/** @import { Component, Message } from "./types.js" */

const WIDGETS = { editor: Editor, rooms: Rooms, overview: Overview, player: Player, board: Board };
const PATIENCE = 3000; // milliseconds, after which an acknowledgement is taken as lost

/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();
let lastNumber = 0;

class Mounted {
  /** @type {(Message & { number: number })[]} Those that Python has not acknowledged. */
  #queue = [];
  #lastPosted = 0;
  #lastSaved = lastNumber;
  /** @type {number | undefined} Set while posted messages await their acknowledgement. */
  #timer;
  #json = "";
  /** @type {ReturnType<typeof JSON.parse>} Python sends each widget its own kind of scene. */
  #scene;

  /** @param {Component} component */
  constructor(component) {
    const { widget, listening } = component.data;
    this.component = component;
    this.root = widgetRoot(component.parentElement);
    this.widget = new WIDGETS[widget](this.root, { send: (message) => this.#send(message), listening });
  }

  /**
   * An unchanged scene reaches the widget as the same object.
   * @param {Component} component
   */
  update(component) {
    const { scene, options, height, seen, file } = component.data;
    this.component = component;
    this.#queue = this.#queue.filter((message) => message.number > seen);
    if (scene !== this.#json) {
      this.#json = scene;
      this.#scene = JSON.parse(scene);
    }
    this.root.style.setProperty("--df-height", height);
    this.widget.update(this.#scene, options);
    if (file && file.number > this.#lastSaved) {
      this.#lastSaved = file.number;
      save(`figure${file.ending}`, file.text);
    }
    if (seen >= this.#lastPosted) {
      this.#post();
    }
  }

  destroy() {
    clearTimeout(this.#timer);
    this.widget.destroy();
    this.root.remove();
  }

  /** @param {Message} message */
  #send(message) {
    lastNumber = Math.max(lastNumber + 1, Date.now()); // by the clock, so that numbers still rise after a reload
    this.#queue.push({ ...message, number: lastNumber });
    if (this.#timer === undefined) {
      this.#post();
    }
  }

  /** One batch at a time. A second would make Streamlit stop the callback halfway through a message of the first. */
  #post() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const newest = this.#queue.at(-1);
    if (newest && newest.number > this.#lastPosted) {
      this.#lastPosted = newest.number;
      this.#timer = setTimeout(() => this.#post(), PATIENCE);
      this.component.setStateValue("events", [...this.#queue]);
    }
  }
}

/** @param {string} name @param {string} text */
function save(name, text) {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), PATIENCE);
}

/** @param {Component} component */
export function attach(component) {
  const canvas = mounted.get(component.parentElement) ?? new Mounted(component);
  mounted.set(component.parentElement, canvas);
  canvas.update(component);
}

/** @param {Component} component */
export function detach({ parentElement }) {
  mounted.get(parentElement)?.destroy();
  mounted.delete(parentElement);
}

window.dormfair = { attach, detach };
window.dispatchEvent(new Event("dormfair-ready"));
