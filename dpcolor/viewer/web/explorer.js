// Explore: two scrubbers over real precomputed runs, the network, and its figures.
// A view is built once for a drawing, gets update(content), and reports its state with emit(state).
// It asks for another algorithm with onSwitch(name).
import { button, counted, debounced, el, fill, whole, withAttributes } from "./base.js";
import { EdgeMark, edgeAfter, sameEdge } from "./edge_mark.js";
import { PrivacyBox } from "./gauge.js";
import { Histogram } from "./histogram.js";
import { showLegend, showNote } from "./legend.js";
import { HOME, NetworkView } from "./network.js";
import { saveMenu, stillOf } from "./still.js";

class Scrubber {
  constructor(name, onInput, onRelease) {
    this.input = Object.assign(el("input"), { type: "range", min: 0, step: 1, onchange: onRelease });
    this.input.oninput = () => onInput(this.stops[this.input.value]);
    [this.label, this.value, this.ends] = [el("span"), el("b"), el("div", "dp-ends")];
    this.element = el(
      "div",
      `dp-scrubber dp-${name}`,
      el("div", "dp-scrubber-head", this.label, this.value),
      this.input,
      this.ends,
    );
  }

  show(label, stops, value, ends, enabled = true) {
    this.stops = stops;
    Object.assign(this.input, { max: stops.length - 1, disabled: !enabled });
    this.input.value = stops.indexOf(value);
    withAttributes(this.input, { "aria-label": label, "aria-valuetext": value });
    this.element.classList.toggle("dp-off", !enabled);
    // Even the same text would cost a new layout, on each answer from the server.
    if (this.label.textContent !== label) fill(this.label, label);
    if (this.value.textContent !== String(value)) fill(this.value, String(value));
    // Refilling would take the focus from a button among them.
    if (ends.some((end, i) => end !== this.shownEnds?.[i]))
      fill(
        this.ends,
        ends.map((text) => el("span", "", text)),
      );
    this.shownEnds = ends;
  }
}

const valueOf = (slider, state) => state[slider.key] ?? slider.value;

// The scrubbers for ε and an algorithm's own parameter, such as the threshold scale, of a view that has `set`, `emit` and `state`.
export class Scrubbers {
  constructor(view, onSwitch) {
    this.offer = button("", () => ((this.offerTaken = true), onSwitch(this.offer.value)), "dp-offer");
    this.epsilon = new Scrubber("epsilon", (epsilon) => view.set({ epsilon }), view.emit);
    this.scale = new Scrubber("scale", (value) => view.set({ [this.slider.key]: value }), view.emit);
  }

  // `offer` is an algorithm that uses the threshold, for when the one shown does not.
  show({ epsilons, perStep, offer }, state, slider) {
    const { label, stops, ends, used } = (this.slider = slider);
    this.epsilon.show(perStep ? "ε per step" : "Total ε", epsilons, state.epsilon, ["more private", "more accurate"]);
    if (offer && this.offer.value !== offer.name) fill(this.offer, `Try ${offer.label}`).value = offer.name;
    const unused = offer ? ["Not used here.", this.offer] : ["Not used by this algorithm"];
    this.scale.show(label, stops, valueOf(slider, state), used ? ends : unused, used);
    if (used && this.offerTaken) this.scale.input.focus({ preventScroll: true });
    if (used) this.offerTaken = false;
  }
}

// The frames of one algorithm that a scrubber can reach from `state`, and among them the one at `state`.
export function framesAround(frames, algorithm, state) {
  const [epsilon, scale] = [state.epsilon, valueOf(algorithm.slider, state)];
  const own = frames.filter((other) => other.algorithm === algorithm.name);
  const atScale = (other) => (other.scale ?? scale) === scale;
  return {
    frame: own.find((other) => other.epsilon === epsilon && atScale(other)),
    reachable: own.filter((other) => !other.error && (other.epsilon === epsilon || atScale(other))),
  };
}

// A pan or a drag that the server has not heard of yet must not jump back.
export function isBeingMoved(view) {
  return view.state && (view.emitSoon.pending() || view.root.querySelector("input[type=range]:active"));
}

export class Explorer {
  constructor(root, drawing, library, emit, onSwitch) {
    this.drawing = drawing;
    this.emit = () => emit(this.state);
    this.emitSoon = debounced(this.emit, 400);
    this.scrubbers = new Scrubbers(this, onSwitch);
    this.network = new NetworkView(drawing, library, {
      onPick: (target) => this.pick(target),
      onMove: (view) => (this.set({ view }), this.emitSoon()),
      onPaint: () => (fill(this.omissions, this.network.omissions()), this.mark.show(), this.hovered.show(null)),
      onHover: (edge) => this.hovered.show(edge),
    });
    this.hovered = new EdgeMark(this.network, "dp-hovered");
    this.mark = new EdgeMark(this.network, "dp-mark");
    this.histogram = new Histogram(10);
    this.privacy = new PrivacyBox(drawing, (step) => this.stepEdge(step));
    this.note = el("div", "dp-note");
    this.tiles = el("div", "dp-tiles");
    this.details = el("div", "dp-details");
    this.legend = el("div", "dp-legend");
    this.omissions = el("div", "dp-omissions");
    this.chosen = withAttributes(el("div", "dp-chosen"), { "aria-live": "polite" });
    this.failure = withAttributes(el("div", "dp-failure"), { role: "alert" });
    this.root = fill(
      root,
      el(
        "div",
        "dp-stage",
        el(
          "div",
          "dp-picture",
          el("div", "dp-controls", this.scrubbers.epsilon.element, this.scrubbers.scale.element),
          this.failure,
          this.tools(),
          el("div", "dp-over-picture", this.chosen),
          this.network.element,
          this.legend,
          this.note,
          this.omissions,
        ),
        el("div", "dp-side", this.privacy.element, this.tiles, this.histogram.element, this.details),
      ),
    );
  }

  tools() {
    const field = (type, text) => withAttributes(el("input"), { type, placeholder: text, "aria-label": text });
    this.search = field("search", "Find a node");
    this.search.oninput = () => this.find(this.search.value.trim());
    this.only = withAttributes(field("number", "Only color…"), { min: 0 });
    this.only.oninput = () =>
      this.choose({ only: /^\d+$/.test(this.only.value) ? Number(this.only.value) : null, focus: null });
    const save = saveMenu(() =>
      stillOf(this.options, [{ algorithm: this.options.algorithm, frame: this.frame, network: this.network }]),
    );
    return el("div", "dp-tools", this.search, this.only, this.network.zoomButtons(), save);
  }

  find(text) {
    const { names } = this.drawing;
    const lower = text.toLowerCase();
    const tests = [
      (name) => name === text,
      (name) => name.toLowerCase().startsWith(lower),
      (name) => name.toLowerCase().includes(lower),
    ];
    const focus = text ? (tests.map((test) => names.findIndex(test)).find((v) => v >= 0) ?? null) : null;
    this.choose({ focus, only: null, view: this.viewOf(focus) });
    if (text && focus === null) fill(this.chosen, "No drawn node has that name.");
  }

  // A view that has the node in sight.
  viewOf(v) {
    const zoom = this.network.view[2];
    return v !== null && zoom > 1 ? [this.drawing.x[v], this.drawing.y[v], zoom] : this.state.view;
  }

  // Going from a node to its neighbor marks the edge between them, which a finger can do in any crowd.
  pick({ node = null, edge }) {
    const { focus } = this.network.scene;
    if (edge) return this.markEdge(edge);
    const walked = this.network.picksEdges && focus != null && this.drawing.neighbors(focus).includes(node);
    if (walked) this.markEdge([focus, node], { focus: node });
    else this.choose({ focus: node, only: null });
  }

  stepEdge(step) {
    const edge = edgeAfter(this.drawing, this.mark.edge, step, this.network.scene.focus);
    this.markEdge(edge, { view: this.viewOf(edge[0]) });
  }

  // The server answers with frames that are about this edge.
  markEdge(edge, changes = {}) {
    this.set({ edge, ...changes });
    this.emit();
  }

  choose(changes) {
    this.set(changes);
    this.emitSoon();
  }

  set(changes) {
    this.state = { ...this.state, ...changes };
    this.render();
  }

  update({ frames, options, state }) {
    Object.assign(this, { frames: frames.flat(), options });
    this.set(isBeingMoved(this) ? {} : (state ?? {}));
  }

  render() {
    const { algorithm, edge, picksEdges } = this.options;
    const { only, view } = this.state;
    const focus = this.state.focus < this.drawing.n ? this.state.focus : null;
    this.scrubbers.show(this.options, this.state, algorithm.slider);

    const { frame, reachable } = framesAround(this.frames, algorithm, this.state);
    this.root.classList.toggle("dp-pending", !frame);
    if (!frame) return;
    const changed = frame !== this.frame;
    this.frame = frame;
    if (changed) {
      this.privacy.show(frame, edge, picksEdges);
      fill(this.failure, frame.error);
      // With :has() in its place, every move would restyle the whole page.
      this.privacy.element.parentNode.classList.toggle("dp-failed", Boolean(frame.error));
      showNote(this.note, [frame], reachable);
    }
    if (frame.error) return;
    const marked = frame.belief ? (this.state.edge ?? edge) : null;
    if (marked !== this.mark.edge) this.mark.show(marked);
    this.network.picksEdges = picksEdges && Boolean(marked);
    this.privacy.evidence.classList.toggle("dp-awaited", Boolean(marked) && !sameEdge(marked, edge));
    const { colors, defects, flagged } = frame;
    const absent = only != null && !colors.includes(only);
    this.network.show({ colors, defects, flagged, focus, only: absent ? null : only }, view ?? HOME);
    const drawn = this.drawing.n < this.drawing.wholeNodes ? "drawn " : "";
    const palette = frame.palette > 1 ? `The colors are 0 to ${frame.palette - 1}.` : "The only color is 0.";
    fill(
      this.chosen,
      focus != null
        ? [el("b", "", this.drawing.names[focus]), ` · ${this.network.describe(focus)}`]
        : absent && `No ${drawn}node has color ${only}. ${only < frame.palette ? "" : palette}`,
    );
    if (document.activeElement !== this.only) this.only.value = only ?? "";
    this.histogram.show(frame, reachable);
    if (changed) this.showFigures(frame);
  }

  showFigures(frame) {
    const tile = (name, label, value) => el("div", `dp-tile dp-${name}`, el("b", "", value), el("span", "", label));
    fill(
      this.tiles,
      tile("conflicts", "conflicts", whole(frame.conflicts)),
      tile("palette", "colors", whole(frame.palette)),
      tile("average", "average defect", frame.average),
      tile("maximum", "maximum defect", whole(frame.maximum)),
    );
    showLegend(this.legend, this.drawing, [frame]);

    const chip = (name, extra) =>
      withAttributes(
        button([el("span", "", name), extra], () => this.find(name), "dp-chip"),
        { title: name },
      );
    const section = (label, ...content) => el("div", "", el("div", "dp-label", label), ...content);
    const { test } = frame;
    fill(
      this.details,
      frame.worst.length > 0 &&
        el(
          "div",
          "dp-worst",
          section(
            "Nodes with the most conflicts",
            el(
              "div",
              "dp-chips",
              frame.worst.map(([name, defect]) => chip(name, el("b", "", `×${defect}`))),
            ),
          ),
        ),
      test &&
        section(
          `Threshold ${test.threshold}: ${whole(test.flagged)} flagged`,
          test.flagged > 0 &&
            el(
              "div",
              "dp-chips",
              test.names.map((name) => chip(name)),
            ),
          el(
            "div",
            "dp-remark",
            `Recoloring fixed ${whole(test.fixed)} and created ${counted(test.created, "conflict")}.`,
          ),
        ),
      frame.earlier !== undefined &&
        el("div", "dp-remark", `Against earlier neighbors only, the maximum is ${frame.earlier}.`),
      frame.hubs !== undefined && el("div", "dp-remark", `${counted(frame.hubs, "hub")} got a color of their own.`),
    );
  }

  destroy() {
    this.emitSoon.cancel();
    this.network.destroy();
  }
}
