// Dragging from one node to another. A line follows the pointer, and the picture does not pan meanwhile.

import { nearestNode } from "./geometry.js";
import { paintDragLine } from "./paint.js";

/** @import { Graph } from "./graph.js" */
/** @import { Point, SceneNode } from "./types.js" */

/**
 * @param {Graph} graph
 * @param {(node: SceneNode) => boolean} mayStart
 * @param {(start: SceneNode, end: SceneNode | undefined) => void} onDrop
 */
export function watchDrags(graph, mayStart, onDrop) {
  const { holder, network } = graph;
  /** @type {{ start: SceneNode, pointer?: Point } | undefined} */
  let drag;

  /** @param {PointerEvent} event */
  function press(event) {
    const frame = holder.getBoundingClientRect();
    const point = network.DOMtoCanvas({ x: event.clientX - frame.left, y: event.clientY - frame.top });
    const node = nearestNode(graph.scene.nodes, point);
    drag = node && mayStart(node) ? { start: node } : undefined;
    network.setOptions({ interaction: { dragView: !drag } });
  }

  holder.addEventListener("pointerdown", press, { capture: true });
  network.on("dragging", ({ pointer }) => {
    if (drag) {
      drag.pointer = pointer.canvas;
      network.redraw();
    }
  });
  network.on("dragEnd", ({ pointer }) => {
    const start = drag?.start;
    drag = undefined;
    if (start) {
      const others = graph.scene.nodes.filter((node) => node.id !== start.id);
      onDrop(start, nearestNode(others, pointer.canvas));
    }
    network.redraw();
  });
  network.on("afterDrawing", (context) => {
    if (drag?.pointer) {
      paintDragLine(context, drag.start, drag.pointer);
    }
  });
}
