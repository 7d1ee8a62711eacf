// The words and buttons round a puzzle's picture.

import { bold, button, div, element } from "./dom.js";

/** @import { Card, Shelf, State, Turn } from "./story_types.js" */
/** @typedef {(state: State) => void} Move */

/**
 * The story's own text, with the words between two pairs of asterisks in bold.
 * @param {string} text
 */
export function stressed(text) {
  return text.split("**").map((part, position) => (position % 2 ? bold(part) : part));
}

/** @param {Turn} turn @param {string} hint Empty unless she has asked for it. */
export function feedback({ score, said, verdict }, hint) {
  return [
    ...(score ? [element("p", { class: "df-score" }, score)] : []),
    ...(hint ? [element("p", { class: "df-clue" }, bold("Hint: "), hint)] : []),
    ...(said ? [element("p", { class: verdict ? `df-${verdict}` : "" }, said)] : []),
  ];
}

/** @param {Turn} turn @param {Move} move */
export function choices({ shelves, buttons }, move) {
  const row = div("df-answers", ...buttons.map(([label, to]) => button(label, () => move(to))));
  return [...shelves.map((one) => shelf(one, move)), ...(buttons.length > 0 ? [row] : [])];
}

/** @param {Shelf} shelf @param {Move} move */
function shelf([title, rooms], move) {
  const items = rooms.map(([name, worth, to]) => {
    const item = to ? button(`${name} `, () => move(to)) : element("span", {}, `${name} `);
    item.append(bold(String(worth)));
    return item;
  });
  return div("df-shelf", element("h4", {}, `${title}:`), div("", ...items));
}

/**
 * Every puzzle by its chapter, and the words that she has met.
 * @param {Card} card @param {string[]} solved @param {(puzzle: string) => void} open
 */
export function contents({ contents: chapters, terms, puzzle }, solved, open) {
  const lists = chapters.flatMap(([title, stops], position) => [
    element("h4", {}, `${position + 1}. ${title}`),
    div(
      "df-stops",
      ...stops.map(([id, name]) =>
        button(solved.includes(id) ? `✓ ${name}` : name, () => open(id), { "aria-current": String(id === puzzle) }),
      ),
    ),
  ]);
  const words = terms.map(([word, meaning]) => element("p", {}, bold(`${word}. `), meaning));
  return { chapters: lists, words: words.length > 0 ? words : [element("p", {}, "None yet. They come as you play.")] };
}
