// How nodes are marked, for every engine and for a saved picture.
import { UNCOLORED } from "dpcolor:constants";
import { clamp, inkOn } from "./base.js";

// The nodes that look the same, in groups from the bottom up. Layer 0 is faded, 1 plain, 2 in conflict and 3 ringed.
export function dotLayers(drawing, look) {
  const groups = new Map();
  for (let v = 0; v < drawing.n; v++) {
    const layer = look.faded(v) ? 0 : look.ringed(v) ? 3 : look.radius(v) > look.baseRadius ? 2 : 1;
    const key = `${layer}${layer || !look.crowded ? look.fill(v) : UNCOLORED}`;
    (groups.get(key) ?? groups.set(key, []).get(key)).push(v);
  }
  const opacities = look.crowded ? [look.crowdOpacity / 3, look.crowdOpacity, 1, 1] : [0.15, 1, 1, 1];
  return [...groups.keys()].sort().map((key) => {
    const layer = Number(key[0]);
    // In a crowd, conflicts lie over the plain nodes and under the nodes that they join.
    const underEdges = look.crowded && layer < 2;
    return { layer, underEdges, nodes: groups.get(key), color: key.slice(1), opacity: opacities[layer] };
  });
}

export function ringWidth(radius) {
  return clamp(radius / 4, 1, 2.5);
}

// The font size of the color's number inside a node: 0 where it does not fit.
export function digitSize(look, v) {
  if (look.radius(v) < 6 || look.color(v) < 0) return 0;
  const digits = String(look.color(v)).length;
  return look.radius(v) >= 3.5 + 2.5 * digits ? (look.radius(v) * 2.6) / (1 + digits) : 0;
}

// Rings, numbers and names, on a 2D canvas that has `unit` canvas units to one of the drawing's, and `pixel` to a pixel.
export function drawMarks(context, drawing, look, unit, pixel) {
  context.save();
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  for (let v = 0; v < drawing.n; v++) {
    if (look.faded(v)) continue;
    const [x, y, radius] = [drawing.x[v] * unit, drawing.y[v] * unit, look.radius(v)];
    if (look.ringed(v)) {
      Object.assign(context, { strokeStyle: look.ink, lineWidth: ringWidth(radius) * pixel });
      context.beginPath();
      context.arc(x, y, (radius + ringWidth(radius)) * pixel, 0, 2 * Math.PI);
      context.stroke();
    }
    if (digitSize(look, v)) {
      context.font = `600 ${digitSize(look, v) * pixel}px sans-serif`;
      context.fillStyle = inkOn(look.fill(v));
      context.fillText(String(look.color(v)), x, y + 0.06 * radius * pixel);
    }
  }
  context.font = `${look.nameSize * pixel}px sans-serif`;
  Object.assign(context, { fillStyle: look.ink, strokeStyle: look.paper, lineWidth: 4 * pixel });
  for (const { v, text, dx, dy } of look.names) {
    const label = [text, drawing.x[v] * unit + dx * pixel, drawing.y[v] * unit + dy * pixel];
    context.strokeText(...label);
    context.fillText(...label);
  }
  context.restore();
}
