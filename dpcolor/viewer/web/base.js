// Small helpers. All text goes in as text nodes, so a node's name is never read as markup.
import { HUES } from "dpcolor:constants";

export function el(tag, className = "", ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  fill(node, ...children);
  return node;
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat().filter((child) => child != null && child !== false && child !== ""));
  return node;
}

export function withAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

export function svg(tag, attributes, ...children) {
  return fill(withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), ...children);
}

export function button(text, onclick, className = "") {
  return Object.assign(el("button", className, text), { type: "button", onclick });
}

const ARRAY_TYPES = { u1: Uint8Array, u2: Uint16Array, u4: Uint32Array, f4: Float32Array, f8: Float64Array };

export function unpack({ type, bytes }) {
  const text = atob(bytes);
  const raw = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) raw[i] = text.charCodeAt(i);
  return new ARRAY_TYPES[type](raw.buffer);
}

// Undoes frames.py's encoding, in which each array may be a change to the one before.
export function decodeFrames(frames) {
  let before = {};
  return frames.map(({ arrays, ...figures }) => {
    const decoded = {};
    for (const [name, { at, values }] of Object.entries(arrays)) {
      const changes = unpack(values);
      if (!at) decoded[name] = changes;
      else {
        const Wider = changes.BYTES_PER_ELEMENT > before[name].BYTES_PER_ELEMENT ? changes : before[name];
        decoded[name] = new Wider.constructor(before[name]);
        unpack(at).forEach((node, i) => (decoded[name][node] = changes[i]));
      }
    }
    before = decoded;
    return { ...figures, ...decoded };
  });
}

export function decodeDrawing(payload) {
  const [x, y, edges] = [payload.x, payload.y, payload.edges].map(unpack);
  const n = payload.names.length;
  const starts = new Uint32Array(n + 1);
  for (const end of edges) starts[end + 1]++;
  for (let v = 0; v < n; v++) starts[v + 1] += starts[v];
  const next = starts.slice();
  const adjacent = new Uint32Array(edges.length);
  edges.forEach((end, i) => (adjacent[next[end]++] = edges[i ^ 1]));
  const half = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0.05);
  const neighbors = (v) => adjacent.subarray(starts[v], starts[v + 1]);
  return { ...payload, n, x, y, edges, neighbors, gap: typicalGap(x, y), halfWidth: half(x), halfHeight: half(y) };
}

// The median distance from a node to the closest other one, over a sample of nodes.
function typicalGap(x, y) {
  const gaps = [];
  for (let v = 0; v < x.length; v += Math.ceil(x.length / 60)) {
    let least = 1;
    for (let u = 0; u < x.length; u++) if (u !== v) least = Math.min(least, (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2);
    gaps.push(Math.sqrt(least));
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1;
}

// Runs a UMD bundle without leaving a global that could clash with the page's own copy.
export function loadLibrary(source) {
  const module = { exports: {} };
  const plotly = window.Plotly;
  new Function("module", "exports", "define", source).call(window, module, module.exports);
  window.Plotly = plotly;
  return module.exports;
}

export const whole = (value) => value.toLocaleString("en-US");
export const short = (value) => (Math.abs(value) >= 1000 ? whole(Math.round(value)) : String(Number(value.toPrecision(3))));
export const counted = (amount, noun) => `${whole(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const hue = (color) => HUES[color % HUES.length];
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export function inkOn(hex) {
  const [r, g, b] = [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
  return 0.299 * r + 0.587 * g + 0.114 * b > 135 ? "#111" : "#fff";
}

export function swatch(color) {
  const chip = el("span", "dp-swatch", String(color));
  Object.assign(chip.style, { background: hue(color), color: inkOn(hue(color)) });
  return chip;
}

export function debounced(action, delay) {
  let timer = null;
  const cancel = () => (clearTimeout(timer), (timer = null));
  const call = () => {
    cancel();
    timer = setTimeout(() => (cancel(), action()), delay);
  };
  return Object.assign(call, { cancel, pending: () => timer !== null });
}

export function privacyText(figures) {
  return figures.total === null ? "Not private" : `Total${figures.private ? " spent" : ""}: ε = ${figures.total}`;
}

// Draws a set of edges on a 2D canvas that has `unit` canvas units to one of the drawing's, and `pixel` to a pixel.
export function strokeEdges(context, { x, y }, { ends, color, width, opacity, dashed }, unit, pixel) {
  context.save();
  Object.assign(context, {
    strokeStyle: color,
    lineWidth: width * pixel,
    globalAlpha: opacity,
    lineCap: width > 2 ? "round" : "butt",
  });
  context.setLineDash(dashed ? [2 * width * pixel, 2.5 * width * pixel] : []);
  // One huge path is slow to fill, and would hide where edges pile up.
  for (let batch = 0; batch < ends.length; batch += 400) {
    context.beginPath();
    for (let i = batch; i < Math.min(batch + 400, ends.length); i += 2) {
      context.moveTo(x[ends[i]] * unit, y[ends[i]] * unit);
      context.lineTo(x[ends[i + 1]] * unit, y[ends[i + 1]] * unit);
    }
    context.stroke();
  }
  context.restore();
}
