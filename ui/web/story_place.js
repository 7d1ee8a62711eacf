// Where the learner is in the story, and what she has solved. It is kept in her browser, and sent nowhere.

const KEY = "dormfair-story";
const VERSION = 1;

/** @typedef {{ at: string, solved: string[] }} Place */

/** @returns {Place} */
export function loadPlace() {
  try {
    const { at, solved } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return { at: typeof at === "string" ? at : "", solved: Array.isArray(solved) ? solved : [] };
  } catch {
    return { at: "", solved: [] };
  }
}

/** @param {Place} place */
export function keepPlace(place) {
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...place }));
  } catch {
    // A browser may refuse to store anything. The story still plays.
  }
}
