// Large graphs, on Plotly's WebGL traces.

class PlotlyEngine {
  static backgroundEdges = 15000;

  constructor(element, drawing, Plotly, onMove) {
    Object.assign(this, { element, drawing, Plotly, onMove });
  }

  camera() {
    const [[left, right], [bottom, top]] = [this.element.layout.xaxis.range, this.element.layout.yaxis.range];
    return { x: (left + right) / 2, y: (top + bottom) / 2, pixels: this.element.layout.width / (right - left) };
  }

  async paint(look, { x, y, pixels }, width, height) {
    const axis = (center, half) => ({ range: [center - half, center + half], visible: false });
    const layout = {
      width,
      height,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      xaxis: axis(x, width / 2 / pixels),
      yaxis: axis(y, -height / 2 / pixels),
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      hovermode: false,
      dragmode: "pan",
    };
    // Conflicts lie over the crowd of plain nodes and under the nodes that they join.
    const lines = (onTop) => look.strokes.filter((s) => Boolean(s.onTop) === onTop && s.ends.length).map((s) => this.lines(s));
    const dots = this.dots(look);
    const traces = [...lines(false), ...dots.filter((d) => d.meta < 2), ...lines(true), ...dots.filter((d) => d.meta >= 2)];
    const config = { displayModeBar: false, doubleClick: false, showTips: false, plotGlPixelRatio: devicePixelRatio };
    await this.Plotly.react(this.element, traces, layout, config);
    if (!this.listening) this.element.on("plotly_relayout", this.onMove);
    this.listening = true;
  }

  lines({ ends, color, width, opacity }) {
    const path = (places) => {
      const values = new Float32Array(ends.length * 1.5).fill(NaN);
      for (let i = 0; i < ends.length; i++) values[i + (i >> 1)] = places[ends[i]];
      return values;
    };
    const [x, y] = [this.drawing.x, this.drawing.y].map(path);
    return { type: "scattergl", mode: "lines", x, y, line: { color, width }, opacity };
  }

  // Plotly parses a color for every point, so nodes that look the same share one trace.
  dots(look) {
    const groups = new Map();
    for (let v = 0; v < this.drawing.n; v++) {
      const layer = look.faded(v) ? 0 : look.ringed(v) ? 3 : look.radius(v) > look.baseRadius ? 2 : 1;
      const key = layer ? `${layer}${look.fill(v)}` : `0${UNCOLORED}`;
      (groups.get(key) ?? groups.set(key, []).get(key)).push(v);
    }
    return [...groups.keys()].sort().map((key) => {
      const [nodes, layer] = [groups.get(key), Number(key[0])];
      const pick = (value) => Float32Array.from(nodes, value);
      const marker = {
        color: key.slice(1),
        size: layer < 2 ? 2 * look.baseRadius : pick((v) => 2 * look.radius(v)),
        opacity: [0.2, 0.75, 1, 1][layer],
        line: { width: layer === 3 ? 1.5 : 0, color: look.ink },
      };
      const [x, y] = [this.drawing.x, this.drawing.y].map((places) => pick((v) => places[v]));
      return { type: "scattergl", mode: "markers", x, y, marker, meta: layer };
    });
  }

  destroy() {
    // A browser allows few WebGL contexts, and purging alone does not give them back.
    const canvases = [...this.element.querySelectorAll(".gl-canvas-context, .gl-canvas-focus")];
    this.Plotly.purge(this.element);
    for (const canvas of canvases) canvas.getContext("webgl")?.getExtension("WEBGL_lose_context")?.loseContext();
  }
}
