// Small graphs, on the vis-network library that pyvis ships.
// An engine paints a look (see network.js) through a camera. It hears no input.
import { strokeEdges } from "./base.js";
import { drawMarks } from "./marks.js";

const VIS_UNIT = 400;

export class VisEngine {
  static backgroundEdges = Infinity;

  constructor(element, drawing, vis) {
    this.drawing = drawing;
    this.painted = [];
    this.nodes = new vis.DataSet(
      drawing.names.map((_, id) => ({ id, x: drawing.x[id] * VIS_UNIT, y: drawing.y[id] * VIS_UNIT })),
    );
    this.network = new vis.Network(
      element,
      { nodes: this.nodes, edges: [] },
      {
        physics: false,
        autoResize: false,
        layout: { improvedLayout: false },
        nodes: { shape: "dot", chosen: false, borderWidth: 0 },
        interaction: { dragNodes: false, dragView: false, selectable: false, zoomView: false },
      },
    );
    // Edges are drawn in a few strokes rather than one object each, which keeps scrubbing smooth.
    this.network.on("beforeDrawing", (context) => this.look && this.drawEdges(context));
    this.network.on(
      "afterDrawing",
      (context) => this.look && drawMarks(context, drawing, this.look, VIS_UNIT, 1 / this.network.getScale()),
    );
  }

  async paint(look, { x, y, pixels }, width, height) {
    this.look = look;
    const scale = pixels / VIS_UNIT;
    if (this.size !== `${width} ${height}`) this.network.setSize(`${width}px`, `${height}px`);
    this.size = `${width} ${height}`;
    const changed = [];
    for (let id = 0; id < this.drawing.n; id++) {
      const node = { id, color: look.fill(id), size: look.radius(id) / scale, opacity: look.faded(id) ? 0.15 : 1 };
      const signature = `${node.color} ${node.size} ${node.opacity}`;
      if (this.painted[id] !== signature) changed.push(node);
      this.painted[id] = signature;
    }
    // Each change would make vis-network draw all of it once more, in the next frame.
    this.network.emit("_blockRedraw");
    if (changed.length) this.nodes.update(changed);
    this.network.moveTo({ position: { x: x * VIS_UNIT, y: y * VIS_UNIT }, scale });
    this.network.emit("_allowRedraw");
    this.network.redraw();
  }

  drawEdges(context) {
    for (const stroke of this.look.strokes)
      strokeEdges(context, this.drawing, stroke, VIS_UNIT, 1 / this.network.getScale());
  }

  destroy() {
    this.network.destroy();
  }
}
