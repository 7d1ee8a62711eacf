// The words beside a frame's picture: its caption, the pseudocode, the inspector and the rankings.

import { bold, div, element } from "./dom.js";
import { listed } from "./words.js";

/** @import { Lesson } from "./lesson.js" */
/** @import { Choice, Frame, RankedRoom, Send } from "./types.js" */

const MOST_CHOICES = 6;
const MOST_NAMES = 14;

/** @param {Frame} frame @param {string} praise @param {Send} [send] Without it, no choices are offered. */
export function caption(frame, praise, send) {
  const title = element("h3", {}, frame.title);
  if (praise) {
    title.prepend(element("span", { class: "df-right" }, `✓ ${praise} `));
  }
  /** @type {HTMLElement[]} */
  const parts = [title];
  if (send && frame.choices.length > 0) {
    const fields = frame.choices.slice(0, MOST_CHOICES).map((choice) => choiceField(choice, send));
    parts.push(div("df-controls df-choices", bold("Your choice:"), ...fields));
  }

  const why = element("p", { class: "df-why" });
  if (frame.why_now) {
    why.append(`${frame.why_now} `);
  }
  if (frame.placed.length > 0) {
    why.append(bold("No envy? "));
  }
  why.append(frame.no_envy);
  return [...parts, element("p", {}, frame.happens), why];
}

/** @param {Choice} choice @param {Send} send */
function choiceField({ number, asked, options, taken }, send) {
  const list = element("select", {}, ...options.map((text) => element("option", {}, text)));
  list.selectedIndex = taken;
  list.addEventListener("change", () => send({ do: "choose", decision: number, option: list.selectedIndex }));
  return element("label", {}, `${asked} `, list);
}

/** @param {Lesson} lesson @param {string} currentLine */
export function pseudocode(lesson, currentLine) {
  return Object.entries(lesson.data.pseudocode).map(([line, text]) => {
    const isCurrent = line === currentLine;
    return element("div", { class: isCurrent ? "df-line df-now" : "df-line", "aria-current": String(isCurrent) }, text);
  });
}

/** @param {Lesson} lesson @param {number} at @param {string} hall How Hall's condition stands, if that may be told. */
export function inspection(lesson, at, hall) {
  const freeRooms = lesson.rooms.filter((room) => room.filledAt >= at).map((room) => room.name);
  return [
    element("h4", {}, "As this step begins"),
    countedList("A", lesson.namesOf(lesson.waiting(lesson.data.tutte, at))),
    countedList("L", lesson.namesOf(lesson.waiting(lesson.data.lone, at))),
    countedList("Free rooms", freeRooms),
    element("p", {}, bold("Hall’s condition "), hall || "is shown for each round of the loop"),
  ];
}

/** @param {string} title @param {string[]} names */
function countedList(title, names) {
  return element("p", {}, bold(`${title} (${names.length}): `), listed(names, MOST_NAMES) || "none");
}

/** @param {Frame} frame */
export function rankings(frame) {
  return frame.rankings.flatMap(({ who, rooms }) => [
    element("h4", {}, `Free rooms, best first, for ${who}`),
    div("df-chips", ...rooms.map(chip)),
  ]);
}

/** @param {RankedRoom} room */
function chip({ name, worth, given }) {
  if (given) {
    return element("span", { class: "df-now" }, `✓ ${name} `, bold(worth));
  }
  return element("span", {}, `${name} `, bold(worth));
}
