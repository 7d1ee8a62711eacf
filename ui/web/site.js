// The static site: it shows the page that the address names, and moves between pages without loading again.

import { widgetRoot } from "./dom.js";
import { Learn } from "./learn.js";
import { Sandbox } from "./sandbox.js";
import { siteServer } from "./site_answers.js";
import { Exercises } from "./site_exercises.js";
import { Python } from "./site_python.js";

/** @import { ViewName } from "./sandbox.js" */

const HOME = "learn";

const contents = JSON.parse(document.getElementById("contents")?.textContent ?? "");
const main = document.querySelector("main") ?? document.body;
const links = [...document.querySelectorAll("nav a")].filter((link) => link instanceof HTMLAnchorElement);
const python = new Python(contents);
const server = siteServer(python, contents.puzzles);

/** @type {{ root: HTMLElement, widget: Learn | Sandbox } | undefined} */
let shown;
/** @type {HTMLElement | undefined} It is only hidden, so that her answers outlast a look at another page. */
let exercises;

/** The link in the menu to the page that the address names. */
function currentLink() {
  const [page] = location.pathname.slice(new URL(document.baseURI).pathname.length).split("/");
  return links.find((link) => link.dataset.page === page) ?? links[0];
}

function showPage() {
  const current = currentLink();
  const page = current.dataset.page;
  document.title = `${current.textContent} · dormfair`;
  for (const link of links) {
    link.ariaCurrent = link === current ? "page" : null;
  }
  python.showNotice(page !== HOME);
  if (exercises) {
    exercises.hidden = true;
  }
  if (page === HOME) {
    replaceWidget((root) => new Learn(root, server)).update();
  } else if (page === "exercises") {
    showExercises();
  } else {
    showSandbox(/** @type {ViewName} */ (page));
  }
}

/** @param {ViewName} view */
function showSandbox(view) {
  const query = Object.fromEntries(new URLSearchParams(location.search));
  const kept = shown?.widget instanceof Sandbox ? shown.widget : undefined;
  const sandbox = kept ?? replaceWidget((root) => new Sandbox(root, server));
  if (query.example !== undefined && !sandbox.isVisiting) {
    sandbox.followLink(query);
  }
  sandbox.show(view);
}

function showExercises() {
  closeWidget();
  if (!exercises) {
    exercises = widgetRoot(main);
    new Exercises(exercises, server);
  }
  exercises.hidden = false;
}

/** @template {Learn | Sandbox} Widget @param {(root: HTMLElement) => Widget} make */
function replaceWidget(make) {
  closeWidget();
  const root = widgetRoot(main);
  const widget = make(root);
  shown = { root, widget };
  return widget;
}

function closeWidget() {
  shown?.widget.destroy();
  shown?.root.remove();
  shown = undefined;
}

/** A link's example stays in the address while she goes between the sandbox's views. @param {MouseEvent} event */
function follow(event) {
  const link = links.find((one) => one === event.target);
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) {
    event.preventDefault();
    const keepsExample = shown?.widget instanceof Sandbox && shown.widget.isVisiting;
    history.pushState(null, "", link.href + (keepsExample ? location.search : ""));
    showPage();
  }
}

document.querySelector("base")?.setAttribute("href", document.baseURI); // so that it does not move with the address
document.body.classList.toggle("df-embedded", new URLSearchParams(location.search).has("embed"));
main.replaceChildren();
widgetRoot(document.body).append(python.notice);
document.querySelector("nav")?.addEventListener("click", follow);
addEventListener("popstate", showPage);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => shown?.widget.update());
showPage();
