// Who answers a request on the static site: a file for each puzzle of the first chapter, and otherwise Python.

import { opened } from "./asking.js";

/** @import { Python } from "./site_python.js" */
/** @import { Request, Server } from "./types.js" */

/** @param {Python} python @param {Record<string, string>} puzzles The file of each. @returns {Server} */
export function siteServer(python, puzzles) {
  const files = new Map(Object.entries(puzzles));
  /** @type {Map<string, Promise<Record<string, string>>>} */
  const fetched = new Map();

  /** A file that does not arrive leaves its cards to Python. @param {string} file */
  function cardsIn(file) {
    const cards =
      fetched.get(file) ??
      fetch(file)
        .then(({ body }) => new Response(body?.pipeThrough(new DecompressionStream("gzip"))).json())
        .catch(() => ({}));
    fetched.set(file, cards);
    return cards;
  }

  /** The other puzzles are not made to queue behind Python's much larger files. */
  async function loadTheRest() {
    await Promise.all([...files.values()].map(cardsIn));
    python.start();
  }

  /** @param {Request} request */
  async function prepared({ ask, at }) {
    const file = ask === "story" ? files.get(String(at).split("/")[0]) : undefined;
    if (file === undefined) {
      return undefined;
    }
    const isFirst = fetched.size === 0;
    const cards = await cardsIn(file);
    if (isFirst) {
      loadTheRest();
    }
    return cards[String(at)];
  }

  return {
    ask: async (request) => opened((await prepared(request)) ?? (await python.answer(request))),
    send: () => {},
    listening: false,
  };
}
