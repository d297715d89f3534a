// The picture of a coloring: what each node and edge looks like, the camera, hovering and picking.
// With no library, it draws on a plain canvas.
// A scene is { colors, defects, flagged, focus, only, faded, secret, report }, all optional. Color −1 is none yet.
// With a `report` (see reports.js), the edges are those of a reported graph.
import { CONFLICT, MAX_CONFLICTS_DRAWN, UNCOLORED } from "dpcolor:constants";
import { button, clamp, counted, el, fill, hue, whole, withAttributes } from "./base.js";
import { CanvasEngine, hasWebGL } from "./canvas_engine.js";
import { edgeNear } from "./edge_mark.js";
import { hearGestures } from "./gestures.js";
import { placeNames } from "./names.js";
import { PlotlyEngine } from "./plotly_engine.js";
import { lieStrokes, reportOmissions } from "./reports.js";
import { VisEngine } from "./vis_engine.js";

export const HOME = [0, 0, 1];
const ZOOM_RANGE = [0.5, 200];

export class NetworkView {
  constructor(drawing, library, { onPick, onMove, onPaint, onHover } = {}) {
    Object.assign(this, { drawing, library, onPick, onMove, onPaint, onHover, view: HOME, scene: {} });
    this.canvas = el("div", "dp-canvas");
    this.sheet = el("div", "dp-canvas dp-sheet", this.canvas);
    this.tooltip = Object.assign(el("div", "dp-tooltip"), { hidden: true });
    this.element = withAttributes(el("div", "dp-network", this.sheet, this.tooltip), {
      tabindex: 0,
      role: "img",
      "aria-label": "The network. Arrow keys pan, plus and minus zoom, and 0 resets.",
    });
    this.element.network = this;
    this.element.onpointermove = (event) => this.hover(event);
    this.element.onpointerleave = () => ((this.tooltip.hidden = true), this.onHover?.(null));
    this.element.onkeydown = (event) => this.key(event);
    hearGestures(this);
    this.element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.resizes = new ResizeObserver(() => this.repaint());
    this.resizes.observe(this.element);
  }

  get Engine() {
    if (!this.library) return CanvasEngine;
    return this.drawing.engine === "vis" ? VisEngine : hasWebGL() ? PlotlyEngine : CanvasEngine;
  }

  show(scene, view = this.view) {
    const same = (a, b) => [...Object.keys(a), ...Object.keys(b)].every((key) => a[key] === b[key]);
    const theme = getComputedStyle(this.element).color;
    if (same(scene, this.scene) && same(view, this.view) && theme === this.theme) return;
    Object.assign(this, { scene, view, theme });
    this.repaint();
  }

  // At most one paint is waiting, so a fast drag skips frames rather than queueing them.
  repaint() {
    if (this.waiting) return;
    this.waiting = true;
    this.element.dataset.busy = "1";
    requestAnimationFrame(async () => {
      await this.painting;
      this.waiting = false;
      this.painting = this.paint().catch((error) => fill(this.canvas, `The picture could not be drawn: ${error}`));
      await this.painting;
      if (!this.waiting) delete this.element.dataset.busy;
    });
  }

  async paint() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height || this.destroyed) return;
    this.engine ??= new this.Engine(this.canvas, this.drawing, this.library);
    const camera = this.camera(width, height);
    this.fitPixels = camera.fitPixels;
    this.look = this.lookThrough(camera);
    await this.engine.paint(this.look, camera, width, height);
    this.sheet.style.transform = "";
    this.element.dataset.paints = Number(this.element.dataset.paints ?? 0) + 1;
    this.onPaint?.();
  }

  // The current view, in a frame of the given size.
  camera(width, height) {
    const { halfWidth, halfHeight, n } = this.drawing;
    const margin =
      n <= 40 ? Math.min(42, Math.min(width, height) / 4.5) : clamp(Math.min(width, height) * 0.045, 6, 24);
    const room = margin * this.enlargement();
    const fitPixels = Math.min((width / 2 - room) / halfWidth, (height / 2 - room) / halfHeight);
    const [x, y, zoom] = this.view;
    return { x, y, pixels: fitPixels * zoom, fitPixels, width, height };
  }

  // On a large screen, nodes and edges grow with the type.
  enlargement() {
    const { clientWidth, clientHeight } = this.element;
    const type = parseFloat(getComputedStyle(this.element).fontSize) / 20;
    return Math.max(1, Math.min(type, clientWidth / 200, clientHeight / 200));
  }

  // `allNames` asks for every name (true) or none (false). By default they show where there is room.
  lookThrough(camera, allNames) {
    const look = this.makeLook(camera.fitPixels);
    const everyName = () => [...this.drawing.names.keys()].filter((v) => !look.faded(v));
    const wanted = allNames === undefined ? look.named : allNames ? everyName() : [];
    return { ...look, names: placeNames(this.drawing, look, wanted, this.scene.focus, camera) };
  }

  makeLook(pixelsToFit = this.fitPixels) {
    const { drawing } = this;
    const enlargement = this.enlargement();
    const fitPixels = pixelsToFit / enlargement;
    const { colors, defects, flagged, focus, only, secret, report } = this.scene;
    const style = getComputedStyle(this.element);
    const color = (v) => (colors ? colors[v] : -1);
    const near = drawing.names[focus] === undefined ? null : new Set([focus, ...drawing.neighbors(focus)]);
    const faded = (v) => (near ? !near.has(v) : only != null ? color(v) !== only : Boolean(this.scene.faded?.[v]));

    const conflicts = [];
    const edges = report?.kept ?? drawing.edges;
    for (const ends of colors ? [edges, report?.added ?? []] : []) {
      for (let i = 0; i < ends.length; i += 2) {
        const u = ends[i],
          v = ends[i + 1];
        if (colors[u] === colors[v] && colors[u] >= 0 && !faded(u) && !faded(v)) conflicts.push(u, v);
      }
    }
    this.conflictsLeftOut = Math.max(conflicts.length / 2 - MAX_CONFLICTS_DRAWN, 0);

    const large = drawing.engine !== "vis";
    const gap = drawing.gap * fitPixels * this.view[2] ** 0.7;
    const baseRadius = large
      ? clamp(gap * 0.35, 1.1, 6)
      : clamp(Math.min(gap * 0.36, gap ** 1.3 * 0.12, 3.4 + gap * 0.14), 1.8, 17);
    const growth = large ? clamp(fitPixels / 250, 0.5, 1.3) : clamp(gap * 0.09, 0.6, 2.8);
    const background = edges.subarray(0, 2 * Math.min(this.Engine.backgroundEdges, edges.length / 2));
    const crowding = (ends) => clamp(Math.sqrt(1200 / ends.length), 0.35, 1);
    const spokes = near ? [...drawing.neighbors(focus)].flatMap((u) => [focus, u]) : [];
    const strokes = [
      {
        name: "plain",
        ends: background,
        color: UNCOLORED,
        width: drawing.n <= 40 ? 1.6 : 1,
        opacity:
          (near || only != null ? 0.25 : drawing.n <= 40 ? 0.8 : 0.5) *
          (large ? clamp(fitPixels / 350, 0.2, 0.9) : crowding(background) * clamp(gap / 20, 0.5, 1)),
      },
      { name: "spokes", ends: spokes, color: style.color, width: 1.5 * crowding(spokes), opacity: 0.7 * crowding(spokes) },
      {
        name: "conflicts",
        ends: conflicts.slice(0, 2 * MAX_CONFLICTS_DRAWN),
        color: CONFLICT,
        width:
          clamp(baseRadius * 0.62, large ? 1.6 : 2.4, 6) *
          clamp(Math.sqrt(200 / conflicts.length), large ? 0.8 : 0.45, 1),
        opacity: large ? 0.9 * crowding(conflicts) ** 0.3 : 1,
      },
      { name: "secret", ends: secret ?? [], color: style.color, width: 3, opacity: 1, dashed: true },
    ];
    if (report) strokes.splice(1, 0, ...lieStrokes(report, strokes[0], style.color));
    // A handful of isolated nodes would be lost in a large graph at their usual size.
    const isolated = near ? near.size : only != null && colors ? colors.filter((other) => other === only).length : 0;
    const isolatedRadius = isolated ? Math.min(4.5, fitPixels / 5 / Math.sqrt(isolated)) : 0;
    const fewNames = drawing.n <= 40 && drawing.names.some((name) => !/^\d+$/.test(name));
    return {
      color,
      faded,
      crowded: large,
      pickable: near ? [spokes] : [background, conflicts],
      baseRadius: baseRadius * enlargement,
      crowdOpacity: clamp(((fitPixels * this.view[2]) ** 2 / drawing.n) ** 0.7 * 0.4, 0.1, 0.85),
      strokes: strokes.map((stroke) => ({ ...stroke, width: stroke.width * enlargement })),
      fill: (v) => (color(v) < 0 ? UNCOLORED : hue(color(v))),
      radius: (v) =>
        Math.max(
          baseRadius + growth * Math.min(Math.sqrt(defects?.[v] ?? 0), 6),
          v === focus ? 8 : faded(v) ? 0 : isolatedRadius,
        ) * enlargement,
      ringed: (v) => v === focus || Boolean(flagged?.[v]),
      named: fewNames || gap > 90 ? [...drawing.names.keys()].filter((v) => !faded(v)) : near ? [focus] : [],
      nameSize: parseFloat(style.fontSize) * 0.85,
      ink: style.color,
      paper: style.backgroundColor,
    };
  }

  // What the picture leaves out, in words.
  omissions() {
    if (this.scene.report) return reportOmissions(this.scene.report, this.Engine.backgroundEdges, this.conflictsLeftOut);
    const { n, wholeNodes, wholeEdges, edges } = this.drawing;
    const drawn = Math.min(this.Engine.backgroundEdges, edges.length / 2);
    const parts = [
      n < wholeNodes && `the ${whole(n)} best-connected of ${whole(wholeNodes)} nodes`,
      drawn < wholeEdges && `the ${whole(drawn)} shortest of ${whole(wholeEdges)} edges`,
      this.conflictsLeftOut > 0 && `${whole(MAX_CONFLICTS_DRAWN)} of the conflicts`,
    ].filter(Boolean);
    if (parts.length && !this.conflictsLeftOut && this.scene.colors)
      parts.push(`and all conflicts${n < wholeNodes ? " among them" : ""}`);
    return parts.length ? `Drawn: ${parts.join(", ")}. The numbers cover the whole graph.` : "";
  }

  // Where a node is, from the picture's corner.
  framePoint(v) {
    const [x, y, zoom] = this.view;
    const { clientWidth, clientHeight } = this.element;
    const pixels = this.fitPixels * zoom;
    return [clientWidth / 2 + (this.drawing.x[v] - x) * pixels, clientHeight / 2 + (this.drawing.y[v] - y) * pixels];
  }

  screenPoint(v) {
    const [x, y] = this.framePoint(v);
    const box = this.element.getBoundingClientRect();
    return [box.x + this.element.clientLeft + x, box.y + this.element.clientTop + y];
  }

  worldPoint({ clientX, clientY }) {
    const [x, y, zoom] = this.view;
    const box = this.element.getBoundingClientRect();
    const pixels = this.fitPixels * zoom;
    return [x + (clientX - box.x - box.width / 2) / pixels, y + (clientY - box.y - box.height / 2) / pixels];
  }

  // What is under a pointer: { node }, or where edges can be picked { edge }, or neither.
  targetAt(event) {
    if (!this.look) return {};
    const [x, y] = this.worldPoint(event);
    const pixels = this.fitPixels * this.view[2];
    const { crowded, faded, radius } = this.look;
    let [node, nodeGap] = [undefined, 4];
    for (let v = 0; v < this.drawing.n; v++) {
      if (crowded && faded(v)) continue; // They would get in the way of the few that stand out.
      const gap = Math.hypot(this.drawing.x[v] - x, this.drawing.y[v] - y) * pixels - radius(v);
      if (gap < nodeGap) [node, nodeGap] = [v, gap];
    }
    // In a crowd some edge is always closer than a node.
    if (!this.picksEdges || nodeGap < (crowded ? 4 : 1)) return { node };
    const [{ edge, distance }] = this.look.pickable
      .map((ends) => edgeNear(this.drawing, ends, [x, y]))
      .sort((a, b) => a.distance - b.distance);
    const reach = node !== undefined ? nodeGap : event.pointerType === "mouse" ? 6 : 14;
    return distance * pixels < reach ? { edge } : { node };
  }

  describe(v) {
    const { colors, defects, flagged, report } = this.scene;
    const { n, wholeNodes } = this.drawing;
    return [
      colors?.[v] >= 0 && `color ${colors[v]}`,
      defects && `defect ${defects[v]}`,
      counted(this.drawing.neighbors(v).length, `${n < wholeNodes ? "drawn " : report ? "true " : ""}neighbor`),
      flagged?.[v] && "flagged",
    ]
      .filter(Boolean)
      .join(" · ");
  }

  hover(event) {
    const { node: v = null, edge = null } = event.buttons ? {} : this.targetAt(event);
    this.onHover?.(edge);
    this.tooltip.hidden = v === null;
    if (v === null) return;
    fill(this.tooltip, el("b", "", this.drawing.names[v]), el("div", "", this.describe(v)));
    const box = this.element.getBoundingClientRect();
    this.tooltip.style.left = `${clamp(event.clientX - box.x + 14, 0, box.width - this.tooltip.offsetWidth)}px`;
    this.tooltip.style.top = `${clamp(event.clientY - box.y + 14, 0, box.height - this.tooltip.offsetHeight)}px`;
  }

  pick(event) {
    this.onPick?.(this.targetAt(event));
  }

  // The wheel scrolls the page until the picture is clicked, or with Ctrl or a pinch.
  wheel(event) {
    if (!event.ctrlKey && !this.element.contains(document.activeElement)) return;
    event.preventDefault();
    this.zoom(Math.exp(-clamp(event.deltaY, -120, 120) / 400), this.worldPoint(event));
  }

  zoom(factor, [aroundX, aroundY] = this.view) {
    const [x, y, zoom] = this.view;
    const next = clamp(zoom * factor, ...ZOOM_RANGE);
    this.move([aroundX + ((x - aroundX) * zoom) / next, aroundY + ((y - aroundY) * zoom) / next, next]);
  }

  key(event) {
    const [x, y, zoom] = this.view;
    const pan = (dx, dy) => () => this.move([x + (0.15 * dx) / zoom, y + (0.15 * dy) / zoom, zoom]);
    const actions = {
      "+": () => this.zoom(1.3),
      "=": () => this.zoom(1.3),
      "-": () => this.zoom(1 / 1.3),
      0: () => this.move(HOME),
    };
    if (!this.element.closest(".dp-presenting, .dp-replay")) {
      Object.assign(actions, {
        ArrowLeft: pan(-1, 0),
        ArrowRight: pan(1, 0),
        ArrowUp: pan(0, -1),
        ArrowDown: pan(0, 1),
      });
    }
    if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]();
  }

  // The view that has a point of the drawing under a point of the screen.
  viewWith([x, y], { clientX, clientY }, wantedZoom) {
    const box = this.element.getBoundingClientRect();
    const zoom = clamp(wantedZoom, ...ZOOM_RANGE);
    const pixels = this.fitPixels * zoom;
    return [x - (clientX - box.x - box.width / 2) / pixels, y - (clientY - box.y - box.height / 2) / pixels, zoom];
  }

  // During a gesture a large graph's finished bitmap moves, and only the release paints anew.
  preview(view) {
    if (!this.look?.crowded) return this.move(view);
    const [right, down] = [0, 1].map((axis) => (this.view[axis] - view[axis]) * this.fitPixels * view[2]);
    this.sheet.style.transform = `translate(${right}px, ${down}px) scale(${view[2] / this.view[2]})`;
  }

  move(view) {
    this.show(
      this.scene,
      view.map((value) => Number(value.toFixed(4))),
    );
    this.onMove?.(this.view);
  }

  zoomButtons() {
    const labeled = (text, label, action) =>
      withAttributes(button(text, action), { "aria-label": label, title: label });
    return el(
      "div",
      "dp-zoom",
      labeled("+", "Zoom in", () => this.zoom(1.5)),
      labeled("−", "Zoom out", () => this.zoom(1 / 1.5)),
      labeled("Fit", "Fit the whole graph", () => this.move(HOME)),
    );
  }

  destroy() {
    this.destroyed = true;
    this.resizes.disconnect();
    this.engine?.destroy();
  }
}
