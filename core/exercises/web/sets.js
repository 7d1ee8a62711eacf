// Marks a Tutte set or an S, from its definition.

import { asSet, counted, signed } from "./words.js";

/** @import { SetQuestion, TutteQuestion, Verdict } from "./types" */

/** @param {TutteQuestion} question @param {number[]} chosen @returns {Verdict} */
export function markTutteSet({ names, friends, unpaired }, chosen) {
  const pieces = components(friends, chosen);
  const odd = pieces.filter((piece) => piece.length % 2 === 1);
  const even = pieces.filter((piece) => piece.length % 2 === 0);
  const count = odd.length - chosen.length;
  /** @param {number[][]} groups */
  const shown = (groups) => groups.map((group) => asSet(names, group)).join(", ") || "none";
  const reasons = [
    `Your A is ${chosen.length ? asSet(names, chosen) : "empty"}.`,
    `Odd components without it: ${shown(odd)}. Even components: ${shown(even)}.`,
    `${counted(odd.length, "odd component")} − ${chosen.length} in A = ${signed(count)}, ` +
      `${count === unpaired ? "and" : "but"} a maximum matching leaves ${unpaired} unpaired.`,
  ];
  return { mark: count === unpaired ? "right" : "wrong", reasons };
}

/** @param {SetQuestion} question @param {number[]} chosen @returns {Verdict} */
export function markSet(question, chosen) {
  if (!chosen.length) {
    return { mark: "blank", reasons: ["S must not be empty. Tick at least one student."] };
  }
  const reached = new Set(chosen.flatMap((student) => question.friends[student]));
  const needed = chosen.length + question.surplus;
  const reasons = [
    `Your S = ${asSet(question.names, chosen)} has N(S) = ${asSet(question.names, reached)}.`,
    `With |S| = ${chosen.length}, Case ${question.case} needs |N(S)| = ${needed}, and yours is ${reached.size}.`,
  ];
  return { mark: reached.size === needed ? "right" : "wrong", reasons };
}

/** @param {number[][]} friends @param {number[]} removed */
function components(friends, removed) {
  const seen = new Set(removed);
  const found = [];
  for (const start of friends.keys()) {
    if (seen.has(start)) {
      continue;
    }
    const component = new Set([start]);
    for (const student of component) {
      seen.add(student);
      for (const friend of friends[student].filter((one) => !seen.has(one))) {
        component.add(friend);
      }
    }
    found.push([...component]);
  }
  return found;
}
