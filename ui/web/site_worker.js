// Python for the static site, in a thread of its own. The first message says where its files are, and each later one
// is a request for ui/browser/answering.py.

/** @import { Report } from "./site_python.js" */

const ANSWERER = `
import json
from ui.browser.answering import answer
lambda request: answer(json.loads(request))
`;
/** @type {Record<string, string>} By the ending of a file's name. */
const TYPES = { mjs: "text/javascript", wasm: "application/wasm" };

/** @type {Promise<(request: string) => string> | undefined} */
let started;

addEventListener("message", async ({ data }) => {
  try {
    if (started) {
      report({ number: data.number, json: answered(await started, data.request) });
    } else {
      started = start(data);
      await started;
      report({ isReady: true });
    }
  } catch (error) {
    report({ failure: error instanceof Error ? error.message : String(error) });
  }
});

/** @param {Report} news */
function report(news) {
  postMessage(news);
}

/**
 * A fault in Python spoils one answer, and the next may be sound.
 * @param {(request: string) => string} answer @param {string} request
 */
function answered(answer, request) {
  try {
    return answer(request);
  } catch (error) {
    if (!(error instanceof Error && "type" in error)) {
      throw error;
    }
    console.error(error.message);
    return JSON.stringify({ problem: `That could not be worked out, through a fault in dormfair (${error.type}).` });
  }
}

/** @param {Record<string, string>} addresses By the name of each file. */
async function start(addresses) {
  const downloads = Object.entries(addresses).map(async ([name, address]) => [name, await download(name, address)]);
  /** @type {Record<string, Blob>} */
  const files = Object.fromEntries(await Promise.all(downloads));
  // Where its interpreter cannot be compiled, Pyodide waits for ever.
  if (!WebAssembly.validate(await files["pyodide.asm.wasm"].arrayBuffer())) {
    throw new Error("This browser is too old to run it.");
  }
  // Pyodide fetches its files by name, and is given those that are here already.
  globalThis.fetch = async (address) => new Response(files[String(address).split("/").at(-1) ?? ""]);
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(URL.createObjectURL(files["pyodide.mjs"]));
  const interpreter = await import(URL.createObjectURL(files["pyodide.asm.mjs"]));
  const indexURL = new URL(".", import.meta.url).href;
  const python = await loadPyodide({ indexURL, createPyodideModule: interpreter.default });
  python.unpackArchive(await files["dormfair.zip"].arrayBuffer(), "zip");
  return python.runPython(ANSWERER);
}

/** @param {string} name @param {string} address */
async function download(name, address) {
  const response = await fetch(address, { priority: "low" }).catch(() => undefined);
  if (!response?.ok || !response.body) {
    throw new Error(`Its file ${name} did not arrive.`);
  }
  const counter = new TransformStream({
    transform(chunk, next) {
      report({ bytes: chunk.length });
      next.enqueue(chunk);
    },
  });
  const unpacked = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return new Blob([await new Response(unpacked).arrayBuffer()], { type: TYPES[name.split(".").at(-1) ?? ""] });
}
