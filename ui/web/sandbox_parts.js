// Controls and words that the sandbox's views share.

import { element, named } from "./dom.js";

export const INVENTED = "Missing rooms and values were invented.";

/**
 * A list that acts on what is picked, and then shows its title again.
 * @param {string} title @param {(value: string) => void} onPick
 */
export function menu(title, onPick) {
  const list = element("select", { class: "df-menu", ...named(title) });
  list.addEventListener("change", () => {
    const { value } = list;
    list.selectedIndex = 0;
    onPick(value);
  });
  fillMenu(list, []);
  return list;
}

/** @param {HTMLSelectElement} list @param {[value: string, text: string][]} entries */
export function fillMenu(list, entries) {
  list.replaceChildren(element("option", { hidden: "" }, list.title), ...options(entries));
}

/** @param {[value: string | number, text: string][]} entries */
export function options(entries) {
  return entries.map(([value, text]) => element("option", { value: String(value) }, text));
}

/** @param {string} text @param {HTMLInputElement} box */
export function labelled(text, box) {
  return element("label", { class: "df-check" }, box, text);
}

export function checkbox() {
  return element("input", { type: "checkbox" });
}

/** A seed for Python to invent with. */
export function newSeed() {
  return crypto.getRandomValues(new Uint16Array(1))[0];
}
