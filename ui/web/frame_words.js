// The words beside a frame's picture: its caption, the pseudocode, the inspector and the rankings.

import { bold, button, div, element } from "./dom.js";
import { listed } from "./words.js";

/** @import { Lesson } from "./lesson.js" */
/** @import { Choice, Frame, RankedRoom, Send } from "./types.js" */

const MOST_CHOICES = 6;
const MOST_NAMES = 14;
const OFFERS = {
  thin: ["Thin the ties", "Open a copy with fewer friendships, in which A is not empty"],
  "case4-first": ["Take Case 4 instead", "Break the order of the cases, and see what happens"],
  example: ["Show me harm", "Open an example in which this broken rule hurts someone"],
};

/** @param {Frame} frame @param {string} praise @param {Send} [send] Without it, nothing is offered. */
export function caption({ told, choices, offer }, praise, send) {
  const [title, happens, whyNow, , terms] = told;
  /** @type {HTMLElement[]} */
  const parts = [element("h3", {}, praise ? `✓ ${praise} ${title}` : title)];
  if (send && choices.length > 0) {
    const fields = choices.slice(0, MOST_CHOICES).map((choice) => choiceField(choice, send));
    parts.push(div("df-controls df-choices", bold("Your choice:"), ...fields));
  }
  parts.push(element("p", {}, happens));
  if (whyNow) {
    parts.push(element("p", {}, whyNow));
  }
  if (terms) {
    parts.push(element("p", { class: "df-terms" }, terms));
  }
  if (send && offer) {
    const [text, about] = OFFERS[offer];
    const take = button(text, () => send({ do: "offer", offer }), { title: about });
    parts.splice(1, 0, div("df-offer", take));
  }
  return parts;
}

/**
 * Why a step causes no envy; or at the end, why the chosen student has none.
 * @param {Lesson} lesson @param {number} at @param {number | undefined} chosen
 */
export function reassurance({ data, lastFrame }, at, chosen) {
  const { told, marks } = data.frames[at];
  const [, , , noEnvy] = told;
  if (at === lastFrame && chosen !== undefined && chosen < data.students) {
    const question = `Why is this student ${marks[chosen]?.envious ? "envious" : "content"}?`;
    return [element("h4", {}, question), element("p", {}, data.reasons[chosen])];
  }
  return noEnvy ? [element("h4", {}, data.warning ? "Is there envy?" : "Why no envy?"), element("p", {}, noEnvy)] : [];
}

/** @param {Choice} choice @param {Send} send */
function choiceField({ number, asked, options, taken }, send) {
  const list = element("select", {}, ...options.map((text) => element("option", {}, text)));
  list.selectedIndex = taken;
  list.addEventListener("change", () => send({ do: "choose", decision: number, option: list.selectedIndex }));
  return element("label", {}, `${asked} `, list);
}

/**
 * A line is in plain words, or left out, until its terms have been defined.
 * @param {Lesson} lesson @param {number} at @param {string} currentLine
 */
export function pseudocode({ data }, at, currentLine) {
  const lines = Object.entries(data.pseudocode).flatMap(([line, formal]) => {
    const [plain = "", until = 0] = data.plain_code[line] ?? [];
    const text = at < until ? plain : formal;
    return text ? [{ line, text }] : [];
  });
  return lines.map(({ line, text }) => {
    const isCurrent = line === currentLine;
    const [, number, words] = text.match(/^(\D*\d) (.*)$/) ?? [];
    const attributes = { class: isCurrent ? "df-line df-now" : "df-line", "aria-current": String(isCurrent) };
    return element("div", { ...attributes, "data-line": line }, bold(number), element("span", {}, words));
  });
}

/**
 * A tight set stays tight for later rounds, so Hall's condition would give away their answers too.
 * @param {Lesson} lesson @param {number} at @param {boolean} isPredicting
 */
export function inspection(lesson, at, isPredicting) {
  const hall = isPredicting ? "is hidden while Predict is on" : lesson.data.frames[at].hall;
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
    return element("span", { class: "df-now" }, `✓ ${name}: `, bold(worth));
  }
  return element("span", {}, worth ? `${name}: ` : name, bold(worth));
}
