// Small graphs, on the vis-network library that pyvis ships.
// An engine paints a look (see network.js) through a camera, and tells where a drag left its center.

const VIS_UNIT = 400;

class VisEngine {
  static backgroundEdges = Infinity;

  constructor(element, drawing, vis, onMove) {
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
        interaction: { dragNodes: false, selectable: false, zoomView: false },
      },
    );
    // Edges are drawn in a few strokes rather than one object each, which keeps scrubbing smooth.
    this.network.on("beforeDrawing", (context) => this.look && this.drawEdges(context));
    this.network.on("afterDrawing", (context) => this.look && this.drawMarks(context));
    this.network.on("dragEnd", onMove);
  }

  center() {
    const { x, y } = this.network.getViewPosition();
    return { x: x / VIS_UNIT, y: y / VIS_UNIT };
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
    if (changed.length) this.nodes.update(changed);
    this.network.moveTo({ position: { x: x * VIS_UNIT, y: y * VIS_UNIT }, scale });
    this.network.redraw();
  }

  drawEdges(context) {
    for (const stroke of this.look.strokes)
      strokeEdges(context, this.drawing, stroke, VIS_UNIT, 1 / this.network.getScale());
  }

  drawMarks(context) {
    const { look, drawing } = this;
    const pixel = 1 / this.network.getScale();
    context.save();
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    for (let v = 0; v < drawing.n; v++) {
      if (look.faded(v)) continue;
      const [x, y, radius] = [drawing.x[v] * VIS_UNIT, drawing.y[v] * VIS_UNIT, look.radius(v)];
      if (look.ringed(v)) {
        Object.assign(context, { strokeStyle: look.ink, lineWidth: clamp(radius / 4, 1, 2.5) * pixel });
        context.beginPath();
        context.arc(x, y, (radius + clamp(radius / 4, 1, 2.5)) * pixel, 0, 2 * Math.PI);
        context.stroke();
      }
      const digits = look.color(v) < 0 ? "" : String(look.color(v));
      if (digits && radius >= 3.5 + 2.5 * digits.length) {
        context.font = `600 ${((radius * 2.6) / (1 + digits.length)) * pixel}px sans-serif`;
        context.fillStyle = inkOn(look.fill(v));
        context.fillText(digits, x, y + 0.06 * radius * pixel);
      }
    }
    context.font = `${look.nameSize * pixel}px sans-serif`;
    Object.assign(context, { fillStyle: look.ink, strokeStyle: look.paper, lineWidth: 4 * pixel });
    for (const v of look.named) {
      const below = (look.radius(v) + 0.8 * look.nameSize) * pixel;
      const label = [drawing.names[v].slice(0, 24), drawing.x[v] * VIS_UNIT, drawing.y[v] * VIS_UNIT + below];
      context.strokeText(...label);
      context.fillText(...label);
    }
    context.restore();
  }

  destroy() {
    this.network.destroy();
  }
}
