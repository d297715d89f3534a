// Any graph on a plain 2D canvas, which needs no library and no WebGL.
import { MAX_PLAIN_EDGES } from "dpcolor:constants";
import { el, fill, strokeEdges } from "./base.js";
import { dotLayers, drawMarks } from "./marks.js";

let webGLWorks;

export function hasWebGL() {
  if (webGLWorks === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    webGLWorks = ["ANGLE_instanced_arrays", "OES_element_index_uint"].every((name) => context?.getExtension(name));
    context?.getExtension("WEBGL_lose_context")?.loseContext();
  }
  return webGLWorks;
}

// Clears a canvas, and returns its context with the drawing's origin in place.
function aimCanvas(canvas, { x, y, pixels, width, height }) {
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(width / 2 - x * pixels, height / 2 - y * pixels);
  return context;
}

// A large graph's plain edges are the bulk of the drawing and no run changes them, so they are kept as a bitmap.
export class Underlay {
  constructor(drawing) {
    Object.assign(this, { drawing, element: el("canvas", "dp-canvas") });
  }

  paint(stroke, camera) {
    this.element.style.opacity = stroke.opacity;
    if (stroke.ends.buffer === this.edges && JSON.stringify(camera) === JSON.stringify(this.camera)) return;
    Object.assign(this, { camera, edges: stroke.ends.buffer });
    const thin = { ...stroke, width: 0.99 / devicePixelRatio, opacity: 0.7 };
    strokeEdges(aimCanvas(this.element, camera), this.drawing, thin, camera.pixels, 1);
  }
}

export class CanvasEngine {
  static backgroundEdges = MAX_PLAIN_EDGES;

  constructor(element, drawing) {
    Object.assign(this, { element, drawing, canvas: el("canvas", "dp-canvas"), underlay: new Underlay(drawing) });
    fill(element, this.underlay.element, this.canvas);
  }

  async paint(look, { x, y, pixels }, width, height) {
    this.camera = { x, y, pixels, width, height };
    const context = aimCanvas(this.canvas, this.camera);
    const layers = dotLayers(this.drawing, look);
    if (look.crowded) this.underlay.paint(look.strokes[0], this.camera);
    for (const layer of layers) if (layer.underEdges) this.fillDots(context, look, layer);
    for (const stroke of look.strokes.slice(look.crowded ? 1 : 0))
      strokeEdges(context, this.drawing, stroke, pixels, 1);
    for (const layer of layers) if (!layer.underEdges) this.fillDots(context, look, layer);
    drawMarks(context, this.drawing, look, pixels, 1);
  }

  fillDots(context, look, { nodes, color, opacity }) {
    const { pixels } = this.camera;
    context.save();
    Object.assign(context, { fillStyle: color, globalAlpha: opacity });
    for (const v of nodes) {
      const [x, y, radius] = [this.drawing.x[v] * pixels, this.drawing.y[v] * pixels, look.radius(v)];
      // At this size a square of the same area looks the same, and fills much faster.
      if (radius < 1.5) context.fillRect(x - 0.89 * radius, y - 0.89 * radius, 1.78 * radius, 1.78 * radius);
      else {
        context.beginPath();
        context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fill();
      }
    }
    context.restore();
  }

  destroy() {
    fill(this.element);
  }
}
