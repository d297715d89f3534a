// The defect histogram. Its axes come from all the frames that it may show, so they hold still.
import { counted, el, fill, short, withAttributes } from "./base.js";

export class Histogram {
  constructor(mostBars) {
    this.mostBars = mostBars;
    this.title = el("div", "dp-label");
    this.bars = el("div", "dp-bars");
    this.element = withAttributes(el("div", "dp-histogram", this.title, this.bars), { role: "img" });
  }

  show(frame, allFrames) {
    const largest = Math.max(4, ...allFrames.map((other) => other.maximum));
    const starts = this.binStarts(largest);
    const binned = ({ histogram }) =>
      starts.map((start, i) => histogram.slice(start, starts[i + 1]).reduce((sum, nodes) => sum + nodes, 0));
    const tallest = Math.max(1, ...allFrames.flatMap(binned));
    const inputs = [frame, largest, tallest];
    if (inputs.every((input, i) => input === this.shown?.[i])) return;
    this.shown = inputs;
    const log = tallest > 500;
    const height = (nodes) => (log ? Math.log1p(nodes) / Math.log1p(tallest) : nodes / tallest);
    const last = (i) => (starts[i + 1] ?? largest + 1) - 1;
    const range = (i) => (last(i) > starts[i] ? `${starts[i]}–${last(i)}` : `${starts[i]}`);

    if (this.bars.children.length !== starts.length) {
      fill(
        this.bars,
        starts.map(() => el("div", "dp-bin", el("div", "dp-column", el("span"), el("i")), el("small"))),
      );
    }
    const counts = binned(frame);
    counts.forEach((nodes, i) => {
      const bin = this.bars.children[i];
      bin.title = `${counted(nodes, "node")} with defect ${range(i)}`;
      bin.querySelector("span").textContent = !nodes
        ? ""
        : nodes < 1000
          ? nodes
          : `${short(Number((nodes / 1000).toPrecision(2)))}k`;
      bin.querySelector("i").style.height = nodes ? `max(2px, calc((100% - 1.3em) * ${height(nodes)}))` : 0;
      bin.querySelector("small").textContent = range(i);
    });
    this.title.textContent = `Nodes by defect${log ? " (log scale)" : ""}`;
    this.element.setAttribute("aria-label", counts.map((nodes, i) => `defect ${range(i)}: ${nodes} nodes`).join(", "));
  }

  // One bar for each defect while they fit, then bars that widen by a constant factor.
  binStarts(largest) {
    const starts = [0];
    while (starts.length < this.mostBars && starts.at(-1) < largest) {
      const [last, left] = [starts.at(-1), this.mostBars - starts.length];
      starts.push(last < 3 ? last + 1 : Math.max(last + 1, Math.round(last * (largest / last) ** (1 / (left + 1)))));
    }
    return starts;
  }
}
