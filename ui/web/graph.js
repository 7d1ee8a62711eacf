// A scene drawn with vis-network and updated in place, so that places and zoom survive from one scene to the next.
// A scene is { view, nodes, edges, boxes }. The camera moves only when `view` changes.

const RADIUS = 13;
const EDGES = {
  friend: { tone: "student", width: 1.5 },
  faint: { tone: "student", width: 1, opacity: 0.3 },
  request: { tone: "student", width: 1.5, dashes: [5, 5], arrow: true },
  together: { tone: "together", width: 5 },
  settled: { tone: "together", width: 5, opacity: 0.3 },
  focus: { tone: "focus", width: 3 },
  envy: { tone: "envy", width: 2.5, arrow: true, curved: true },
  "other envy": { tone: "envy", width: 1.5, opacity: 0.6, arrow: true, curved: true },
  forbidden: { tone: "student", width: 2, dashes: [3, 6], arrow: true, curved: true },
};
const SHAPES = { tutte: "square", lone: "triangle" };

function tint(tone, opacity) {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(COLOURS[tone].slice(at, at + 2), 16));
  return `rgba(${r},${g},${b},${opacity})`;
}

class Graph {
  constructor(holder, interaction = {}) {
    this.holder = holder;
    holder.graph = this;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.scene = { nodes: [], edges: [], boxes: [] };
    this.network = new vis.Network(holder, { nodes: this.nodes, edges: this.edges }, {
      physics: false,
      autoResize: false,
      layout: { improvedLayout: false },
      nodes: { chosen: false, scaling: { label: { drawThreshold: 6 } } },
      edges: { chosen: false },
      interaction: { dragNodes: false, selectConnectedEdges: false, zoomSpeed: 0.5, ...interaction },
    });
    // The wheel scrolls the page as usual. It zooms with Ctrl held, which is also what a pinch sends.
    holder.addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), true);
    this.network.on("beforeDrawing", (context) => this.drawBehind(context));
    this.network.on("afterDrawing", (context) => this.drawInFront(context));
    holder.append(div("df-zoom",
      button("+", () => this.zoom(1.4), { "aria-label": "Zoom in" }),
      button("−", () => this.zoom(1 / 1.4), { "aria-label": "Zoom out" }),
      button("Fit", () => this.fit()),
    ));
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(holder);
  }

  destroy() {
    this.observer.disconnect();
    this.network.destroy();
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.holder;
    if (!width || !height) return;
    this.network.setSize(`${width}px`, `${height}px`);
    this.fit();
  }

  draw(scene) {
    const style = getComputedStyle(this.holder);
    this.ink = style.color;
    this.paper = style.backgroundColor;
    this.font = style.fontFamily;
    const moved = scene.view !== this.scene.view;
    this.scene = { boxes: [], ...scene };
    this.replace(this.nodes, scene.nodes.map((node) => this.styledNode(node)));
    this.replace(this.edges, scene.edges.map((edge) => this.styledEdge(edge)));
    if (moved) this.fit();
    this.network.redraw();
  }

  // vis merges updates, so each item carries every style field. Unchanged items are skipped.
  replace(set, items) {
    const wanted = new Set(items.map((item) => item.id));
    set.remove(set.getIds().filter((id) => !wanted.has(id)));
    const stamped = items.map((item) => ({ ...item, stamp: JSON.stringify(item) }));
    set.update(stamped.filter((item) => set.get(item.id)?.stamp !== item.stamp));
  }

  styledNode({ id, x, y, label, title, tone = "student", faded, hollow, above }) {
    const colour = tint(tone, faded ? 0.25 : 1);
    return {
      id, x, y, label,
      title: el("div", { textContent: title ?? label }),
      name: title,
      shape: SHAPES[tone] ?? "dot",
      size: tone === "lone" ? RADIUS - 1 : RADIUS,
      borderWidth: hollow ? 2 : 0,
      shapeProperties: { borderDashes: hollow ? [4, 3] : false },
      color: { background: hollow ? this.paper : colour, border: colour },
      font: {
        color: faded ? tint("student", 0.9) : this.ink, size: 16, face: this.font, strokeWidth: 4, strokeColor: this.paper,
        vadjust: above ? -43 - 16 * label.split("\n").length : 0,
      },
    };
  }

  // A straight line through a third student would read as two friendships.
  isBlocked(from, to) {
    const { nodes } = this.scene;
    if (nodes.length > 100) return false;
    const [a, b] = [from, to].map((id) => nodes.find((node) => node.id === id));
    const [dx, dy] = [b.x - a.x, b.y - a.y], length = Math.hypot(dx, dy);
    return nodes.some(({ x, y }) => {
      const along = ((x - a.x) * dx + (y - a.y) * dy) / length;
      return along > RADIUS && along < length - RADIUS && Math.abs((x - a.x) * dy - (y - a.y) * dx) / length < RADIUS + 3;
    });
  }

  styledEdge({ from, to, look }) {
    const { tone, width, opacity = 1, dashes = false, arrow = false, curved = false } = EDGES[look];
    const leftward = this.nodes.get(from).x > this.nodes.get(to).x;
    const around = { enabled: this.isBlocked(from, to), type: leftward ? "curvedCCW" : "curvedCW", roundness: 0.28 };
    return {
      id: JSON.stringify([from, to, curved]), from, to, width, dashes,
      color: { color: tint(tone, opacity), inherit: false },
      arrows: { to: { enabled: arrow, scaleFactor: 0.8 } },
      smooth: curved ? { enabled: true, type: "curvedCW", roundness: 0.18 } : around,
    };
  }

  drawBehind(context) {
    for (const { x, y, width: w, height: h, tone = "student", dashed } of this.scene.boxes) {
      context.beginPath();
      context.roundRect(x, y, w, h, 10);
      context.fillStyle = tint(tone, 0.09);
      context.strokeStyle = tint(tone, 0.9);
      context.lineWidth = 1.3;
      context.setLineDash(dashed ? [6, 4] : []);
      context.fill();
      context.stroke();
    }
    context.setLineDash([]);
  }

  drawInFront(context) {
    context.textBaseline = "middle";
    context.textAlign = "left";
    for (const { x, y, width: w, height: h, label, aside, label_at_foot: foot } of this.scene.boxes) {
      this.write(context, label, x + 8, foot ? y + h - 12 : y + 13, 600);
      context.textAlign = "right";
      if (aside) this.write(context, aside, x + w - 8, y + 13, 400);
      context.textAlign = "left";
    }
    const places = this.network.getPositions(); // vis also draws halfway through an update, when some are missing
    for (const { id, ring, badge, above } of this.scene.nodes) {
      if (!places[id]) continue;
      const { x, y } = places[id], turn = above ? Math.PI : 0; // the ring is open toward the label
      if (ring) {
        context.beginPath();
        context.arc(x, y, RADIUS + 6, 0.8 * Math.PI + turn, 2.2 * Math.PI + turn);
        context.strokeStyle = COLOURS[ring];
        context.lineWidth = 4;
        context.stroke();
      }
      if (badge) this.write(context, badge, x + RADIUS + (ring ? 8 : 3), y - 11, 700, 12);
    }
    this.overlay?.(context);
  }

  write(context, text, x, y, weight, size = 14) {
    context.font = `${weight} ${size}px ${this.font}`;
    context.strokeStyle = this.paper;
    context.fillStyle = this.ink;
    context.lineWidth = 3;
    context.lineJoin = "round";
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }

  fit() {
    const { nodes, boxes } = this.scene;
    const { clientWidth: width, clientHeight: height } = this.holder;
    if (!nodes.length || !width) return;
    const reach = (node) => Math.max(36, 4.5 * Math.max(...node.label.split("\n").map((line) => line.length)));
    const xs = [...nodes.flatMap((n) => [n.x - reach(n), n.x + reach(n)]), ...boxes.flatMap((b) => [b.x, b.x + b.width])];
    const ys = [...nodes.flatMap((n) => [n.y - 26, n.y + 56]), ...boxes.flatMap((b) => [b.y, b.y + b.height])];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const scale = Math.min((width - 70) / (right - left), (height - 20) / (bottom - top), Math.max(1.3, height / 330));
    this.network.moveTo({ position: { x: (left + right) / 2 + 18 / scale, y: (top + bottom) / 2 }, scale });
  }

  zoom(factor) {
    const focus = this.scene.nodes.find((node) => node.ring === "focus");
    const position = focus && factor > 1 ? { x: focus.x, y: focus.y } : this.network.getViewPosition();
    this.network.moveTo({ scale: this.network.getScale() * factor, position });
  }

  // The node nearest to a point of the scene, if it is within reach.
  nodeNear({ x, y }, except) {
    const distance = (node) => Math.hypot(node.x - x, node.y + 5 - y);
    const near = this.scene.nodes.filter((node) => node.id !== except && distance(node) < 28);
    return near.sort((a, b) => distance(a) - distance(b))[0];
  }

  // Calls back with the node where a drag began, and where it ended. A line follows the pointer meanwhile.
  onDrag(allowed, dropped) {
    let from, at;
    this.holder.addEventListener("pointerdown", (event) => {
      const frame = this.holder.getBoundingClientRect();
      const point = this.network.DOMtoCanvas({ x: event.clientX - frame.left, y: event.clientY - frame.top });
      from = this.nodeNear(point);
      if (from && !allowed(from)) from = undefined;
      this.network.setOptions({ interaction: { dragView: !from } });
    }, true);
    this.network.on("dragging", ({ pointer }) => {
      at = from && pointer.canvas;
      if (from) this.network.redraw();
    });
    this.network.on("dragEnd", ({ pointer }) => {
      const start = from;
      from = at = undefined;
      if (start) dropped(start, pointer.canvas);
      this.network.redraw();
    });
    this.overlay = (context) => {
      if (!from || !at) return;
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.lineTo(at.x, at.y);
      context.strokeStyle = COLOURS.focus;
      context.lineWidth = 3;
      context.stroke();
    };
  }
}
