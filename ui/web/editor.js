// The Build page's canvas: draw, move, rename and erase students and friendships.

const TOOLS = {
  Draw: "Click a space to add a student. Drag from one student to another, or click both, to make them friends. Double-click to rename.",
  Move: "Drag a student to move her, or the background to pan. Double-click a student to rename her.",
  Erase: "Click a student or a line to delete it.",
};

class Editor {
  constructor(root, send) {
    this.send = send;
    this.tools = Object.keys(TOOLS).map((tool) => button(tool, () => this.choose(tool)));
    this.hint = el("span", { className: "df-hint" });
    const holder = div("df-graph");
    const key = div("df-legend", legend([["student", "student"], ["friend", "friends"], ["request", "one-way request"]]));
    root.append(div("df-column", div("df-controls", div("df-group", this.tools), this.hint), holder, key));
    this.graph = new Graph(holder);
    this.graph.network.on("click", ({ pointer }) => this.click(pointer));
    this.graph.network.on("doubleClick", ({ pointer }) => this.rename(pointer));
    this.graph.network.on("dragEnd", ({ nodes: [id] }) => {
      if (this.tool !== "Move" || id === undefined) return;
      const place = this.graph.network.getPosition(id);
      Object.assign(this.scene.nodes.find((node) => node.id === id), place);
      send({ do: "move", id, x: Math.round(place.x), y: Math.round(place.y) });
    });
    this.graph.onDrag(() => this.tool === "Draw", (from, point) => this.connect(from.id, this.graph.nodeNear(point, from.id)));
    this.choose("Draw");
  }

  update(scene) {
    this.scene = scene;
    this.tools.find((tool) => tool.textContent === "Move").hidden = scene.partial; // a close-up is laid out afresh each time
    if (scene.partial && this.tool === "Move") this.choose("Draw");
    this.graph.draw({ ...scene, nodes: scene.nodes.map((n) => ({ ...n, ring: n.id === this.picked ? "focus" : n.ring })) });
  }

  destroy() {
    this.graph.destroy();
  }

  choose(tool) {
    this.tool = tool;
    this.hint.textContent = TOOLS[tool];
    this.tools.forEach((one) => one.setAttribute("aria-pressed", one.textContent === tool));
    this.graph.network.setOptions({ interaction: { dragNodes: tool === "Move" } });
    this.pick(undefined);
  }

  pick(id) {
    this.picked = id;
    if (this.scene) this.update(this.scene);
  }

  connect(from, to) {
    if (to && to.id !== from) this.send({ do: "tie", a: from, b: to.id });
    this.pick(undefined);
  }

  click(pointer) {
    const node = this.graph.nodeNear(pointer.canvas);
    const edge = this.graph.network.getEdgeAt(pointer.DOM);
    if (this.tool === "Erase" && node) this.send({ do: "delete", id: node.id });
    else if (this.tool === "Erase" && edge) this.send({ do: "untie", a: JSON.parse(edge)[0], b: JSON.parse(edge)[1] });
    else if (this.tool === "Draw" && this.picked !== undefined) this.connect(this.picked, node);
    else if (this.tool === "Draw" && node) this.pick(node.id);
    else if (this.tool === "Draw") this.add(pointer.canvas);
  }

  // A double-click on a space is two clicks, and should add one student.
  add(point) {
    const last = this.lastAdded;
    if (last && Date.now() - last.when < 1000 && Math.hypot(last.x - point.x, last.y - point.y) < 20) return;
    this.lastAdded = { ...point, when: Date.now() };
    this.send({ do: "add", x: Math.round(point.x), y: Math.round(point.y) });
  }

  rename(pointer) {
    const node = this.graph.nodeNear(pointer.canvas);
    if (!node || this.tool === "Erase") return;
    const input = el("input", { className: "df-rename", value: node.name, "aria-label": "New name" });
    Object.assign(input.style, { left: `${Math.max(0, pointer.DOM.x - 70)}px`, top: `${pointer.DOM.y + 12}px` });
    input.onkeydown = (event) => {
      if (event.key === "Escape") input.value = node.name;
      if (event.key === "Escape" || event.key === "Enter") input.blur();
    };
    input.onblur = () => {
      if (input.value.trim() && input.value !== node.name) this.send({ do: "rename", id: node.id, name: input.value.trim() });
      input.remove();
    };
    this.graph.holder.append(input);
    setTimeout(() => { input.focus(); input.select(); });
    this.pick(undefined);
  }
}
