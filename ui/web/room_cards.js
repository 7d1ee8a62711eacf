// A card for each room, which fills as a lesson goes on. There may be thousands, so only those that change are touched.

import { element } from "./dom.js";
import { withCommas } from "./words.js";

/** @import { Lesson } from "./lesson.js" */

const SCROLL_MARGIN = 4;

/**
 * Where it must be cut, its last word stays, since that is usually its number.
 * @param {string} name
 */
function roomName(name) {
  const cut = Math.max(0, name.lastIndexOf(" "));
  return element("b", {}, element("i", {}, name.slice(0, cut)), element("i", {}, name.slice(cut)));
}

export class RoomCards {
  title = element("h4");
  list = element("div", { class: "df-cards", role: "group", tabindex: "0", "aria-label": "The rooms" });
  #cards;

  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.#cards = lesson.rooms.map(({ name, filledAt, pair }) => {
      const beds = [element("span"), element("span")];
      const card = element("div", { title: name }, roomName(name), ...beds);
      return { card, beds, filledAt, names: lesson.namesOf(pair) };
    });
    this.list.append(...this.#cards.map(({ card }) => card));
  }

  /** @param {number} at @param {boolean} hasHappened Whether that frame's own rooms are given yet. */
  show(at, hasHappened) {
    let free = 0;
    let firstGiven;
    for (const { card, beds, filledAt, names } of this.#cards) {
      let state = "df-full";
      if (filledAt === at && hasHappened) {
        state = "df-now";
        firstGiven ??= card;
      } else if (filledAt >= at) {
        state = "df-free";
        free += 1;
      }
      if (card.className !== state) {
        card.className = state;
        for (const [position, bed] of beds.entries()) {
          bed.textContent = state === "df-free" ? "" : names[position];
        }
      }
    }
    this.title.textContent = `Rooms: ${withCommas(free)} of ${withCommas(this.#cards.length)} free`;
    if (firstGiven) {
      this.#scrollTo(firstGiven);
    }
  }

  /**
   * `scrollIntoView` would move the page too.
   * @param {HTMLElement} card
   */
  #scrollTo(card) {
    const { list } = this;
    const isAbove = card.offsetTop < list.scrollTop;
    const isBelow = card.offsetTop + card.offsetHeight > list.scrollTop + list.clientHeight;
    if (isAbove || isBelow) {
      list.scrollTop = card.offsetTop - SCROLL_MARGIN;
    }
    list.scrollLeft = card.offsetLeft - SCROLL_MARGIN; // on a phone they are one row
  }
}
