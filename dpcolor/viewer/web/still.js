// Saves the current view as SVG or PNG, with what it shows and its legend.
import { CONFLICT, LEGEND, NOT_A_RELEASE, UNCOLORED } from "dpcolor:constants";
import { button, counted, el, inkOn, privacyText, svg, whole, withAttributes } from "./base.js";
import { legendKinds, omissionsOf, paletteRemark } from "./legend.js";
import { digitSize, dotLayers, ringWidth } from "./marks.js";

const STILL = { width: 1120, margin: 24, gap: 16, columns: 4, pngScale: 2 };

// What a still of these panels says and is called. A panel is { algorithm, frame, network }, and may have a remark.
export function stillOf({ graph }, panels) {
  const lists = panels.map(({ frame }) => frame.settings.slice(1)).sort((a, b) => b.length - a.length);
  const settings = [panels.map(({ algorithm }) => algorithm.name).join(", "), ...new Set(lists.flat())];
  const slugs = settings.map((phrase) =>
    phrase
      .replace("ε", "eps")
      .match(/[\w.]+/g)
      .join("-"),
  );
  const file = [graph.stem, slugs.join("_").slice(0, 110), graph.digest].join("_");
  return { title: graph.title, subtitle: settings.join(" · "), file, panels };
}

// XML cannot hold most control characters, or half of a surrogate pair.
const forXml = (text) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
const tenths = (value) => Math.round(value * 10) / 10;

function textWidth(text, size, weight = 400) {
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${weight} ${size}px sans-serif`;
  return ruler.measureText(text).width;
}

// Text that would run past `room` is set smaller.
function textLine(text, x, y, size, room, weight = 400) {
  const fitted = Math.min(size, (size * room) / textWidth(text, size, weight));
  return svg("text", { x, y, "font-size": tenths(fitted), "font-weight": weight }, forXml(text));
}

function networkSvg(drawing, look, { x, y, pixels, width, height }) {
  const across = (v) => tenths(width / 2 + (drawing.x[v] - x) * pixels);
  const down = (v) => tenths(height / 2 + (drawing.y[v] - y) * pixels);
  const visible = (v) =>
    Math.max(Math.abs(across(v) - width / 2) - width / 2, Math.abs(down(v) - height / 2) - height / 2) < 50;
  const circle = (v, radius) => svg("circle", { cx: across(v), cy: down(v), r: tenths(radius) });
  // A graph can have more nodes than a call can have arguments.
  const group = (attributes, children) => children.reduce((all, one) => (all.append(one), all), svg("g", attributes));

  const edges = ({ ends, color, width: thickness, opacity, dashed }, i) => {
    const paths = [];
    // In batches, as on screen, so that edges darken where they pile up.
    for (let batch = 0; batch < ends.length; batch += 400) {
      let d = "";
      for (let end = batch; end < Math.min(batch + 400, ends.length); end++)
        d += `${end % 2 ? "L" : "M"}${across(ends[end])} ${down(ends[end])}`;
      paths.push(svg("path", { d }));
    }
    const style = { fill: "none", stroke: color, "stroke-width": tenths(thickness), "stroke-linecap": "round" };
    if (dashed) style["stroke-dasharray"] = `${2 * thickness} ${2.5 * thickness}`;
    const bulk = look.crowded && i === 0;
    return group({ ...style, "stroke-opacity": bulk ? 0.7 : opacity, opacity: bulk ? opacity : 1 }, paths);
  };
  const dots = ({ nodes, color, opacity }) =>
    group(
      { fill: color, "fill-opacity": opacity },
      nodes.filter(visible).map((v) => circle(v, look.radius(v))),
    );
  const marked = [...drawing.names.keys()].filter((v) => !look.faded(v) && visible(v));
  const ring = (v) => {
    const thickness = ringWidth(look.radius(v));
    return withAttributes(circle(v, look.radius(v) + thickness), { "stroke-width": tenths(thickness) });
  };
  // Not every program knows `dominant-baseline`, so text is centered by hand.
  const centered = (text, x, y, size, style) =>
    svg("text", { x: tenths(x), y: tenths(y + 0.35 * size), "font-size": tenths(size), ...style }, forXml(text));
  const digits = (v) =>
    centered(String(look.color(v)), across(v), down(v), digitSize(look, v), { fill: inkOn(look.fill(v)) });
  const names = () =>
    look.names.map(({ v, text, dx, dy }) => centered(text, across(v) + dx, down(v) + dy, look.nameSize));

  const layers = dotLayers(drawing, look);
  const [plain, ...strokes] = look.strokes.map(edges);
  return svg(
    "svg",
    { width, height, "text-anchor": "middle" },
    plain,
    layers.filter((layer) => layer.underEdges).map(dots),
    strokes,
    layers.filter((layer) => !layer.underEdges).map(dots),
    group({ fill: "none", stroke: look.ink }, marked.filter(look.ringed).map(ring)),
    group({ "font-weight": 600 }, marked.filter((v) => digitSize(look, v)).map(digits)),
    group({ fill: look.paper, stroke: look.paper, "stroke-width": 4, "stroke-linejoin": "round" }, names()),
    group({ class: "names" }, names()),
  );
}

function panelSvg({ algorithm, frame, network, remark }, width, height, withNames) {
  const heading = [textLine(algorithm.label, 0, 18, 18, width, 600), textLine(privacyText(frame), 0, 39, 16, width)];
  if (frame.error) return [...heading, textLine("It failed on this graph.", 0, 72, 16, width)];
  const camera = network.camera(width, height);
  const picture = networkSvg(network.drawing, network.lookThrough(camera, withNames), camera);
  const figures = `${counted(frame.conflicts, "conflict")} · maximum defect ${whole(frame.maximum)} · ${counted(frame.palette, "color")}`;
  const { focus, only } = network.scene;
  const name = network.drawing.names[focus];
  const isolated = name !== undefined ? ` · around ${name.slice(0, 24)}` : only != null ? ` · color ${only} stands out` : "";
  return [
    ...heading,
    withAttributes(picture, { y: 48 }),
    svg("rect", { y: 48, width, height, rx: 6, fill: "none", stroke: UNCOLORED, "stroke-opacity": 0.5 }),
    textLine(remark ?? figures + isolated, 0, height + 70, 16, width),
  ];
}

function legendSvg(drawing, frames, y, ink) {
  let x = 0;
  return legendKinds(drawing, frames).flatMap((kind) => {
    const dot = { cx: x + 14, cy: y - 5, r: 7 };
    const key = {
      conflict: () => svg("rect", { x, y: y - 8, width: 22, height: 5, rx: 2.5, fill: CONFLICT }),
      size: () => svg("circle", { ...dot, fill: UNCOLORED }),
      number: () => textLine("3", x + 10, y, 15, STILL.width, 700),
      ring: () => svg("circle", { ...dot, fill: "none", stroke: ink, "stroke-width": 2 }),
    }[kind]();
    const label = textLine(LEGEND[kind], x + 30, y, 15, STILL.width);
    x += 50 + textWidth(LEGEND[kind], 15);
    return [key, label];
  });
}

function stillSvg({ title, subtitle, panels }, withNames) {
  const { margin, gap } = STILL;
  const rows = Math.ceil(panels.length / STILL.columns);
  const columns = Math.ceil(panels.length / rows);
  const drawn = panels.filter(({ frame }) => !frame.error);
  const { element } = (drawn[0] ?? panels[0]).network;
  const { color: ink, backgroundColor: paper } = getComputedStyle(element);

  // A panel keeps its shape on screen, so that it shows the same part of the graph.
  const shape = element.clientHeight / element.clientWidth || 0.7;
  const width = Math.round(Math.max(360, Math.min(STILL.width / columns, 800 / shape)));
  const height = Math.round(width * shape);
  const inner = Math.max(860, columns * (width + gap) - gap);
  const place = (x, y, parts) => svg("g", { transform: `translate(${x} ${y})` }, ...parts);
  const bottom = 66 + rows * (height + 92);
  const frames = panels.map(({ frame }) => frame);
  const notes = [...frames.map(({ note }) => note), paletteRemark(frames), omissionsOf(drawn), NOT_A_RELEASE].filter(Boolean);

  const size = { width: inner + 2 * margin, height: bottom + 14 + 22 * notes.length + 2 * margin };
  return svg(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": "sans-serif", fill: ink },
    svg("title", {}, forXml(`${title}. ${subtitle}`)),
    svg("rect", { ...size, fill: paper }),
    place(margin, margin, [
      textLine(title, 0, 20, 24, inner, 700),
      textLine(subtitle, 0, 46, 16, inner),
      panels.map((panel, i) =>
        place(
          (i % columns) * (width + gap),
          66 + Math.floor(i / columns) * (height + 92),
          panelSvg(panel, width, height, withNames),
        ),
      ),
      legendSvg(panels[0].network.drawing, frames, bottom + 10, ink),
      notes.map((note, i) => withAttributes(textLine(note, 0, bottom + 34 + 22 * i, 14, inner), { opacity: 0.7 })),
    ]),
  );
}

async function pngOf(svgFile) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgFile) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [image.width * STILL.pngScale, image.height * STILL.pngScale];
  const canvas = Object.assign(el("canvas"), { width, height });
  canvas.getContext("2d", { willReadFrequently: true }).drawImage(image, 0, 0, width, height);
  return new Promise((done) => canvas.toBlob(done, "image/png"));
}

async function saveStill(still, format, withNames) {
  const text = new XMLSerializer().serializeToString(stillSvg(still, withNames));
  const svgFile = new Blob([text], { type: "image/svg+xml" });
  const href = URL.createObjectURL(format === "svg" ? svgFile : await pngOf(svgFile));
  Object.assign(el("a"), { href, download: `${still.file}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// `still` is called on a click, and returns what `stillOf` does.
export function saveMenu(still) {
  const names = Object.assign(el("input"), { type: "checkbox" });
  const problem = el("div", "dp-exposed");
  const choice = (format) =>
    button(format.toUpperCase(), async () => {
      try {
        await saveStill(still(), format, names.checked);
        [menu.open, problem.textContent] = [false, ""];
      } catch (error) {
        problem.textContent = `The picture could not be saved: ${error.message}`;
      }
    });
  const label = withAttributes(el("label", "", names, "Names"), { title: "Names that would overlap are left out." });
  const summary = el("summary", "", "Save picture");
  const menu = el("details", "dp-save", summary, el("div", "dp-menu", label, choice("png"), choice("svg"), problem));
  // The box starts as the screen is, until it has been set.
  summary.onclick = () => {
    if (!names.dataset.set) names.checked = still().panels.some(({ network }) => network.look?.names.length > 0);
  };
  names.onchange = () => (names.dataset.set = "1");
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && ((menu.open = false), summary.focus()));
  const closeFromOutside = ({ target }) => menu.contains(target) || (menu.open = false);
  menu.ontoggle = () =>
    document[menu.open ? "addEventListener" : "removeEventListener"]("pointerdown", closeFromOutside);
  return menu;
}
