// Small helpers for building the page. Text only ever goes in as text, never as markup.

import { COLOURS } from "./palette.js";

/** @import { LegendEntry } from "./types.js" */
/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

/** @param {string} className @param {Child[]} children */
export function div(className, ...children) {
  return element("div", { class: className }, ...children);
}

/** @param {string} text */
export function bold(text) {
  return element("b", {}, text);
}

/** @param {string} text @param {() => void} onClick @param {Record<string, string>} attributes */
export function button(text, onClick, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * A button that stays down.
 * @param {string} text @param {string} title @param {() => void} onChange
 */
export function toggle(text, title, onChange) {
  const flip = () => {
    setPressed(made, !isPressed(made));
    onChange();
  };
  const made = button(text, flip, { title, "aria-pressed": "false" });
  return made;
}

/**
 * The attributes that name a control which has no words of its own.
 * @param {string} label
 */
export function named(label) {
  return { "aria-label": label, title: label };
}

/** @param {HTMLElement} control */
export function isPressed(control) {
  return control.getAttribute("aria-pressed") === "true";
}

/** @param {HTMLElement} control @param {boolean} pressed */
export function setPressed(control, pressed) {
  control.setAttribute("aria-pressed", String(pressed));
}

/** @param {LegendEntry[]} entries */
export function legend(entries) {
  return entries.map(([sign, meaning]) => {
    const picture = element("i", { class: `df-sign df-sign-${sign}` });
    return element("span", {}, picture, meaning);
  });
}

/**
 * The element that a widget lives in. It gives the style sheet the palette.
 * @param {HTMLElement} parent
 */
export function widgetRoot(parent) {
  const root = parent.appendChild(div("df"));
  for (const [tone, colour] of Object.entries(COLOURS)) {
    root.style.setProperty(`--df-${tone}`, colour);
  }
  return root;
}
