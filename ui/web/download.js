// Hands the user a file.

import { element } from "./dom.js";

const KEPT_FOR = 3000; // milliseconds, in which the browser begins to save it

/** @param {string} name @param {string} text */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}
