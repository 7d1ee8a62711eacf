// The pieces of the board: beds, rooms and floors. A bed's `data-bed` is its key in the costs of a move.

import { div, element } from "./dom.js";

/** @import { BoardScene, Building, Door, LetteredBed } from "./types.js" */

const MOST_EMPTY_SHOWN = 8; // of one room
const TEXT_SIZES = [20, 18, 16, 14, 13, 12]; // pixels
const BED_WIDTHS = [5.9, 5.4, 4.9]; // ems. Beds get narrower only once the text is at its smallest.

/** @param {BoardScene} scene @param {number} position @param {string} where */
export function resident(scene, position, where) {
  const student = scene.students[position];
  const gender = student.gender === null ? undefined : scene.genders[student.gender];
  const signs = scene.legend.filter(([sign]) => student.marks.includes(sign)).map(([, meaning]) => meaning);
  const bed = seat(`s${position}`, [student.name, gender?.name, ...signs, where].filter(Boolean).join(", "));
  bed.draggable = true;
  bed.dataset.student = student.id;
  if (gender) {
    bed.style.setProperty("--tone", `var(--df-${gender.tone})`);
    bed.append(element("i", {}, gender.letter));
  }
  bed.append(element("span", {}, student.marks + student.short));
  return bed;
}

/** @param {string} key @param {string} label */
export function seat(key, label) {
  return element("div", { class: "df-bed", role: "button", tabindex: "-1", "data-bed": key, "data-label": label });
}

/** @param {Door} door @param {string} text @param {string} where */
function emptyBed(door, text, where) {
  const bed = seat(`r${door.id}`, `An empty bed, ${where}`);
  bed.classList.add("df-empty");
  bed.append(element("span", {}, text));
  return bed;
}

/** @param {BoardScene} scene @param {Door} door */
function unletteredBeds(scene, door) {
  const empty = door.beds - door.residents.length;
  const free = Array.from({ length: Math.min(empty, MOST_EMPTY_SHOWN) }, (_, place) =>
    emptyBed(door, empty > MOST_EMPTY_SHOWN && place === 0 ? `${empty} empty` : "empty", door.id),
  );
  return [...door.residents.map((position) => resident(scene, position, door.id)), ...free];
}

/** An offline bed is no `df-bed`, so nothing can be moved to it. @param {string} where @param {string} why */
function offlineBed(where, why) {
  const label = `Offline: ${where}${why && `. ${why}`}`;
  return element(
    "div",
    { class: "df-offline", role: "img", title: label, "aria-label": label },
    element("span", {}, "offline"),
  );
}

/** @param {BoardScene} scene @param {Door} door @param {LetteredBed} lettered */
function letteredBed(scene, door, { id, letter, resident: position, why_offline: why }) {
  const where = `${door.id}, bed ${id}`;
  const inUse = () => (position === null ? emptyBed(door, "empty", where) : resident(scene, position, where));
  const bed = why === null ? inUse() : offlineBed(where, why);
  bed.dataset.id = id;
  bed.prepend(element("small", { class: "df-letter" }, letter));
  return bed;
}

/** @param {BoardScene} scene @param {Door} door */
function room(scene, door) {
  const isLettered = door.lettered.some((bed) => bed.why_offline === null);
  const beds = [
    ...(isLettered ? [] : unletteredBeds(scene, door)),
    ...door.lettered.map((bed) => letteredBed(scene, door, bed)),
  ];
  const made = div(
    "df-room",
    element("b", { title: door.id }, `${door.number} ${door.marks}`),
    div("df-beds", ...beds),
  );
  made.dataset.room = door.id;
  made.classList.toggle("df-lettered", door.lettered.length > 0);
  made.classList.toggle("df-wide", beds.length > 2);
  return made;
}

/** @param {BoardScene} scene @param {Building} building */
export function hall(scene, building) {
  const floors = building.floors.map((floor) => {
    const rooms = div("df-floor-rooms");
    /** @type {Map<string, HTMLElement>} */
    const suites = new Map();
    for (const door of floor.rooms) {
      if (door.suite && !suites.has(door.suite)) {
        suites.set(door.suite, rooms.appendChild(div("df-suite", element("small", {}, door.suite))));
      }
      (suites.get(door.suite) ?? rooms).append(room(scene, door));
    }
    return div("df-floor", element("h4", {}, floor.name), rooms);
  });
  return div("df-hall", ...floors);
}

/** @param {BoardScene} scene @param {number[]} waiting */
export function tray(scene, waiting) {
  const students = waiting.map((position, turn) => {
    const bed = resident(scene, position, `number ${turn + 1} on the waiting list`);
    bed.prepend(element("small", {}, String(turn + 1)));
    return bed;
  });
  const end = seat("waiting", "The waiting list");
  end.classList.add("df-empty");
  end.append(element("span", {}, "to the list"));
  return [element("h4", {}, `Waiting: ${waiting.length}`), div("df-queue", ...students, end)];
}

/** @param {BoardScene} scene */
export function key(scene) {
  const genders = scene.genders.map(({ name, letter, tone }) => {
    const sign = element("i", { style: `--tone: var(--df-${tone})` }, letter);
    return element("span", {}, sign, name);
  });
  return [...genders, ...scene.legend.map(([sign, meaning]) => element("span", {}, `${sign} ${meaning}`))];
}

/**
 * Gives a hall the largest size at which all of it is in view. If there is none, it scrolls, with its names whole.
 * @param {HTMLElement} floors
 */
export function fit(floors) {
  const [widest] = BED_WIDTHS;
  const smallest = Math.min(...TEXT_SIZES);
  const sizes = [...TEXT_SIZES.map((text) => [text, widest]), ...BED_WIDTHS.slice(1).map((bed) => [smallest, bed])];
  const fitsAt = (/** @type {number[]} */ [text, bed]) => {
    floors.style.fontSize = `${text}px`;
    floors.style.setProperty("--plain-bed", `${bed}em`);
    return floors.scrollHeight <= floors.clientHeight;
  };
  if (!(fitsAt(sizes[sizes.length - 1]) && sizes.some(fitsAt))) {
    fitsAt([smallest, widest]);
  }
}

/**
 * The nearest bed in the direction of an arrow key.
 * @param {HTMLElement[]} beds @param {HTMLElement} from @param {string} arrow
 */
export function neighbour(beds, from, arrow) {
  const place = beds.indexOf(from);
  if (arrow === "ArrowLeft" || arrow === "ArrowRight") {
    return beds[place + (arrow === "ArrowLeft" ? -1 : 1)];
  }
  const origin = from.getBoundingClientRect();
  const way = arrow === "ArrowUp" ? -1 : 1;
  const beyond = beds
    .map((bed) => ({ bed, box: bed.getBoundingClientRect() }))
    .filter(({ box }) => way * (box.top - origin.top) > origin.height / 2)
    .map(({ bed, box }) => ({ bed, distance: Math.hypot(box.left - origin.left, box.top - origin.top) }));
  return beyond.sort((a, b) => a.distance - b.distance)[0]?.bed;
}
