// The slide in the page's address, and the link that holds a whole example.

import { button, div, element, named } from "./dom.js";

const SLIDE = "slide";
const PLAYER_PAGE = "steps"; // on either host
const PAUSE = 250; // milliseconds. Browsers refuse to rewrite an address many times a second.
const EMBED_HEIGHT = 720;
const HOLDS_NAMES =
  "It opens on any dormfair server or site, at this slide. The link itself holds every name and id, friendship, request, " +
  "room value, priority and rule, and each student’s tags that a rule or a habit uses, such as gender or a need. " +
  "Whoever has it can read them, and it cannot be withdrawn.";
const TOO_LARGE =
  "This scenario is too large for a link. Export it as a file, or on a dashboard share it from Scenarios.";

/** Read once, as the page loads. Streamlit rewrites the address afterwards. */
let arrivedAt = Number.parseInt(new URLSearchParams(location.search).get(SLIDE) ?? "", 10) - 1;
let timer = 0;

/** The position of the frame that the address named. Only the first to ask is told. */
export function takeSlideOfAddress() {
  const at = arrivedAt;
  arrivedAt = Number.NaN;
  return at >= 0 ? at : undefined;
}

/** @param {number} at */
export function keepSlideInAddress(at) {
  const { pathname } = location;
  clearTimeout(timer);
  timer = setTimeout(() => {
    const address = new URL(location.href);
    address.searchParams.set(SLIDE, String(at + 1));
    if (address.pathname === pathname) {
      history.replaceState(history.state, "", address);
    }
  }, PAUSE);
}

/** Once she has left a link's example, a reload must not open it again. */
export function forgetExample() {
  if (new URLSearchParams(location.search).has("example")) {
    history.replaceState(history.state, "", location.pathname);
  }
}

/** @param {HTMLElement} root @param {string} query Empty if the example is too large. @param {number} at */
export function showLink(root, query, at) {
  const link = new URL(`${PLAYER_PAGE}?${query}&${SLIDE}=${at + 1}`, document.baseURI).href;
  const size = { width: "100%", height: String(EMBED_HEIGHT) };
  const frame = element("iframe", { src: `${link}&embed=true`, ...size, title: "dormfair" });
  const contents = query
    ? [element("p", {}, HOLDS_NAMES), copiable("Link", link), copiable("For a course page", frame.outerHTML)]
    : [element("p", {}, TOO_LARGE)];
  const title = "A link to this slide";
  const close = button("Close", () => dialog.close());
  const dialog = element("dialog", { "aria-label": title }, element("h3", {}, title), ...contents, close);
  dialog.addEventListener("close", () => dialog.remove());
  root.append(dialog);
  dialog.showModal();
}

/** @param {string} label @param {string} text */
function copiable(label, text) {
  const field = element("input", { readonly: "", value: text, ...named(label) });
  const copy = button("Copy", async () => {
    field.select();
    // A page served by plain HTTP has no clipboard, and leaves the text selected.
    await navigator.clipboard?.writeText(text);
    copy.textContent = navigator.clipboard ? "Copied" : "Now press Ctrl-C";
  });
  return div("df-copiable", element("b", {}, label), field, copy);
}
