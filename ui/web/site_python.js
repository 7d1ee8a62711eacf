// The static site's way to Python: a worker that is started when it is first wanted, and a notice while it loads.

import { button, element } from "./dom.js";

/** @import { Request } from "./types.js" */

/**
 * What tools/build_site.py says of the site's files.
 * @typedef {{ worker: string, python: Record<string, string>, pythonBytes: number, puzzles: Record<string, string> }} Contents
 */

/**
 * From site_worker.js.
 * @typedef {{ bytes: number } | { isReady: true } | { failure: string } | { number: number, json: string }} Report
 */

const BYTES_IN_A_MEGABYTE = 1e6;
const WHAT_TO_DO =
  "Check your connection and try again. If that fails, reload the page, or use a recent Chrome, Firefox or Safari.";

export class Python {
  #words = element("p");
  #progress = element("progress", { "aria-label": "Python’s download" });
  #retry = button("Try again", () => this.start(), { class: "df-primary" });
  /** It is shown only while something waits for Python. */
  notice = element(
    "div",
    { class: "df-loading", role: "status", hidden: "" },
    this.#words,
    this.#progress,
    this.#retry,
  );

  /** @type {Worker | undefined} */
  #worker;
  #isReady = false;
  /** @type {Map<number, { request: string, resolve: (json: string) => void }>} */
  #awaited = new Map();
  #lastNumber = 0;
  #contents;

  /** @param {Contents} contents */
  constructor(contents) {
    this.#contents = contents;
  }

  /** Unless it is running already. Whatever is unanswered is asked again. */
  start() {
    if (this.#worker) {
      return;
    }
    const { worker, python, pythonBytes } = this.#contents;
    const megabytes = Math.round(pythonBytes / BYTES_IN_A_MEGABYTE);
    this.#say(`Loading Python into your browser: ${megabytes} MB, the first time only.`, { hasFailed: false });
    this.#progress.max = pythonBytes;
    this.#progress.value = 0;

    // A worker that comes from a blob is held to the page's Content-Security-Policy.
    const opening = new Blob([`import ${JSON.stringify(addressOf(worker))};`], { type: "text/javascript" });
    this.#worker = new Worker(URL.createObjectURL(opening), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = () => this.#fail("Its code did not arrive, or did not run.");
    this.#worker.postMessage(Object.fromEntries(Object.entries(python).map(([name, path]) => [name, addressOf(path)])));
    for (const [number, { request }] of this.#awaited) {
      this.#worker.postMessage({ number, request });
    }
  }

  /** @param {Request} asked @returns {Promise<string>} What answering.py gives. */
  answer(asked) {
    this.start();
    this.#lastNumber += 1;
    const number = this.#lastNumber;
    const request = JSON.stringify(asked);
    this.#worker?.postMessage({ number, request });
    this.showNotice(true);
    return new Promise((resolve) => this.#awaited.set(number, { request, resolve }));
  }

  /** @param {boolean} isNeeded By the page that she is now on. */
  showNotice(isNeeded) {
    this.notice.hidden = this.#isReady || !isNeeded;
  }

  /** @param {Report} report */
  #hear(report) {
    if ("bytes" in report) {
      this.#progress.value += report.bytes;
      if (this.#progress.position === 1) {
        this.#words.textContent = "Starting Python…";
      }
    } else if ("failure" in report) {
      this.#fail(report.failure);
    } else if ("isReady" in report) {
      this.#isReady = true;
      this.showNotice(false);
    } else {
      this.#awaited.get(report.number)?.resolve(report.json);
      this.#awaited.delete(report.number);
    }
  }

  /** @param {string} why */
  #fail(why) {
    if (this.#worker) {
      this.#worker.onmessage = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.#say(`This needs Python, which could not be loaded. ${why} ${WHAT_TO_DO}`, { hasFailed: true });
    const isNeeded = this.#isReady || !this.notice.hidden;
    this.#isReady = false;
    this.showNotice(isNeeded);
  }

  /** @param {string} words @param {{ hasFailed: boolean }} how */
  #say(words, { hasFailed }) {
    this.#words.textContent = words;
    this.#progress.hidden = hasFailed;
    this.#retry.hidden = !hasFailed;
  }
}

/** @param {string} path Within the site. */
function addressOf(path) {
  return new URL(path, document.baseURI).href;
}
