// The colours of core/pictures/palette.py, which says what each one means. A test holds the two together.

/** @import { Tone } from "./types.js" */

export const COLOURS = {
  student: "#8A94A0",
  tutte: "#E69F00",
  lone: "#56B4E9",
  together: "#009E73",
  envy: "#D55E00",
  focus: "#CC79A7",
  value: "#2B7FB8",
};

/** @param {Tone} tone @param {number} opacity */
export function tint(tone, opacity) {
  const pairsOfDigits = COLOURS[tone].match(/\w\w/g) ?? [];
  const [red, green, blue] = pairsOfDigits.map((digits) => Number.parseInt(digits, 16));
  return `rgba(${red},${green},${blue},${opacity})`;
}
