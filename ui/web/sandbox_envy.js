// The sandbox's Envy view: one student's envy at a time, and swaps.

import { bold, button, div, element, isPressed, named, toggle, widgetRoot } from "./dom.js";
import { Rooms } from "./rooms.js";
import { fillMenu, INVENTED, menu, newSeed, options } from "./sandbox_parts.js";

/** @import { Host } from "./sandbox.js" */
/** @import { Id, Message, Scene } from "./types.js" */

/**
 * From ui/browser/swapping.py.
 * @typedef {{ room: number, other: number | null, name: string, envy: string }} Bed
 * @typedef {{ scene: Scene, roster: object, notions: Record<string, string>, verdict: string, broken_rules: string[],
 *   names: string[], envious: number[], selected: number, beds: Bed[] }} Judged
 */

const MOST_BEDS = 4; // that she envies, which are explained
const MOST_BROKEN_RULES = 2;
const ORIGINS = {
  random: "This is a random roster.",
  paper: "This is Algorithm 1’s roster.",
  hand: "This is your own arrangement.",
};
const HINTS = {
  look: "Tap a student to see through her eyes. Drag her onto a bed to swap.",
  first: "Tap the first of two students to swap.",
  second: "Now tap the other.",
};

export class EnvyView {
  #notion = element("select", { class: "df-notion", ...named("What counts as envy") });
  #verdict = element("p", { role: "status" });
  #brokenRules = div("df-warning");
  #envious = element("div", { class: "df-controls", role: "group", "aria-label": "Envious students" });
  #who = element("select", named("Selected student"));
  #wishes = element("div", { class: "df-wishes", "aria-live": "polite" });
  #beds = menu("Swap with", (bed) => this.#take(this.#judged?.beds[Number(bed)]));
  #tapping = toggle("Swap by tapping", "Tap two students to swap them", () => this.#hold(undefined));
  #hint = element("span", { class: "df-hint" }, HINTS.look);
  #undo = button("Undo", () => this.#goBack());
  #layout;
  #rooms;
  #host;
  /** @type {Judged | undefined} */
  #judged;
  /** @type {Id | undefined} The first of two to be swapped by tapping. */
  #held;
  /** @type {Judged | undefined} It came with the answer to a change, and is yet to be shown. */
  #next;

  /** @param {HTMLElement} stage @param {HTMLElement} tools @param {Host} host */
  constructor(stage, tools, host) {
    this.#host = host;
    tools.append(
      button("Algorithm 1’s roster", () => this.#change({ roster: "paper", selected: null }, ORIGINS.paper)),
      button("Random roster", () => this.#change({ roster: newSeed(), selected: null }, ORIGINS.random)),
      this.#undo,
    );
    this.#notion.addEventListener("change", () => this.#change({ selected: null }));
    this.#who.addEventListener("change", () => this.#change({ selected: Number(this.#who.value) }));
    const column = div("df-column", div("df-controls df-tapping", this.#tapping, this.#hint));
    const send = (/** @type {Message} */ message) => this.#hear(message);
    this.#rooms = new Rooms(widgetRoot(column), { send, ask: host.ask, listening: true });
    const verdict = div("df-verdict", this.#notion, this.#verdict, this.#brokenRules, this.#envious);
    const student = div("df-student", div("df-controls", this.#who, this.#beds), this.#wishes);
    this.#layout = stage.appendChild(div("df-envy-view", verdict, column, student));
    this.#layout.hidden = true;
  }

  async refresh() {
    const next = this.#next;
    this.#next = undefined;
    this.#layout.hidden = next === undefined && this.#host.memory.envy.roster === undefined;
    this.#show(next ?? (await this.#ask({})));
  }

  repaint() {
    if (this.#judged && this.#layout.isConnected) {
      this.#rooms.update(this.#judged.scene);
    }
  }

  destroy() {
    this.#rooms.destroy();
  }

  /** @param {object} changes @returns {Promise<Judged>} */
  async #ask(changes) {
    const { ask, memory } = this.#host;
    const { roster, selected, notion } = memory.envy;
    const judged = await ask({ ask: "envy", roster, selected, notion, ...changes });
    Object.assign(memory.envy, { roster: judged.roster, selected: judged.selected });
    return judged;
  }

  /** @param {object} changes @param {string} [origin] Of the roster, if it changes. */
  #change(changes, origin) {
    const { change, memory } = this.#host;
    change(async () => {
      memory.envy.notion = this.#notion.value || undefined;
      const earlier = { roster: memory.envy.roster, origin: memory.envy.origin };
      this.#next = await this.#ask(changes);
      if (origin) {
        memory.envy.before = [...(memory.envy.before ?? []), earlier];
        memory.envy.origin = origin;
      }
    });
  }

  #goBack() {
    const { change, memory } = this.#host;
    change(() => Object.assign(memory.envy, memory.envy.before?.pop()));
  }

  /** @param {Message} message */
  #hear(message) {
    const held = this.#held;
    const tapped = message.do === "select" && isPressed(this.#tapping) ? message.student : undefined;
    const roomOf = (/** @type {Id | undefined} */ id) => this.#judged?.scene.nodes.find((node) => node.id === id)?.room;
    if (held !== undefined && tapped !== undefined && roomOf(held) !== roomOf(tapped)) {
      this.#hear({ do: "swap", student: held, room: roomOf(tapped), other: tapped });
      return;
    }
    this.#hold(tapped);
    this.#change({ message }, message.do === "swap" ? ORIGINS.hand : undefined);
  }

  /** @param {Id | undefined} student */
  #hold(student) {
    const next = student === undefined ? HINTS.first : HINTS.second;
    this.#held = student;
    this.#hint.textContent = isPressed(this.#tapping) ? next : HINTS.look;
  }

  /** @param {Bed | undefined} bed For the selected student. */
  #take(bed) {
    if (bed && this.#judged) {
      this.#hear({ do: "swap", student: this.#judged.selected, room: bed.room, other: bed.other });
    }
  }

  /** @param {Judged} judged */
  #show(judged) {
    const { names, selected, beds, envious } = judged;
    const { notion, origin, before } = this.#host.memory.envy;
    const hadFocus = this.#envious.matches(":focus-within") || this.#wishes.matches(":focus-within");
    this.#judged = judged;
    this.#layout.hidden = false;
    this.#undo.disabled = !before?.length;
    this.#notion.replaceChildren(...options(Object.entries(judged.notions)));
    this.#notion.value = notion ?? this.#notion.value;
    const invented = this.#host.hasGaps() ? INVENTED : "";
    this.#verdict.replaceChildren(bold(judged.verdict), ` ${origin ?? ORIGINS.random} ${invented}`);
    this.#brokenRules.textContent = judged.broken_rules.slice(0, MOST_BROKEN_RULES).join(" ");
    const chips = envious.map((student) => this.#chip(student, names[student], selected));
    this.#envious.replaceChildren(chips.length > 0 ? "Envious:" : "", ...chips);
    this.#who.replaceChildren(...options([...names.entries()]));
    this.#who.selectedIndex = selected;
    fillMenu(
      this.#beds,
      beds.map((bed, at) => [String(at), bed.name]),
    );
    const envied = beds.filter((bed) => bed.envy);
    const wishes = envied.slice(0, MOST_BEDS).map((bed) => this.#wish(bed));
    const rest = envied.length > MOST_BEDS ? `And ${envied.length - MOST_BEDS} more.` : "";
    this.#wishes.replaceChildren(...wishes, envied.length > 0 ? rest : `${names[selected]} envies nobody.`);
    if (hadFocus) {
      this.#who.focus({ preventScroll: true });
    }
    this.repaint();
  }

  /** @param {number} student @param {string} name @param {number} selected */
  #chip(student, name, selected) {
    return button(name, () => this.#change({ selected: student }), { "aria-pressed": String(student === selected) });
  }

  /** @param {Bed} bed */
  #wish(bed) {
    const swap = button("Swap", () => this.#take(bed), named(`Swap into ${bed.name}`));
    return div("df-wish", element("p", {}, bed.envy), swap);
  }
}
