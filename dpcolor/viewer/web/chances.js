// The chance of each color for one node, and the small charts of a replay.
import { clamp, el, short, svg, swatch, whole, withAttributes } from "./base.js";

// `uses` maps each color that a neighbor has to its count. Returns functions of a count.
function chanceRule(rule, rate, palette, uses) {
  const groups = new Map(uses.size < palette ? [[0, palette - uses.size]] : []);
  for (const count of uses.values()) groups.set(count, (groups.get(count) ?? 0) + 1);
  const least = Math.min(...groups.keys());
  const accept = (count) => Math.exp(-rate * (count - least));
  const total = [...groups].reduce((sum, [count, colors]) => sum + colors * accept(count), 0);
  if (rule === "exponential") {
    return { least, weight: (count) => Math.exp(-rate * count), chance: (count) => accept(count) / total };
  }
  // Permute-and-flip: q_k ∫ ∏ (1 − t·q_j) dt over the other colors. Past 40/total the integrand is nil.
  const [end, slices] = [Math.min(1, 40 / total), 2000];
  const chance = (count) => {
    let sum = 0;
    for (let i = 0.5; i < slices; i++) {
      let log = 0;
      for (const [other, colors] of groups)
        log += (colors - (other === count)) * Math.log1p(((-i * end) / slices) * accept(other));
      sum += Math.exp(log);
    }
    return (accept(count) * sum * end) / slices;
  };
  return { least, weight: accept, chance };
}

export const percent = (chance) => (chance > 0 && chance < 0.001 ? "<0.1%" : `${Number((100 * chance).toFixed(1))}%`);

export function chanceTable(replay, uses, chosen, drawn) {
  const [palette, noiseless] = [replay.figures.palette, replay.rule === "least-used"];
  const { weight, chance, least } = chanceRule(replay.rule, replay.rate, palette, uses);
  const count = (color) => uses.get(color) ?? 0;
  const most = 6;
  const crowded = [...uses.keys()].sort((a, b) => count(b) - count(a));
  const unused = [...Array(Math.min(palette, uses.size + most)).keys()].filter((color) => !uses.has(color));
  const rarest = [...unused, ...crowded.toReversed()];
  const candidates = palette <= most ? Array(palette).keys() : [chosen, ...crowded.slice(0, 2), ...rarest];
  const listed = [...new Set(candidates)].slice(0, palette <= most ? most : most - 1).sort((a, b) => a - b);
  const share = (color) => (noiseless ? Number(color === chosen) : chance(count(color)));

  const row = (label, cells, value, className = "") => {
    const bar = el("i");
    bar.style.width = `${clamp(100 * value, 0, 100)}%`;
    const line = el(
      "tr",
      className,
      [label, ...cells, el("div", "dp-chance", bar, el("span", "", percent(value)))].map((cell) => el("td", "", cell)),
    );
    return withAttributes(line, { "data-chance": value });
  };
  const rows = listed.map((color) => {
    const picked = drawn && color === chosen;
    const cells = [String(count(color)), noiseless ? "" : short(weight(count(color)))];
    return row([swatch(color), picked && " ◀"], cells, share(color), picked ? "dp-drawn" : "");
  });
  if (listed.length < palette) {
    rows.push(
      row(
        `${whole(palette - listed.length)} more`,
        ["", ""],
        Math.max(1 - listed.reduce((sum, color) => sum + share(color), 0), 0),
      ),
    );
  }
  const weightName = noiseless ? "" : replay.rule === "exponential" ? "Weight" : "Keep";
  const head = el(
    "tr",
    "",
    ["Color k", "s(v, k)", weightName, "Chance"].map((text) => el("th", "", text)),
  );

  const shown = drawn ? chosen : (crowded.find((color) => listed.includes(color)) ?? listed[0]);
  const [s, rate, w] = [count(shown), short(replay.rate), short(weight(count(shown)))];
  const formula = noiseless
    ? `The lowest color with the least count, ${least}.`
    : replay.rule === "exponential"
      ? `P(${shown}) = exp(−${rate} × ${s}) / Σ weights = ${w} / ${short(weight(least) / chance(least))} = ${short(100 * share(shown))}%`
      : `Color ${shown}, if tried, is kept with exp(−${rate} × (${s} − ${least})) = ${w}`;
  return [el("table", "dp-table", head, rows), el("div", "dp-formula", formula)];
}

const PLOT = { width: 380, height: 170, floor: 132 };

function plot(description, ...marks) {
  const axis = svg("line", { x1: 0, x2: PLOT.width, y1: PLOT.floor, y2: PLOT.floor, class: "dp-axis" });
  return svg(
    "svg",
    { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, class: "dp-plot", role: "img", "aria-label": description },
    ...marks,
    axis,
  );
}

function marker(x, text, y, className) {
  const anchor = x < 70 ? "start" : x > PLOT.width - 70 ? "end" : "middle";
  return [
    svg("line", { x1: x, x2: x, y1: Math.min(y + 4, 20), y2: Math.max(y - 14, PLOT.floor), class: className }),
    svg("text", { x, y, "text-anchor": anchor, class: className }, text),
  ];
}

// The density of Δ + Lap(1/ε), and with `palettes` the stretch of it that gives each palette size.
export function laplacePlot({ maxDegree, noisyMaxDegree, paletteEpsilon, logNodes, figures, nodes }, palettes) {
  const reach = Math.max(4 / paletteEpsilon, 1.2 * Math.abs(noisyMaxDegree - maxDegree), 10);
  const x = (value) => PLOT.width * (0.5 + (value - maxDegree) / (2 * reach));
  const points = Array.from({ length: 201 }, (_, i) => {
    const noise = (i / 100 - 1) * reach;
    return `${x(maxDegree + noise)},${PLOT.floor - 105 * Math.exp(-Math.abs(noise) * paletteEpsilon)}`;
  });
  const bands = [];
  const first = Math.max(1, Math.ceil((maxDegree - reach) / logNodes));
  for (
    let size = first;
    palettes && size <= nodes && (size - 1) * logNodes < maxDegree + reach && size < first + 60;
    size++
  ) {
    const [left, right] = [size > 1 ? x((size - 1) * logNodes) : 0, size < nodes ? x(size * logNodes) : PLOT.width].map(
      (at) => clamp(at, 0, PLOT.width),
    );
    const className = size === figures.palette ? "dp-band dp-hit" : "dp-band";
    bands.push(
      svg("rect", {
        x: left,
        width: Math.max(right - left - 1.5, 0.5),
        y: 20,
        height: PLOT.floor - 20,
        class: className,
      }),
    );
    if (size === figures.palette || right - left > 9 * String(size).length + 4)
      bands.push(svg("text", { x: (left + right) / 2, y: 36, "text-anchor": "middle" }, String(size)));
  }
  return plot(
    "The Laplace curve around the true maximum degree",
    bands,
    svg("polygon", { points: `0,${PLOT.floor} ${points.join(" ")} ${PLOT.width},${PLOT.floor}`, class: "dp-density" }),
    marker(x(maxDegree), `true Δ = ${whole(maxDegree)}`, 14, "dp-true"),
    marker(x(noisyMaxDegree), `noisy Δ = ${noisyMaxDegree.toFixed(1)}`, PLOT.floor + 24, "dp-noisy"),
  );
}

export function thresholdPlot(noisyDefects, threshold) {
  const [low, high] = noisyDefects.reduce(
    ([a, b], value) => [Math.min(a, value), Math.max(b, value)],
    [threshold - 1, threshold + 1],
  );
  const x = (value) => 8 + ((PLOT.width - 16) * (value - low)) / (high - low);
  const every = Math.ceil(noisyDefects.length / 800);
  const dots = [];
  for (let v = 0; v < noisyDefects.length; v += every) {
    const className = noisyDefects[v] > threshold ? "dp-over" : "dp-under";
    dots.push(
      svg("circle", {
        cx: x(noisyDefects[v]),
        cy: 28 + ((v * 0.618) % 1) * (PLOT.floor - 36),
        r: 3.5,
        class: className,
      }),
    );
  }
  return plot(
    "Each node's noisy defect against the threshold",
    dots,
    marker(x(threshold), `threshold ${short(threshold)}`, 14, "dp-true"),
    svg(
      "text",
      { x: PLOT.width / 2, y: PLOT.floor + 22, "text-anchor": "middle" },
      `defect + noise, one dot for ${every > 1 ? `1 node in ${every}` : "each node"}`,
    ),
  );
}
