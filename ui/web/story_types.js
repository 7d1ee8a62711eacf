// The cards that ui/browser/story.py sends, and the turns of core/story/model.py within them.

/** @import { Id, Scene } from "./types.js" */

/**
 * Only Python reads a state. The browser hands it back.
 * @typedef {unknown[]} State
 * @typedef {[name: string, worth: number, to: State | null]} ShelvedRoom
 * @typedef {[title: string, rooms: ShelvedRoom[]]} Shelf
 * @typedef {[title: string, stops: [id: string, title: string][]]} Chapter
 */

/**
 * @typedef {object} Turn
 * @property {Scene} scene
 * @property {State | null} right_move
 * @property {string} said
 * @property {"" | "right" | "wrong"} verdict
 * @property {string} score
 * @property {Shelf[]} shelves
 * @property {Record<Id, State>} taps
 * @property {[start: Id, end: Id, to: State][]} drags
 * @property {boolean} carries
 * @property {[label: string, to: State][]} buttons
 */

/**
 * @typedef {object} Card
 * @property {string} puzzle
 * @property {Chapter[]} contents
 * @property {[word: string, meaning: string][]} terms
 * @property {Turn | null} turn
 * @property {string} task
 * @property {string} hint
 * @property {string[]} lesson
 */

export {};
