// The step-through player, on the page and in an exported lesson.

import { keepSlideInAddress, showLink, takeSlideOfAddress } from "./address.js";
import { button, div, element, isPressed } from "./dom.js";
import { distances, frameScene } from "./frame_scene.js";
import { caption, inspection, pseudocode, rankings, reassurance } from "./frame_words.js";
import { Lesson } from "./lesson.js";
import { Picture } from "./picture.js";
import { Controls } from "./player_controls.js";
import { Question } from "./question.js";
import { RoomCards } from "./room_cards.js";

/** @import { LessonData, Scene, SceneNode, Server } from "./types.js" */

/** @type {Map<string, number>} The frame that each lesson was left at, so that it survives a page switch. */
const bookmarks = new Map();

export class Player {
  #root;
  #picture;
  #warning = element("div", { class: "df-warning", role: "status" });
  #backOut = button("‹ Back to the whole", () => this.#choose(undefined), { class: "df-back-out" });
  #caption = panel("df-caption", "What happens");
  #reassurance = panel("df-why", "Why no envy");
  #code = panel("df-code", "The algorithm");
  #rooms = div("df-rooms");
  #ranking = panel("df-ranking", "How the free rooms rank");
  #controls;
  #send;
  #isOnServer;
  #link = "";

  /** @type {{ lesson: Lesson, cards: RoomCards } | undefined} */
  #loaded;
  #at = 0;
  /** @type {Question | undefined} Asked before the frame is shown. */
  #question;
  #praise = "";
  /** @type {number | undefined} A student whom the learner has clicked or looked up. */
  #chosen;
  /** @type {number[] | undefined} The members of a crowd that she has clicked. */
  #opened;
  /** @type {number | undefined} */
  #timer;

  /** @param {HTMLElement} root @param {Server} [server] */
  constructor(root, server) {
    this.#send = server?.listening ? server.send : undefined;
    this.#root = root;
    this.#isOnServer = server !== undefined;
    this.#picture = new Picture(server);
    this.#controls = new Controls({
      jump: (at) => this.#jump(at),
      back: () => this.#jump(this.#at - 1),
      forward: () => this.#forward(),
      playOrPause: () => (this.#timer === undefined ? this.#play() : this.#pause()),
      changeSpeed: () => this.#waitAfresh(),
      find: (name) => this.#find(name),
      changePredicting: () => this.#askOrShow(this.#at),
      changeView: () => this.#choose(this.#chosen),
      changePresenting: () => root.classList.toggle("df-presenting"),
      showLink: () => showLink(root, this.#link, this.#at),
    });
    root.classList.add("df-player");
    this.#caption.setAttribute("aria-live", "polite");
    this.#reassurance.setAttribute("aria-live", "polite");
    this.#picture.element.firstElementChild?.append(this.#backOut);
    root.append(
      this.#controls.row,
      div("df-column", this.#warning, this.#picture.element),
      div("df-telling", this.#caption, this.#reassurance),
      div("df-side", this.#code, this.#rooms, this.#ranking),
    );
    this.#picture.onPick = (node) => this.#pick(node);
    this.#picture.pointing.onSwipe = (direction) => (direction > 0 ? this.#forward() : this.#jump(this.#at - 1));
  }

  /** @param {LessonData} data @param {{ link?: string | null }} options */
  update(data, { link } = {}) {
    this.#link = link ?? "";
    this.#controls.link.hidden = typeof link !== "string";
    const old = this.#loaded?.lesson;
    if (old?.data === data) {
      this.#draw(); // perhaps the theme changed
      return;
    }
    const lesson = new Lesson(data);
    const cards = new RoomCards(lesson);
    this.#loaded = { lesson, cards };
    this.#rooms.replaceChildren(cards.title, cards.list);
    const giving = [data.views.parts, data.views.star].filter((view) => view?.nodes.length !== 0);
    this.#root.classList.toggle("df-housed", giving.every(hasBeds));
    this.#root.classList.toggle("df-housed-upright", giving.map((view) => view?.turned).every(hasBeds));
    this.#warning.textContent = data.warning;
    this.#root.classList.toggle("df-broken", data.warning !== "");
    this.#root.classList.toggle(
      "df-choosing",
      data.frames.some((frame) => frame.choices.length > 0),
    );
    this.#controls.suggest(data.names.slice(0, data.students));
    this.#controls.list(data.chapters);
    this.#controls.offer(distances(lesson));
    this.#chosen = undefined;

    if (old?.data.name === data.name) {
      // A changed run may be longer, and its end is what she was looking at.
      this.#show(this.#at === old.lastFrame ? lesson.lastFrame : this.#at);
    } else {
      this.#show(takeSlideOfAddress() ?? bookmarks.get(data.name) ?? data.start);
    }
  }

  destroy() {
    this.#pause();
    this.#controls.destroy();
    this.#picture.destroy();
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
    if (this.#at === this.#lesson.lastFrame) {
      this.#show(0);
    }
    this.#wait();
  }

  /** For as long as this slide takes to read. Reaching a question or the end pauses. */
  #wait() {
    const milliseconds = this.#controls.millisecondsFor(this.#lesson.wordCount(this.#at));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#advance();
      this.#waitAfresh();
    }, milliseconds);
    this.#controls.showPlaying(milliseconds);
  }

  #waitAfresh() {
    if (this.#timer !== undefined) {
      this.#wait();
    }
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#controls.showPaused();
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
    this.#chosen = undefined;
    this.#question = new Question(
      this.#lesson,
      at,
      () => this.#draw(),
      (praise) => this.#show(at, praise),
      this.#send,
    );
    this.#draw();
  }

  /** @param {number} at Beyond either end means that end. */
  #show(at, praise = "") {
    const { lastFrame, data } = this.#lesson;
    const wanted = Math.max(0, Math.min(lastFrame, at));
    if (wanted !== this.#at) {
      this.#chosen = undefined;
    }
    this.#at = wanted;
    this.#opened = undefined;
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
    const student = name ? this.#lesson.find(name) : undefined;
    this.#jump(student === undefined ? this.#at : this.#lesson.placedAt[student]);
    this.#choose(student);
    if (name && student === undefined) {
      this.#caption.prepend(element("p", { class: "df-wrong" }, `No student is called “${name}”.`));
    }
  }

  /** @param {SceneNode | undefined} node */
  #pick(node) {
    const vertex = typeof node?.id === "number" && node.id >= 0 ? node.id : undefined;
    if (node?.members) {
      this.#open(node.members);
    } else if (this.#question && vertex !== undefined) {
      this.#question.toggle(vertex);
    } else if (vertex !== undefined) {
      this.#chosen = vertex === this.#chosen ? undefined : vertex;
      this.#draw();
    }
  }

  /** @param {number | undefined} student */
  #choose(student) {
    this.#chosen = student;
    this.#opened = undefined;
    this.#draw();
  }

  /** @param {number[]} members */
  #open(members) {
    const { graph } = this.#picture;
    const inside = new Set(members);
    this.#opened = members;
    this.#draw();
    if (graph.scene.boxes.length > 0) {
      graph.camera.closeIn({ nodes: graph.scene.nodes.filter((node) => inside.has(Number(node.id))), boxes: [] });
    }
  }

  #draw() {
    const { lesson, cards } = this.#current;
    const at = this.#at;
    const question = this.#question;
    const frame = question?.frameSoFar ?? lesson.data.frames[at];
    const viewpoint = { distance: this.#controls.distance, chosen: this.#chosen, opened: this.#opened };
    const scene = frameScene(lesson, at, frame, viewpoint);
    const hasLeftTheWhole =
      this.#opened !== undefined || (this.#chosen !== undefined && scene.view.includes("close-up"));

    this.#backOut.hidden = !hasLeftTheWhole;
    this.#controls.showPosition(at, lesson.data.frames.length);
    this.#controls.showChapter(question ? at - 1 : at);
    this.#caption.replaceChildren(...(question ? question.elements() : caption(frame, this.#praise, this.#send)));
    this.#reassurance.replaceChildren(...(question ? [] : reassurance(lesson, at, this.#chosen)));
    if (isPressed(this.#controls.inspect)) {
      this.#code.replaceChildren(...inspection(lesson, at, isPressed(this.#controls.predict)));
    } else {
      this.#code.replaceChildren(...pseudocode(lesson, at, question ? "loop" : frame.line));
    }
    this.#ranking.replaceChildren(...(question ? [] : rankings(frame)));
    cards.show(at, !question);
    this.#picture.draw(scene, { glide: true }); // last, since it may measure the page
    if (this.#isOnServer) {
      keepSlideInAddress(at);
    }
  }
}

/** @param {Scene | null | undefined} view */
function hasBeds(view) {
  return view?.nodes.some((node) => node.twin_of !== undefined) ?? false;
}

/**
 * It may have to scroll, so the keyboard can reach it.
 * @param {string} className @param {string} label
 */
function panel(className, label) {
  return element("div", { class: className, role: "group", tabindex: "0", "aria-label": label });
}
