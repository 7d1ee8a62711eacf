// Students in their rooms, with arrows of envy. Click to select; drag onto a bed to swap or move.

class Rooms {
  constructor(root, send) {
    const holder = div("df-graph");
    this.key = div("df-legend");
    root.append(div("df-column", holder, this.key));
    this.graph = new Graph(holder);
    this.graph.network.on("click", ({ pointer }) => {
      const node = this.graph.nodeNear(pointer.canvas);
      if (send && node && !node.hollow) send({ do: "select", student: node.id });
    });
    this.graph.onDrag((node) => send && !node.hollow, (from, point) => {
      const to = this.graph.nodeNear(point, from.id);
      if (to && to.room !== from.room) send({ do: "swap", student: from.id, other: to.hollow ? null : to.id, room: to.room });
    });
  }

  update(scene) {
    this.key.replaceChildren(...legend(scene.legend.map(({ sign, meaning }) => [sign, meaning])));
    this.graph.holder.setAttribute("aria-label", scene.description);
    this.graph.draw(scene);
  }

  destroy() {
    this.graph.destroy();
  }
}
