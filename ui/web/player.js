// The step-through player, on the page and in an exported lesson.

const SPEEDS = { "½×": 5000, "1×": 2500, "2×": 1200, "5×": 450 };
const LARGE = 90; // students, above which a step is shown close up
const cursors = new Map(); // a lesson's name -> its frame, so that it survives a page switch

class Player {
  constructor(root, send) {
    Object.assign(this, { root, send, at: 0 });
    const named = (label) => ({ "aria-label": label, title: label });
    const toggle = (text, title, changed = () => this.show(this.at)) => {
      const one = button(text, () => { one.setAttribute("aria-pressed", !this.on(one)); changed(); }, { title, "aria-pressed": false });
      return one;
    };
    this.playing = button("Play", () => this.play(!this.timer), { className: "df-primary df-play" });
    this.scrubber = el("input", { type: "range", min: 0, oninput: () => this.jump(Number(this.scrubber.value)), ...named("Step") });
    this.counter = el("span", { className: "df-counter" });
    this.speed = el("select", { onchange: () => this.play(this.timer), ...named("Speed") }, Object.keys(SPEEDS).map((name) => el("option", {}, name)));
    this.speed.value = "1×";
    this.predicting = toggle("Predict", "Say which case comes next before it is shown", () => this.next(0));
    this.near = toggle("Close-up", "Show only the students of this step and their friends");
    this.inspecting = toggle("Inspect", "Show A, L, the free rooms and Hall’s condition");
    this.presenting = toggle("Present", "Fill the window, in large type (Esc to leave)", () => this.present());
    this.finder = el("input", { placeholder: "Find a student", onchange: () => this.find(), ...named("Jump to the step that placed a student") });
    this.names = el("datalist", { id: "df-names" });
    this.finder.setAttribute("list", this.names.id);
    const holder = div("df-graph");
    for (const part of ["note", "key", "caption", "code", "rooms", "ranking"]) this[part] = div(`df-${part}`);
    this.key.className = "df-legend";
    this.caption.setAttribute("aria-live", "polite");
    root.classList.add("df-player");
    root.append(
      div("df-controls df-top",
        div("df-group",
          button("|‹", () => this.jump(0), named("First")),
          button("‹ Back", () => this.jump(this.at - 1), named("Back")),
          this.playing,
          button("Next ›", () => { this.play(false); this.next(); }, named("Next")),
          button("›|", () => this.jump(Infinity), named("Last"))),
        this.scrubber, this.counter, this.speed, this.finder, this.names,
        this.predicting, this.inspecting, this.near, this.presenting),
      div("df-column", holder, this.key, this.caption),
      div("df-side", this.code, this.rooms, this.ranking));
    this.graph = new Graph(holder);
    holder.append(this.note);
    this.graph.network.on("click", ({ pointer }) => {
      const node = this.graph.nodeNear(pointer.canvas);
      if (node) this.question?.toggle(node.id);
    });
    this.onKey = (event) => this.press(event);
    document.addEventListener("keydown", this.onKey);
  }

  destroy() {
    this.play(false);
    document.removeEventListener("keydown", this.onKey);
    this.graph.destroy();
  }

  on(toggle) {
    return toggle.getAttribute("aria-pressed") === "true";
  }

  update(data) {
    if (this.data === data) return this.draw(); // perhaps the theme changed
    this.data = data;
    const lesson = new Lesson(data);
    if (this.lesson?.name !== lesson.name) {
      this.at = cursors.get(lesson.name) ?? Math.max(0, lesson.frames.findIndex((frame) => frame.line === lesson.start_at));
      this.near.setAttribute("aria-pressed", lesson.names.length > LARGE);
      this.sought = undefined;
    } else if (this.at === this.lesson.frames.length - 1) {
      this.at = Infinity; // a changed run may be longer, and its end is what she was looking at
    }
    this.lesson = lesson;
    this.near.hidden = !lesson.views || lesson.names.length <= 24;
    this.scrubber.max = lesson.frames.length - 1;
    this.names.replaceChildren(...lesson.names.slice(0, lesson.students).map((value) => el("option", { value })));
    this.cards = Object.entries(lesson.rooms).map(([room, name]) =>
      ({ ...lesson.filled[room], card: el("div", { title: name }, el("b", {}, name), el("span"), el("span")) }));
    this.roomsTitle = el("h4");
    this.rooms.replaceChildren(this.roomsTitle, div("df-cards", this.cards.map(({ card }) => card)));
    return this.show(this.at);
  }

  press(event) {
    const typing = event.target.closest?.("input:not([type=range]), select, textarea, [role=dialog], [role=listbox]");
    if (typing || event.altKey || event.ctrlKey || event.metaKey) return;
    const forward = () => { this.play(false); this.next(); }, back = () => this.jump(this.at - 1);
    const action = {
      ArrowRight: forward, PageDown: forward, ArrowLeft: back, PageUp: back,
      Home: () => this.jump(0), End: () => this.jump(Infinity),
      Escape: () => this.on(this.presenting) && this.presenting.click(),
      " ": event.target.closest?.("button, a") ? undefined : () => this.play(!this.timer),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }

  play(wanted) {
    clearInterval(this.timer);
    this.timer = wanted ? setInterval(() => this.next(), SPEEDS[this.speed.value]) : undefined;
    this.playing.textContent = wanted ? "Pause" : "Play";
    if (wanted && this.at === this.lesson.frames.length - 1) this.show(0);
  }

  jump(at) {
    this.play(false);
    this.show(at);
  }

  next(by = 1) {
    const at = this.at + (this.question ? 0 : by);
    if (this.question || !this.on(this.predicting) || !this.lesson.frames[at]?.why_wrong.length) return this.show(at);
    this.play(false);
    this.at = at;
    this.question = new Question(this.lesson, at, () => this.draw(), (praise) => this.show(at, praise));
    return this.draw();
  }

  show(at, praise = "") {
    const last = this.lesson.frames.length - 1;
    Object.assign(this, { at: Math.max(0, Math.min(last, at)), question: undefined, praise });
    if (this.at === last) this.play(false);
    cursors.set(this.lesson.name, this.at);
    this.draw();
  }

  find() {
    const typed = this.finder.value.trim().toLowerCase();
    const names = this.lesson.names.map((name) => name.toLowerCase());
    const v = names.includes(typed) ? names.indexOf(typed) : names.findIndex((name) => name.includes(typed));
    this.sought = typed && v >= 0 ? v : undefined;
    this.jump(this.sought === undefined ? this.at : this.lesson.placedAt[v]);
    if (typed && v < 0) this.note.textContent = `No student is called “${this.finder.value}”`;
    this.finder.blur();
  }

  present() {
    this.root.classList.toggle("df-presenting", this.on(this.presenting));
  }

  draw() {
    const { lesson, at, question } = this;
    const frame = lesson.frames[at];
    const scene = lesson.scene(at, { closeUp: this.on(this.near), guess: question?.guess, sought: this.sought });
    this.graph.draw({ ...scene, view: `${lesson.name} ${scene.view}` });
    this.note.textContent = scene.note;
    this.key.replaceChildren(...legend(lesson.legend(frame)));
    this.scrubber.value = at;
    this.counter.textContent = `${at + 1} / ${lesson.frames.length}`;
    this.caption.replaceChildren(...(question?.parts() ?? this.words(frame)));
    this.code.replaceChildren(...(this.on(this.inspecting) ? this.inspection(frame) : this.pseudocode(question ? "loop" : frame.line)));
    this.drawRooms(question ? at - 0.5 : at);
    this.ranking.replaceChildren(...(question ? [] : frame.rankings ?? []).flatMap(({ who, rooms }) => [
      el("h4", {}, `Free rooms, best first, for ${who}`),
      div("df-chips", rooms.map(({ name, worth: value, given }) => el("span", { className: given ? "df-now" : "" }, given && "✓ ", name, " ", el("b", {}, value)))),
    ]));
  }

  words(frame) {
    const choices = (this.send ? frame.choices ?? [] : []).slice(0, 6).map(({ number, asked, options, taken }) => {
      const list = el("select", { onchange: () => this.send({ do: "choose", decision: number, option: list.selectedIndex }) },
        options.map((text, k) => el("option", { selected: k === taken }, text)));
      return el("label", {}, `${asked} `, list);
    });
    return [
      el("h3", {}, this.praise && el("span", { className: "df-right" }, `✓ ${this.praise} `), frame.title),
      ...(choices.length ? [div("df-controls df-choices", el("b", {}, "Your choice:"), choices)] : []),
      el("p", {}, frame.happens),
      el("p", { className: "df-why" }, frame.why_now && `${frame.why_now} `, frame.no_envy && el("b", {}, frame.placed.length ? "No envy? " : ""), frame.no_envy),
    ];
  }

  pseudocode(lit) {
    return Object.entries(this.lesson.pseudocode).map(([line, text]) =>
      el("div", { className: line === lit ? "df-line df-now" : "df-line", "aria-current": line === lit }, text));
  }

  inspection(frame) {
    const { lesson, at } = this;
    const row = (name, items) => el("p", {}, el("b", {}, `${name} (${items.length}): `), listed(items, 14) || "none");
    const names = (vertices) => lesson.waiting(vertices, at).map((v) => lesson.names[v]);
    return [
      el("h4", {}, "As this step begins"),
      row("A", names(lesson.tutte)),
      row("L", names(lesson.lone)),
      row("Free rooms", Object.keys(lesson.rooms).filter((room) => lesson.filled[room].at >= at).map((room) => lesson.rooms[room])),
      el("p", {}, el("b", {}, "Hall’s condition "), (!this.question && frame.hall) || "is shown for each round of the loop"),
    ];
  }

  drawRooms(at) {
    let free = 0, current;
    for (const one of this.cards) {
      const state = one.at > at ? "df-free" : one.at === at ? "df-now" : "df-full";
      free += state === "df-free";
      if (state === "df-now") current ??= one.card;
      if (one.card.className === state) continue;
      one.card.className = state;
      one.pair.forEach((v, k) => { one.card.children[k + 1].textContent = state === "df-free" ? "" : this.lesson.names[v]; });
    }
    this.roomsTitle.textContent = `Rooms: ${free.toLocaleString("en")} of ${this.cards.length.toLocaleString("en")} free`;
    const list = current?.parentElement;
    if (list && (current.offsetTop < list.scrollTop || current.offsetTop + current.offsetHeight > list.scrollTop + list.clientHeight)) {
      list.scrollTop = current.offsetTop - 4;
    }
  }
}
