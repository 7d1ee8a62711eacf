// The step-through player, on the page and in an exported lesson.

import { div, element, isPressed, legend, setPressed } from "./dom.js";
import { frameScene } from "./frame_scene.js";
import { caption, inspection, pseudocode, rankings } from "./frame_words.js";
import { Graph } from "./graph.js";
import { Lesson } from "./lesson.js";
import { Controls } from "./player_controls.js";
import { Question } from "./question.js";
import { RoomCards } from "./room_cards.js";

/** @import { LessonData, Send } from "./types.js" */

const MOST_WITHOUT_CLOSE_UP = 24; // beds; with more, a close-up is offered
const MOST_STARTED_WHOLE = 90; // with more, the lesson starts close up

/** @type {Map<string, number>} The frame that each lesson was left at, so that it survives a page switch. */
const bookmarks = new Map();

export class Player {
  #graph = new Graph();
  #note = div("df-note");
  #legend = div("df-legend");
  #caption = element("div", { class: "df-caption", "aria-live": "polite" });
  #code = div("df-code");
  #rooms = div("df-rooms");
  #ranking = div("df-ranking");
  #controls;
  #send;

  /** @type {{ lesson: Lesson, cards: RoomCards } | undefined} */
  #loaded;
  #at = 0;
  /** @type {Question | undefined} Asked before the frame is shown. */
  #question;
  #praise = "";
  /** @type {number | undefined} A student whom the learner has looked up. */
  #sought;
  /** @type {number | undefined} */
  #timer;

  /** @param {HTMLElement} root @param {Send} [send] */
  constructor(root, send) {
    this.#send = send;
    this.#controls = new Controls({
      jump: (at) => this.#jump(at),
      back: () => this.#jump(this.#at - 1),
      forward: () => this.#forward(),
      playOrPause: () => (this.#timer === undefined ? this.#play() : this.#pause()),
      changeSpeed: () => this.#changeSpeed(),
      find: (name) => this.#find(name),
      changePredicting: () => this.#askOrShow(this.#at),
      changeView: () => this.#show(this.#at),
      changePresenting: () => root.classList.toggle("df-presenting"),
    });
    root.classList.add("df-player");
    root.append(
      this.#controls.row,
      div("df-column", this.#graph.holder, this.#legend, this.#caption),
      div("df-side", this.#code, this.#rooms, this.#ranking),
    );
    this.#graph.holder.append(this.#note);
    this.#graph.on("click", (node) => {
      if (node) {
        this.#question?.toggle(Number(node.id));
      }
    });
  }

  /** @param {LessonData} data */
  update(data) {
    const old = this.#loaded?.lesson;
    if (old?.data === data) {
      this.#draw(); // perhaps the theme changed
      return;
    }
    const lesson = new Lesson(data);
    const cards = new RoomCards(lesson);
    this.#loaded = { lesson, cards };
    this.#rooms.replaceChildren(cards.title, cards.list);
    this.#controls.suggest(data.names.slice(0, data.students));
    this.#controls.closeUp.hidden = !data.views || data.names.length <= MOST_WITHOUT_CLOSE_UP;

    if (old?.data.name === data.name) {
      // A changed run may be longer, and its end is what she was looking at.
      this.#show(this.#at === old.lastFrame ? lesson.lastFrame : this.#at);
    } else {
      this.#sought = undefined;
      setPressed(this.#controls.closeUp, data.names.length > MOST_STARTED_WHOLE);
      this.#show(bookmarks.get(data.name) ?? data.frames.findIndex((frame) => frame.line === data.start_at));
    }
  }

  destroy() {
    this.#pause();
    this.#controls.destroy();
    this.#graph.destroy();
  }

  get #lesson() {
    return this.#current.lesson;
  }

  get #current() {
    if (!this.#loaded) {
      throw new Error("The player has not been given a lesson.");
    }
    return this.#loaded;
  }

  #play() {
    this.#timer = setInterval(() => this.#advance(), this.#controls.millisecondsPerFrame);
    this.#controls.showPlaying(true);
    if (this.#at === this.#lesson.lastFrame) {
      this.#show(0);
    }
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#controls.showPlaying(false);
  }

  #changeSpeed() {
    if (this.#timer !== undefined) {
      this.#pause();
      this.#play();
    }
  }

  /** @param {number} at */
  #jump(at) {
    this.#pause();
    this.#show(at);
  }

  #forward() {
    this.#pause();
    this.#advance();
  }

  /** From a question to its answer, or else to the next frame. */
  #advance() {
    this.#askOrShow(this.#question ? this.#at : this.#at + 1);
  }

  /** @param {number} at */
  #askOrShow(at) {
    const isRound = at <= this.#lesson.lastFrame && this.#lesson.data.frames[at].why_wrong.length > 0;
    if (this.#question || !isRound || !isPressed(this.#controls.predict)) {
      this.#show(at);
      return;
    }
    this.#pause();
    this.#at = at;
    this.#question = new Question(
      this.#lesson,
      at,
      () => this.#draw(),
      (praise) => this.#show(at, praise),
    );
    this.#draw();
  }

  /** @param {number} at Beyond either end means that end. */
  #show(at, praise = "") {
    const { lastFrame, data } = this.#lesson;
    this.#at = Math.max(0, Math.min(lastFrame, at));
    this.#question = undefined;
    this.#praise = praise;
    if (this.#at === lastFrame) {
      this.#pause();
    }
    bookmarks.set(data.name, this.#at);
    this.#draw();
  }

  /** @param {string} name */
  #find(name) {
    this.#sought = name ? this.#lesson.find(name) : undefined;
    this.#jump(this.#sought === undefined ? this.#at : this.#lesson.placedAt[this.#sought]);
    if (name && this.#sought === undefined) {
      this.#note.textContent = `No student is called “${name}”`;
    }
  }

  #draw() {
    const { lesson, cards } = this.#current;
    const at = this.#at;
    const question = this.#question;
    const frame = lesson.data.frames[at];
    const wantsCloseUp = isPressed(this.#controls.closeUp);
    const scene = frameScene(lesson, at, { wantsCloseUp, guess: question?.guess, sought: this.#sought });

    this.#graph.draw(scene);
    this.#note.textContent = scene.note;
    this.#legend.replaceChildren(...legend(scene.legend));
    this.#controls.showPosition(at, lesson.data.frames.length);
    this.#caption.replaceChildren(...(question ? question.elements() : caption(frame, this.#praise, this.#send)));
    if (isPressed(this.#controls.inspect)) {
      this.#code.replaceChildren(...inspection(lesson, at, question ? "" : frame.hall));
    } else {
      this.#code.replaceChildren(...pseudocode(lesson, question ? "loop" : frame.line));
    }
    cards.show(at, !question);
    this.#ranking.replaceChildren(...(question ? [] : rankings(frame)));
  }
}
