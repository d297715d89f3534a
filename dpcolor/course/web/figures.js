// The pieces that the lessons' pictures are made of.
import { decodeDrawing, el, fill, hue, inkOn, withAttributes } from "../../viewer/web/base.js";
import { NetworkView } from "../../viewer/web/network.js";

export const worded = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => values[name]);

// A lesson's markup: **bold**, `name` and ^(exponent). Everything else stays text.
export function rich(text) {
  const tags = ["strong", "code", "sup"];
  const unbroken = text.replace(/ ([→=×]) /g, "\u00a0$1\u00a0").replace(/\/(?=ε)/g, "/\u2060");
  const pieces = unbroken.split(/\*\*(.+?)\*\*|`(.+?)`|\^\((.+?)\)/);
  return pieces.map((piece, i) => (piece && i % 4 ? el(tags[(i % 4) - 1], "", rich(piece)) : piece));
}

export function styled(node, properties) {
  for (const [name, value] of Object.entries(properties)) node.style.setProperty(name, value);
  return node;
}

export const panel = (className, title, ...children) =>
  el("div", `co-panel ${className}`, el("div", "co-panel-title", rich(title)), ...children);
export const key = (className, text) => el("span", "co-key", el("i", className), text);
export const statistic = ([name, value]) => el("div", "co-statistic", el("span", "", name), el("b", "", value));

const DOT = 0.034; // The radius of a node with no name, in the drawing's units.

// The viewer's network as a still figure. Given a `size`, nodes are that large and carry their names.
export class Network extends NetworkView {
  constructor(drawing, size = null) {
    super(decodeDrawing(drawing), null);
    this.size = size;
    this.tags = size ? drawing.names.map((name) => el("span", "co-name", name)) : [];
    this.element.append(...this.tags);
    this.element.removeAttribute("tabindex");
    this.onPaint = () => this.placeNames();
    // Redraws after a change of theme, which moves nothing but eases the text's color.
    this.element.ontransitionend = (event) => event.target === this.element && this.repaint();
  }

  // `marked` is an edge to stand out, and `secret` the pairs that may or may not be edges.
  show(scene) {
    super.show(scene);
    const { names, edges, n } = this.drawing;
    const pairs = Array.from({ length: edges.length / 2 }, (_, i) => [edges[2 * i], edges[2 * i + 1]]);
    const describe = ([u, v]) =>
      `${names[u]}–${names[v]}${scene.colors?.[u] >= 0 && scene.colors[u] === scene.colors[v] ? " (conflict)" : ""}`;
    const detail = !this.size
      ? `${n} people`
      : `${names.join(", ")}. Edges: ${pairs.map(describe).join(", ") || "none known"}`;
    withAttributes(this.element, { "aria-label": `A graph of ${detail}.` });
    return this;
  }

  get largestRadius() {
    return 1.6 * parseFloat(getComputedStyle(this.element).fontSize);
  }

  // As large as fits, with room for the nodes and their rings.
  camera(width, height) {
    const fit = (room, half) => Math.max(room / (half + (this.size ?? DOT)), (room - this.largestRadius) / half, 1);
    const pixels = Math.min(fit(width / 2 - 4, this.drawing.halfWidth), fit(height / 2 - 4, this.drawing.halfHeight));
    return { x: 0, y: 0, pixels, fitPixels: pixels, width, height };
  }

  makeLook(pixels) {
    const look = super.makeLook(pixels);
    const radius = Math.min((this.size ?? DOT) * pixels, this.largestRadius);
    const { plain, conflicts, secret } = Object.fromEntries(look.strokes.map((stroke) => [stroke.name, stroke]));
    const color = getComputedStyle(this.element).getPropertyValue("--with");
    // Widths follow the nodes' size alone, so that more red always means more conflicts.
    const strokes = [
      this.size ? { ...plain, width: Math.max(radius / 11, 1.2) } : { ...plain, opacity: 0.16 },
      { ends: this.scene.marked ?? [], color, width: radius / 4, opacity: 1 },
      { ...conflicts, width: radius / (this.size ? 4 : 5) },
      { ...secret, color, width: Math.max(radius / 9, 2) },
    ];
    // Teams go by their colors here, so the viewer's color numbers and name labels are left out.
    return { ...look, strokes, radius: () => radius, color: () => -1, named: [] };
  }

  placeNames() {
    const box = this.element.getBoundingClientRect();
    this.tags.forEach((tag, v) => {
      const [x, y] = this.screenPoint(v);
      const radius = this.look.radius(v);
      const place = { left: `${x - box.x}px`, top: `${y - box.y}px`, "font-size": `${0.82 * radius}px` };
      styled(tag, { ...place, color: inkOn(this.look.fill(v)), display: radius < 11 ? "none" : "" });
    });
  }
}

// A team list as it hangs on the wall.
export function roster(teams, names, colors, marked = []) {
  const row = (team, color) => {
    const members = [...names.keys()].filter((v) => colors?.[v] === color);
    const listed = members.flatMap((v) => [el(marked.includes(v) ? "mark" : "span", "", names[v]), " "]);
    return el(
      "div",
      "co-team",
      styled(el("b", "", team), { "--hue": hue(color) }),
      " ",
      el("span", "co-members", listed),
    );
  };
  return el("div", "co-roster", teams.map(row));
}

// A column chart on a fixed axis. Each group has a foot and one bar for each of its `bars`, which are class names.
export class Columns {
  constructor(groups, top) {
    this.top = top;
    this.bars = groups.map(({ bars }) => bars.map((name) => el("div", `co-bar ${name}`, el("span"))));
    this.groups = groups.map(({ foot, color }, i) =>
      styled(el("div", "co-group", el("div", "co-bars", this.bars[i]), el("div", "co-foot", foot)), {
        "--hue": color ?? "",
      }),
    );
    this.element = withAttributes(el("div", "co-columns", this.groups), { role: "img" });
  }

  // `values` holds [height, text] for each bar of each group, and may add an earlier height to outline.
  show(values, description) {
    values.forEach((group, i) =>
      group.forEach(([height, text, before = 0], j) => {
        const bar = styled(this.bars[i][j], { "--share": height / this.top, "--before": before / this.top });
        fill(bar.firstChild, text);
      }),
    );
    withAttributes(this.element, { "aria-label": description });
  }
}
