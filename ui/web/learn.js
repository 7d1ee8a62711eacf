// The story, on either host. Python says what each move leads to; this shows a card, and keeps the learner's place.

import { button, div, element, named } from "./dom.js";
import { Sandbox } from "./sandbox.js";
import { StoryPicture } from "./story_picture.js";
import { keepPlace, loadPlace } from "./story_place.js";
import { choices, contents, feedback, stressed } from "./story_words.js";

/** @import { Card, State, Turn } from "./story_types.js" */
/** @import { Server } from "./types.js" */

const BEGINNING = "swap/";

export class Learn {
  #root;
  #server;
  #picture = new StoryPicture((choose) => this.#move(choose));
  #progress = div("df-progress");
  #title = element("h3", { tabindex: "-1", "aria-level": "2" });
  #task = element("p", { class: "df-task", "aria-live": "polite" });
  #feedback = element("div", { class: "df-feedback", role: "status" });
  #choices = div("df-choices-now");
  #lesson = div("df-lesson");
  #buttons = {
    undo: button("Undo", () => this.#undo()),
    again: button("Try again", () => this.#open(this.#card?.puzzle ?? "")),
    hint: button("Hint", () => this.#showHint()),
    skip: button("Skip", () => this.#skip(), { title: "See an answer, and go on" }),
    next: button("Next ›", () => this.#next(), { class: "df-primary" }),
  };
  #puzzle = div("df-puzzle");
  #ending = div("df-ending");
  /** @type {Sandbox | undefined} While it is shown. */
  #sandbox;

  #place = loadPlace();
  /** @type {Card | undefined} */
  #card;
  /** @type {string[]} The addresses of this puzzle's cards so far. The last is the one shown. */
  #trail = [];
  /** @type {Promise<unknown>} Each action waits for the card that the one before it brings. */
  #pending = Promise.resolve();
  /** It stands on Home, with the first puzzle only. */
  #isDoorway = false;
  #hasStarted = false;

  /** @param {HTMLElement} root @param {Server} server */
  constructor(root, server) {
    this.#root = root;
    this.#server = server;
    const menus = div(
      "df-group",
      button("Chapters", () => this.#then(() => this.#showList("chapters"))),
      button("Words", () => this.#then(() => this.#showList("words")), { title: "What the words so far mean" }),
    );
    const telling = element("div", { class: "df-reply", tabindex: "0", role: "group", ...named("What happened") });
    telling.append(this.#feedback, this.#lesson, this.#choices);
    this.#puzzle.append(this.#task, this.#picture.element, telling, div("df-ways", ...Object.values(this.#buttons)));
    root.classList.add("df-learn");
    root.append(div("df-heading", div("", this.#progress, this.#title), menus), this.#puzzle, this.#ending);
  }

  /** @param {Card} [first] The story's first card, if the host has it at hand. @param {{ doorway?: boolean }} [options] */
  update(first, { doorway = false } = {}) {
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      this.#isDoorway = doorway;
      this.#root.classList.toggle("df-doorway", doorway);
      const at = (!doorway && this.#place.at) || BEGINNING;
      this.#then(() => this.#show([at], at === BEGINNING ? first : undefined));
    } else if (this.#card?.turn) {
      this.#picture.draw(this.#card.turn, this.#card.puzzle); // perhaps the theme changed
    }
    this.#sandbox?.update();
  }

  destroy() {
    this.#sandbox?.destroy();
    this.#picture.destroy();
  }

  /** @param {() => unknown} action */
  #then(action) {
    this.#pending = this.#pending.then(action).catch((error) => {
      this.#root.removeAttribute("aria-busy");
      this.#feedback.replaceChildren(element("p", { class: "df-wrong" }, error.message));
    });
  }

  /** @param {(turn: Turn) => State | undefined} choose */
  #move(choose) {
    this.#then(() => {
      const state = this.#card?.turn && choose(this.#card.turn);
      return state ? this.#show([...this.#trail, `${this.#card?.puzzle}/${JSON.stringify(state)}`]) : undefined;
    });
  }

  #undo() {
    this.#then(() => this.#show(this.#trail.length > 1 ? this.#trail.slice(0, -1) : [`${this.#card?.puzzle}/`]));
  }

  #skip() {
    this.#then(() => this.#show([...this.#trail, `${this.#card?.puzzle}/solved`]));
  }

  /** @param {string} puzzle */
  #open(puzzle) {
    this.#then(async () => {
      await this.#show([`${puzzle}/`]);
      this.#title.focus({ preventScroll: true });
      this.#progress.scrollIntoView({ block: "nearest" });
    });
  }

  #next() {
    const stops = this.#card?.contents.flatMap(([, puzzles]) => puzzles.map(([id]) => id)) ?? [];
    const next = stops[stops.indexOf(this.#card?.puzzle ?? "") + 1];
    if (!this.#isDoorway) {
      this.#open(next);
      return;
    }
    const hasGoneFurther = stops.indexOf(this.#place.at.split("/")[0]) > 0;
    keepPlace({ ...this.#place, at: hasGoneFurther ? this.#place.at : `${next}/` });
    this.#server.send({ do: "learn" });
  }

  /** @param {string[]} trail @param {Card} [atHand] */
  async #show(trail, atHand) {
    const at = trail.at(-1) ?? "";
    this.#root.setAttribute("aria-busy", "true");
    /** @type {Card} */
    const card = atHand ?? (await this.#server.ask({ ask: "story", at }));
    this.#root.removeAttribute("aria-busy");
    this.#card = card;
    this.#trail = trail;
    this.#remember(card, at);
    this.#drawHeading(card);
    this.#sandbox?.destroy();
    this.#sandbox = undefined;
    this.#puzzle.hidden = !card.turn;
    this.#ending.hidden = card.turn !== null;
    if (card.turn) {
      this.#drawPuzzle(card, card.turn, at);
    } else {
      this.#ending.replaceChildren(element("p", {}, ...stressed(card.task)));
      this.#sandbox = new Sandbox(this.#ending, this.#server);
      this.#sandbox.update();
    }
  }

  /** @param {Card} card @param {string} at */
  #remember(card, at) {
    const solved = [...new Set([...this.#place.solved, ...loadPlace().solved])]; // another tab may have solved more
    const isOwnAnswer = card.lesson.length > 0 && !at.endsWith("/solved");
    this.#place = {
      at: this.#isDoorway ? this.#place.at : at,
      solved: isOwnAnswer && !solved.includes(card.puzzle) ? [...solved, card.puzzle] : solved,
    };
    keepPlace(this.#place);
  }

  /** @param {Card} card */
  #drawHeading({ contents: chapters, puzzle }) {
    const marks = chapters.map(([chapter, stops], position) => {
      const dots = stops.map(([id, title]) => {
        if (id === puzzle) {
          this.#title.replaceChildren(element("small", {}, `${position + 1}. ${chapter}`), " ", title);
        }
        const isSolved = this.#place.solved.includes(id);
        return element("i", { class: `${id === puzzle ? "df-here" : ""} ${isSolved ? "df-done" : ""}` });
      });
      return element("span", {}, ...dots);
    });
    this.#progress.replaceChildren(...marks);
  }

  /** @param {Card} card @param {Turn} turn @param {string} at */
  #drawPuzzle(card, turn, at) {
    const isSolved = turn.right_move === null;
    const { undo, again, hint, skip, next } = this.#buttons;
    const focused = document.activeElement;
    const hadFocus = this.#puzzle.contains(focused);

    this.#puzzle.classList.toggle("df-solved", isSolved);
    this.#task.replaceChildren(...stressed(card.task));
    this.#feedback.replaceChildren(...feedback(turn, ""));
    this.#choices.replaceChildren(...choices(turn, (state) => this.#choose(turn, state)));
    this.#lesson.replaceChildren(...card.lesson.map((text) => element("p", {}, ...stressed(text))));
    this.#feedback.parentElement?.scrollTo(0, 0);
    undo.disabled = at.endsWith("/");
    for (const control of [undo, hint, skip]) {
      control.hidden = isSolved;
    }
    for (const control of [again, next]) {
      control.hidden = !isSolved;
    }
    this.#picture.draw(turn, card.puzzle); // last, since it measures the page
    if (hadFocus && (isSolved || !focused?.isConnected)) {
      const first = this.#choices.querySelector("button") ?? this.#picture.element.querySelector(".df-graph");
      /** @type {HTMLElement | null} */ (isSolved ? next : first)?.focus({ preventScroll: true });
    }
  }

  /**
   * A button belongs to the turn that it was drawn for, so a second click on it does nothing.
   * @param {Turn} turn @param {State} state
   */
  #choose(turn, state) {
    this.#move((now) => (now === turn ? state : undefined));
  }

  #showHint() {
    if (this.#card?.turn) {
      this.#feedback.replaceChildren(...feedback(this.#card.turn, this.#card.hint));
      this.#feedback.parentElement?.scrollTo(0, 0);
    }
  }

  /** @param {"chapters" | "words"} which */
  #showList(which) {
    if (!this.#card) {
      return;
    }
    const lists = contents(this.#card, this.#place.solved, (puzzle) => {
      dialog.close();
      this.#open(puzzle);
    });
    const title = which === "chapters" ? "Chapters" : "The words so far";
    const heading = div(
      "df-heading",
      element("h3", {}, title),
      button("Close", () => dialog.close()),
    );
    const dialog = element("dialog", { "aria-label": title }, heading, ...lists[which]);
    dialog.addEventListener("close", () => dialog.remove());
    this.#root.append(dialog);
    dialog.showModal();
  }
}
