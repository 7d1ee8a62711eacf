// What one frame of a lesson looks like. Frames hold only what changed; everything else is derived here.

const CLOSE_UP = 18; // students

class Lesson {
  constructor(data) {
    Object.assign(this, data);
    this.friends = data.names.map(() => []);
    for (const [a, b] of data.edges) {
      this.friends[a].push(b);
      this.friends[b].push(a);
    }
    this.inA = new Set(data.tutte);
    this.inL = new Set(data.lone);
    this.placedAt = [];
    this.roommate = [];
    this.filled = {};
    data.frames.forEach((frame, at) => {
      for (const [room, a, b] of frame.placed ?? []) {
        this.placedAt[a] = this.placedAt[b] = at;
        [this.roommate[a], this.roommate[b]] = [b, a];
        this.filled[room] = { at, pair: [a, b] };
      }
    });
  }

  waiting(vertices, at) {
    return vertices.filter((v) => this.placedAt[v] >= at);
  }

  neighbourhood(group, at) {
    return this.waiting([...new Set(group.flatMap((a) => this.friends[a]))].filter((v) => this.inL.has(v)), at);
  }

  // With `guess`, the round is shown before it happens, and the learner's own S is marked.
  scene(at, { closeUp, guess, sought }) {
    const frame = guess ? { view: "star", group: guess, neighbours: this.neighbourhood(guess, at) } : this.frames[at];
    const { view, search, spared } = frame;
    const group = new Set(frame.group), around = new Set(frame.neighbours);
    const now = new Set(search?.marked ?? frame.placed?.flatMap(([, ...pair]) => pair));
    const near = !this.views || (closeUp && (now.size > 0 || group.size > 0) && !guess);
    const { places, boxes } = near ? this.closeUp(at, frame, now, sought) : this.views[view];
    const sorted = view === "parts" || view === "star";
    const done = (v) => sorted && this.placedAt[v] < at;

    const nodes = Object.entries(places).map(([key, [x, y]]) => {
      const v = Number(key);
      let badge = search ? ["", "even", "odd"][search.label[v]] : "";
      if (view === "star") badge = group.has(v) ? "S" : around.has(v) ? "N(S)" : "";
      if (v === spared) badge = "spared";
      const marked = now.has(v) || v === spared || (view === "star" && badge) || v === sought;
      const asA = sorted ? this.inA.has(v) : search?.move === "labels" && search.label[v] === 2;
      return {
        id: v, x, y, badge, label: this.labels[v], title: this.names[v],
        tone: asA ? "tutte" : sorted && this.inL.has(v) ? "lone" : "student",
        above: sorted && asA && (!near || view === "star"),
        hollow: v >= this.students,
        faded: done(v),
        ring: frame.envious?.includes(v) ? "envy" : marked ? "focus" : undefined,
      };
    });

    const look = (a, b) => {
      const roommates = this.roommate[a] === b;
      if (search) return search.mate[a] === b ? "together" : now.has(a) && now.has(b) && search.move !== "easy" ? "focus" : "friend";
      if (view === "friends") return "friend";
      if (view === "rooms") return roommates ? "together" : "faint";
      if (view === "parts") return this.mate[a] === b ? (done(a) ? "settled" : "together") : done(a) || done(b) ? "faint" : "friend";
      if (this.inA.has(a) === this.inA.has(b)) return undefined; // G* has no edges within A
      if (done(a) || done(b)) return roommates ? "settled" : undefined;
      return roommates && now.has(a) ? "together" : group.has(a) || group.has(b) ? "focus" : "friend";
    };
    const edges = nodes.flatMap(({ id: from }) =>
      this.friends[from].filter((to) => from < to && to in places).map((to) => ({ from, to, look: look(from, to) })));
    const arrows = (frame.arrows ?? []).filter((pair) => pair.every((v) => v in places));
    edges.push(...arrows.map(([from, to]) => ({ from, to, look: "envy" })));
    const note = near ? `Close-up: ${nodes.filter((node) => !node.hollow).length} of ${this.students.toLocaleString("en")} students` : "";
    return { view: near ? `near ${at} ${sought}` : view, nodes, edges: edges.filter((edge) => edge.look), boxes, note };
  }

  // The students of this step and their friends: in two rows for G*, otherwise round an ellipse.
  closeUp(at, frame, now, sought) {
    const core = [frame.spared, ...now, ...(frame.group ?? []), ...(frame.neighbours ?? []), ...(frame.envious ?? [])];
    const mine = sought !== undefined && (now.has(sought) || !now.size) ? [sought, this.roommate[sought]] : [];
    const shown = new Set([...mine, ...core].filter(Number.isInteger).slice(0, CLOSE_UP));
    if (!shown.size) shown.add(this.waiting([...this.tutte, ...this.lone], at)[0] ?? 0);
    const wanted = (v) => frame.view !== "star" || ((this.inA.has(v) || this.inL.has(v)) && this.placedAt[v] >= at);
    for (const v of now.size ? [...shown] : shown) {
      for (const friend of this.friends[v].filter(wanted)) if (shown.size < (now.size ? 14 : CLOSE_UP)) shown.add(friend);
    }
    const places = {};
    if (frame.view !== "star") {
      const radius = Math.max(60, shown.size * 13);
      [...shown].forEach((v, k) => {
        const angle = (2 * Math.PI * (k + 0.5)) / shown.size;
        places[v] = [-Math.cos(angle) * radius * (this.cell_width / 42), -Math.sin(angle) * radius * 1.05];
      });
      return { places, boxes: [] };
    }
    let top = 0;
    const boxes = [["A", "tutte", this.inA], ["L", "lone", this.inL]].flatMap(([label, tone, side]) => {
      const members = [...shown].filter((v) => side.has(v));
      const across = Math.min(members.length, 10), w = across * this.cell_width, h = 24 + 84 * Math.ceil(members.length / 10);
      members.forEach((v, k) => { places[v] = [((k % across) + 0.5) * this.cell_width - w / 2, top + (label === "A" ? 74 : 48) + 84 * Math.floor(k / across)]; });
      const box = { x: -w / 2, y: top, width: w + 14, height: h, label, tone };
      top += h + 70;
      return members.length ? [box] : [];
    });
    return { places, boxes };
  }

  legend(frame) {
    if (frame.search) return [["student", "student"], ["friend", "friends"], ["together", "paired so far"], ["ring", "in this move"]];
    const sides = [["tutte", "in the Tutte set A"], ["lone", "left over, in L"]];
    return {
      friends: [["student", "student"], ["friend", "friends"]],
      parts: [...sides, ["friend", "friends"], ["together", "paired by the matching"], ["ring", "this step"], ["faded", "has a room"]],
      star: [...sides, ["friend", "friends (G*)"], ["together", "friends placed together"], ["ring", "this round"], ["faded", "has a room"]],
      rooms: [["together", "friends in one room"], ["friend", "friends apart"], ["envy", "would rather have that bed"]],
    }[frame.view];
  }
}
