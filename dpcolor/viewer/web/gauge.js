// Explore's privacy box: what a run spent, and what it gave away about the marked edge.
import { button, el, fill, privacyText, withAttributes } from "./base.js";

const OBSERVER = "An observer who knows all other edges";
const ROOM_BESIDE_HINT = 16; // Characters. A longer name of an edge takes the hint's place.

function edgeName({ names }, edge) {
  const [a, b] = edge.map((v) => names[v]);
  // The digits inside a node are its color, so a name made of digits must look different.
  return /^\d+$/.test(a + b) ? `Nodes #${a}, #${b}` : `${a} and ${b}`;
}

// Every marked edge is a true one, so a belief below 50% is a mistake.
function verdict({ belief, band }, conflict) {
  if (!belief)
    return band[0] === band[1]
      ? [`${OBSERVER} starts at 50% and stays there.`]
      : [`${OBSERVER} starts 50% sure of an edge, and ends inside this band.`];
  const outcome = belief.certain ? "certain" : `${belief.text} sure`;
  const fooled = belief.percent < 50 && ` This ${conflict ? "conflict " : ""}edge fools them.`;
  return [`${OBSERVER} started at 50% and after this run is `, el("b", "", outcome), " of it.", fooled];
}

// A scale from 0% to 100%, with the band that ε allows and the way from 50% to the observer's belief.
class Gauge {
  constructor() {
    [this.reading, this.limits] = [el("b", "dp-reading"), el("span")];
    const parts = ["band", "way", "start", "needle"].map((name) => el("i", `dp-gauge-${name}`));
    const scale = el("div", "dp-gauge-scale", el("span", "", "0%"), this.limits, el("span", "", "100%"));
    this.element = el("div", "dp-gauge", this.reading, el("div", "dp-gauge-track", parts), scale);
  }

  show({ belief, band }) {
    const [low, high] = band ?? [50, 50];
    const at = belief?.percent ?? 50;
    for (const [name, value] of Object.entries({ low, high, at })) this.element.style.setProperty(`--${name}`, value);
    this.element.classList.toggle("dp-band-alone", !belief);
    fill(this.reading, belief?.text);
    const allowed = low === high ? "only 50%" : high === 100 ? "almost anything" : `${low}% to ${high}%`;
    fill(this.limits, band ? `ε allows ${allowed}` : "Nothing limits it");
  }
}

export class PrivacyBox {
  // `onStep(step)` marks the next or the previous edge.
  constructor(drawing, onStep) {
    const stepper = (text, label, step) =>
      withAttributes(
        button(text, () => onStep(step)),
        { "aria-label": label, title: `${label}: of the picked node, if there is one` },
      );
    this.drawing = drawing;
    this.gauge = new Gauge();
    [this.spent, this.question, this.name] = [el("div"), el("div", "dp-question"), el("span", "dp-edge-name")];
    this.hint = el("span", "", "Pick any edge");
    this.picker = el(
      "span",
      "dp-edge-picker",
      this.hint,
      stepper("‹", "Previous edge", -1),
      stepper("›", "Next edge", 1),
    );
    this.edge = el("div", "dp-edge", this.name, this.picker);
    this.verdict = withAttributes(el("div", "dp-verdict"), { role: "status" });
    this.caveat = el("div", "dp-remark");
    this.evidence = el("div", "dp-evidence", this.question, this.edge, this.gauge.element, this.verdict, this.caveat);
    this.element = el("div", "dp-privacy", this.spent, this.evidence);
  }

  // `edge` is the one that the frame's belief is about.
  show(frame, edge, canPick) {
    const { belief, band, colors } = frame;
    const steps = frame.steps.map(([name, cost]) => `${name} ${cost}`).join(" + ");
    fill(
      this.spent,
      el("b", "dp-total", privacyText(frame)),
      steps && el("div", "dp-steps", `Steps: ${steps}`, frame.unspent && `; ${frame.unspent} unspent`),
      !band && el("div", "dp-odds", frame.odds),
    );
    this.spent.classList.toggle("dp-exposed", !frame.private);
    this.evidence.hidden = !belief && !band;
    if (this.evidence.hidden) return;

    fill(this.question, belief ? [el("i"), "What did this edge give away?"] : "What can one edge give away?");
    [this.edge.hidden, this.picker.hidden] = [!belief, !canPick];
    if (belief) this.name.title = this.name.textContent = edgeName(this.drawing, edge);
    this.hint.hidden = this.name.textContent.length > ROOM_BESIDE_HINT;
    this.gauge.show(frame);
    fill(this.verdict, verdict(frame, belief && colors[edge[0]] === colors[edge[1]]));
    fill(
      this.caveat,
      belief
        ? `This observer also sees ${belief.sees}, so a real one learns no more on average.`
        : edge && "For this run, the exact value is not known.",
    );
  }
}
