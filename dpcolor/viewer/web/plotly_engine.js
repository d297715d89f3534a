// Large graphs, on Plotly's WebGL traces.

class PlotlyEngine {
  static backgroundEdges = 30000;

  constructor(element, drawing, Plotly, onMove) {
    Object.assign(this, {
      drawing,
      Plotly,
      onMove,
      element: el("div", "dp-canvas"),
      underlay: el("canvas", "dp-canvas"),
    });
    fill(element, this.underlay, this.element);
  }

  center(ranges) {
    const [left, right] = ranges
      ? [ranges["xaxis.range[0]"], ranges["xaxis.range[1]"]]
      : this.element.layout.xaxis.range;
    const [bottom, top] = ranges
      ? [ranges["yaxis.range[0]"], ranges["yaxis.range[1]"]]
      : this.element.layout.yaxis.range;
    return { x: (left + right) / 2, y: (top + bottom) / 2 };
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
    const [background, ...others] = look.strokes;
    const lines = others.filter(({ ends }) => ends.length).map((stroke) => this.lines(stroke));
    const dots = this.dots(look);
    const traces = [...dots.filter((d) => d.meta < 2), ...lines, ...dots.filter((d) => d.meta >= 2)];
    const config = { displayModeBar: false, doubleClick: false, showTips: false, plotGlPixelRatio: devicePixelRatio };
    await this.Plotly.react(this.element, traces, layout, config);
    if (!this.drawn) {
      this.element.on("plotly_relayout", this.onMove);
      this.element.on("plotly_relayouting", (ranges) => this.slideUnderlay(ranges));
    }
    this.paintUnderlay(background, { x, y, pixels, width, height });
  }

  // The plain edges are the bulk of the drawing and no run changes them, so they are kept as a bitmap.
  paintUnderlay(stroke, camera) {
    this.underlay.style.opacity = stroke.opacity;
    this.underlay.style.transform = "";
    if (JSON.stringify(camera) === JSON.stringify(this.drawn)) return;
    const { x, y, pixels, width, height } = (this.drawn = camera);
    Object.assign(this.underlay, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(this.underlay.style, { width: `${width}px`, height: `${height}px` });
    const context = this.underlay.getContext("2d", { willReadFrequently: true });
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(width / 2 - x * pixels, height / 2 - y * pixels);
    strokeEdges(context, this.drawing, { ...stroke, width: 0.99 / devicePixelRatio, opacity: 0.7 }, pixels, 1);
  }

  slideUnderlay(ranges) {
    const [now, { x, y, pixels }] = [this.center(ranges), this.drawn];
    this.underlay.style.transform = `translate(${(x - now.x) * pixels}px, ${(y - now.y) * pixels}px)`;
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
        opacity: [look.crowdOpacity / 3, look.crowdOpacity, 1, 1][layer],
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
