// Marks an answer to any kind of question.

import { markEnvy, markRoster } from "./rosters.js";
import { markSet, markTutteSet } from "./sets.js";

/** @import { Answer, CaseQuestion, Question, Verdict } from "./types" */

/** @param {Question} question @param {Answer} answer @returns {Verdict} */
export function markAnswer(question, answer) {
  switch (question.kind) {
    case "tutte":
      return markTutteSet(question, answer[0]);
    case "case":
      return markCase(question, answer[0]);
    case "set":
      return markSet(question, answer[0]);
    case "envy":
      return markEnvy(question, answer);
    case "mend":
      return markRoster(question, answer);
  }
}

/** @param {CaseQuestion} question @param {number[]} ticked @returns {Verdict} */
function markCase(question, ticked) {
  if (!ticked.length) {
    return { mark: "blank", reasons: ["Choose a case first."] };
  }
  const [chosen] = ticked;
  return { mark: chosen === question.case ? "right" : "wrong", reasons: question.replies[chosen] };
}
