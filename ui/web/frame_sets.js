// The outlines round S and N(S), as in core/pictures/lesson/frame_scene.py.

/** @import { Box, Id, SceneNode } from "./types.js" */

/**
 * Those of one side change places, so that these stand together: in a row where they were, in a column on top.
 * @param {SceneNode[]} students @param {Set<Id>} members @returns {SceneNode[]}
 */
export function gathered(students, members) {
  const sides = new Set(students.filter(({ id }) => members.has(id)).map(({ side }) => side));
  const line = students.filter(({ side }) => sides.has(side));
  const positions = [...line.keys()].filter((at) => members.has(line[at].id));
  const meeting = line.some(isInARow) ? positions.reduce((sum, at) => sum + at, 0) / positions.length : -1;
  const before = line.filter(({ id }, at) => !members.has(id) && at < meeting);
  const after = line.filter(({ id }, at) => !members.has(id) && at >= meeting);
  const order = [...before, ...positions.map((at) => line[at]), ...after];
  const moved = new Map(line.map((place, at) => [place, { ...order[at], x: place.x, y: place.y }]));
  return students.map((node) => moved.get(node) ?? node);
}

/**
 * One for each row or column that holds some of them.
 * @param {SceneNode[]} students @param {Set<Id>} members @param {string} name @returns {Box[]}
 */
export function outlines(students, members, name) {
  const found = students.filter(({ id }) => members.has(id));
  const lineOf = (/** @type {SceneNode} */ node) => (isInARow(node) ? node.y : 0);
  return [...new Set(found.map(lineOf))].map((key) => {
    const line = found.filter((node) => lineOf(node) === key);
    const share = line.length < members.size ? ` of ${members.size}` : "";
    return outline(line, `${name}: ${line.length}${share}`);
  });
}

/** @param {SceneNode[]} line In order. @param {string} label @returns {Box} */
function outline(line, label) {
  const [first] = line;
  const last = line[line.length - 1];
  const [toLeft, toTop, toRight, toBottom] = first.cell ?? [0, 0, 0, 0];
  return {
    x: first.x - toLeft,
    y: first.y - toTop,
    width: toLeft + last.x - first.x + toRight,
    height: toTop + last.y - first.y + toBottom,
    label,
    label_at_foot: (first.side ?? "below") === "below",
    tone: "focus",
  };
}

/** @param {SceneNode} node */
function isInARow({ side }) {
  return side !== "left" && side !== "right";
}
