// Keeps one widget alive on each Streamlit element, and passes its messages to Python in a numbered queue.

import { opened } from "./asking.js";
import { Board } from "./board.js";
import { widgetRoot } from "./dom.js";
import { Editor } from "./editor.js";
import { Learn } from "./learn.js";
import { Overview } from "./overview.js";
import { Player } from "./player.js";
import { Rooms } from "./rooms.js";

/** @import { Component, Message, Request } from "./types.js" */

const WIDGETS = { editor: Editor, rooms: Rooms, overview: Overview, player: Player, board: Board, learn: Learn };
const PATIENCE = 3000; // milliseconds, after which an acknowledgement is taken as lost

/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();
let lastNumber = 0;

class Mounted {
  /** @type {((Message | Request) & { number: number })[]} Those that Python has not acknowledged. */
  #queue = [];
  #lastPosted = 0;
  /** @type {Map<number, (json: string) => void>} What to do with the answer to each request. */
  #awaited = new Map();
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
    this.widget = new WIDGETS[widget](this.root, {
      send: (message) => this.#send(message),
      ask: (request) => new Promise((resolve) => this.#awaited.set(this.#send(request), resolve)).then(opened),
      listening,
    });
  }

  /**
   * An unchanged scene reaches the widget as the same object.
   * @param {Component} component
   */
  update(component) {
    const { scene, options, height, seen, answers } = component.data;
    this.component = component;
    this.#queue = this.#queue.filter((message) => message.number > seen);
    if (scene !== this.#json) {
      this.#json = scene;
      this.#scene = JSON.parse(scene);
    }
    this.root.style.setProperty("--df-height", height);
    this.widget.update(this.#scene, options);
    for (const [number, json] of answers) {
      this.#awaited.get(number)?.(json);
      this.#awaited.delete(number);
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

  /** @param {Message | Request} message @returns {number} Its number. */
  #send(message) {
    lastNumber = Math.max(lastNumber + 1, Date.now()); // by the clock, so that numbers still rise after a reload
    this.#queue.push({ ...message, number: lastNumber });
    if (this.#timer === undefined) {
      this.#post();
    }
    return lastNumber;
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
