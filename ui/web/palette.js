// The colours, shapes and lines of core/pictures/palette.py, which says what each means. A test holds the two together.

/** @import { Tone } from "./types.js" */
/** @typedef {{ tone: Tone, width: number, opacity?: number, dashes?: number[], arrow?: boolean }} Stroke */

export const COLOURS = {
  student: "#8A94A0",
  tutte: "#E69F00",
  lone: "#56B4E9",
  odd: "#56B4E9",
  even: "#009E73",
  together: "#009E73",
  envy: "#D55E00",
  focus: "#CC79A7",
  value: "#2B7FB8",
};

/** @type {Partial<Record<Tone, string>>} */
export const SHAPES = { tutte: "square", lone: "triangle", odd: "diamond", value: "hexagon" };

/** @satisfies {Record<string, Stroke>} */
export const LOOKS = {
  friend: { tone: "student", width: 1.5 },
  faint: { tone: "student", width: 1.2, opacity: 0.6 },
  past: { tone: "student", width: 1.5, opacity: 0.3 },
  request: { tone: "student", width: 1.5, dashes: [5, 5], arrow: true },
  together: { tone: "together", width: 5 },
  settled: { tone: "together", width: 5, opacity: 0.3 },
  focus: { tone: "focus", width: 3 },
  path: { tone: "focus", width: 4, dashes: [8, 7] },
  envy: { tone: "envy", width: 2.5, arrow: true },
  forbidden: { tone: "student", width: 2, dashes: [3, 6], arrow: true },
  wish: { tone: "value", width: 2, arrow: true },
};

/** @param {Tone} tone @param {number} opacity */
export function tint(tone, opacity) {
  const pairsOfDigits = COLOURS[tone].match(/\w\w/g) ?? [];
  const [red, green, blue] = pairsOfDigits.map((digits) => Number.parseInt(digits, 16));
  return `rgba(${red},${green},${blue},${opacity})`;
}
