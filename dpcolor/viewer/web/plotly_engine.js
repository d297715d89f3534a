// Large graphs, on Plotly's WebGL traces.
import { MAX_PLAIN_EDGES } from "dpcolor:constants";
import { el, fill } from "./base.js";
import { Underlay } from "./canvas_engine.js";
import { dotLayers } from "./marks.js";

export class PlotlyEngine {
  static backgroundEdges = MAX_PLAIN_EDGES;

  constructor(element, drawing, Plotly) {
    Object.assign(this, {
      drawing,
      Plotly,
      element: el("div", "dp-canvas"),
      underlay: new Underlay(drawing),
    });
    fill(element, this.underlay.element, this.element);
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
      dragmode: false,
    };
    // Conflicts lie over the crowd of plain nodes and under the nodes that they join.
    const [background, ...others] = look.strokes;
    const lines = others.filter(({ ends }) => ends.length).map((stroke) => this.lines(stroke));
    const dots = this.dots(look);
    const traces = [...dots.filter((d) => d.meta < 2), ...lines, ...dots.filter((d) => d.meta >= 2)];
    const config = { displayModeBar: false, doubleClick: false, showTips: false, plotGlPixelRatio: devicePixelRatio };
    await this.Plotly.react(this.element, traces, layout, config);
    this.underlay.paint(background, { x, y, pixels, width, height });
  }

  lines({ ends, color, width, opacity, dashed }) {
    const path = (places) => {
      const values = new Float32Array(ends.length * 1.5).fill(NaN);
      for (let i = 0; i < ends.length; i++) values[i + (i >> 1)] = places[ends[i]];
      return values;
    };
    const [x, y] = [this.drawing.x, this.drawing.y].map(path);
    return { type: "scattergl", mode: "lines", x, y, line: { color, width, dash: dashed ? "dot" : "solid" }, opacity };
  }

  // Plotly parses a color for every point, so nodes that look the same share one trace.
  dots(look) {
    return dotLayers(this.drawing, look).map(({ layer, nodes, color, opacity }) => {
      const pick = (value) => Float32Array.from(nodes, value);
      const marker = {
        color,
        size: layer < 2 ? 2 * look.baseRadius : pick((v) => 2 * look.radius(v)),
        opacity,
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
