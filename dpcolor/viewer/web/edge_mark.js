// The marked edge: finding one under a pointer, and the outline that makes it stand out on any engine.
import { clamp, fill, svg, withAttributes } from "./base.js";

export const sameEdge = (a, b) => Boolean(a && b) && a.includes(b[0]) && a.includes(b[1]);

// The edge among `ends` that passes closest to a point of the drawing, and how far from it.
export function edgeNear({ x, y }, ends, [pointX, pointY]) {
  let best = { edge: null, distance: Infinity };
  for (let i = 0; i < ends.length; i += 2) {
    const u = ends[i];
    const v = ends[i + 1];
    const [across, down, toX, toY] = [x[v] - x[u], y[v] - y[u], pointX - x[u], pointY - y[u]];
    const along = clamp((toX * across + toY * down) / (across ** 2 + down ** 2) || 0, 0, 1);
    const distance = Math.sqrt((toX - along * across) ** 2 + (toY - along * down) ** 2);
    if (distance < best.distance) best = { edge: [u, v], distance };
  }
  return best;
}

// The next or previous edge of the node in focus, or with none, of the whole drawing.
export function edgeAfter(drawing, edge, step, focus) {
  const ends = focus == null ? drawing.edges : [...drawing.neighbors(focus)].flatMap((u) => [focus, u]);
  const count = ends.length / 2;
  const nth = (i) => [ends[2 * i], ends[2 * i + 1]];
  let at = 0;
  while (at < count && !sameEdge(nth(at), edge)) at++;
  return count ? nth(at < count ? (at + step + count) % count : 0) : edge;
}

export class EdgeMark {
  constructor(network, className) {
    Object.assign(this, { network, element: svg("svg", { class: className, "aria-hidden": true }) });
    network.sheet.append(this.element);
  }

  // With no argument, it follows a picture that has been painted anew.
  show(edge = this.edge) {
    this.edge = edge;
    const { look, drawing, element } = this.network;
    if (!edge || !look) return void fill(this.element);
    const [[x, y], [farX, farY]] = edge.map((v) => this.network.framePoint(v));
    const length = Math.hypot(farX - x, farY - y);
    const [near, far] = edge.map(look.radius);
    const em = Math.min(look.nameSize, element.clientWidth / 40);
    const radius = Math.max(near, far, 0.4 * em) + 0.3 * em;
    const outline = { x: -radius, y: -radius, width: length + 2 * radius, height: 2 * radius, rx: radius };
    const conflict = look.color(edge[0]) === look.color(edge[1]);
    const line = { x1: near, x2: Math.max(length - far, near), class: conflict ? "dp-in-conflict" : "" };
    const transform = `translate(${x} ${y}) rotate(${(Math.atan2(farY - y, farX - x) * 180) / Math.PI})`;
    // In a crowd, the edge's own nodes may lie under others.
    const dots = drawing.engine === "vis" ? [] : edge.map((v, i) => this.dot(v, i * length, em));
    const parts = [svg("rect", { ...outline, class: "dp-halo" }), svg("rect", outline), svg("line", line), ...dots];
    fill(withAttributes(this.element, { "data-edge": edge }), svg("g", { transform }, parts));
  }

  dot(v, cx, em) {
    const { look } = this.network;
    return svg("circle", { cx, r: Math.max(look.radius(v), 0.3 * em), fill: look.fill(v) });
  }
}
