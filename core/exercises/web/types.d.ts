// What core/exercises/kinds tells the page about each question. Students and rooms are known by position.

export type People = { names: string[]; friends: number[][] };
export type Housing = People & { rooms: string[]; values: number[][]; roomOf: number[] };

export type TutteQuestion = People & { kind: "tutte"; unpaired: number };
export type CaseQuestion = People & { kind: "case"; case: number; replies: Record<number, string[]> };
export type SetQuestion = People & { kind: "set"; case: number; surplus: number };
export type RosterQuestion = Housing & { kind: "envy" | "mend" };
export type Question = TutteQuestion | CaseQuestion | SetQuestion | RosterQuestion;

/** For each group of controls, what is ticked in it, or who lives in it. */
export type Answer = number[][];
/** "blank" is no answer at all, and does not count as a try. */
export type Verdict = { mark: "right" | "wrong" | "blank"; reasons: string[] };
