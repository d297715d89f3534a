// Several algorithms on one drawing side by side, with one ε, one camera and shared histogram axes.
import { debounced, el, fill, privacyText, whole, withAttributes } from "./base.js";
import { Scrubbers, framesAround, isBeingMoved } from "./explorer.js";
import { Histogram } from "./histogram.js";
import { omissionsOf, paletteRemark, showLegend, showNote } from "./legend.js";
import { HOME, NetworkView } from "./network.js";
import { saveMenu, stillOf } from "./still.js";

export class Panels {
  constructor(root, drawing, library, emit) {
    // A browser allows too few WebGL contexts for a row of large pictures.
    Object.assign(this, { root, drawing, library: drawing.engine === "vis" ? library : null, panels: [] });
    this.emit = () => emit(this.state);
    this.emitSoon = debounced(this.emit, 400);
    this.scrubbers = new Scrubbers(this);
    this.meaning = withAttributes(el("div", "dp-privacy dp-odds"), { role: "status" });
    this.note = el("div", "dp-note");
    this.grid = el("div", "dp-grid");
    this.legend = el("div", "dp-legend");
    this.omissions = el("div", "dp-omissions");
    const save = saveMenu(() => stillOf(this.options, this.panels));
    fill(
      root,
      el("div", "dp-controls", this.scrubbers.epsilon.element, this.scrubbers.scale.element, this.meaning),
      this.note,
      this.grid,
      el("div", "dp-foot", this.legend, save),
      this.omissions,
    );
  }

  update({ frames, options, state }) {
    Object.assign(this, { frames: frames.flat(), options });
    const { algorithms } = options;
    while (this.panels.length > algorithms.length) this.panels.pop().network.destroy();
    while (this.panels.length < algorithms.length) this.panels.push(this.makePanel());
    if (this.grid.children.length !== algorithms.length)
      fill(
        this.grid,
        this.panels.map((panel) => panel.element),
      );
    const rows = Math.ceil(algorithms.length / 4);
    this.grid.style.setProperty("--rows", rows);
    this.grid.style.setProperty("--columns", Math.ceil(algorithms.length / rows));
    algorithms.forEach((algorithm, i) => (this.panels[i].algorithm = algorithm));
    // On stage, fewer columns make larger pictures.
    this.grid.style.setProperty("--stage-columns", algorithms.length === 4 ? 2 : Math.min(algorithms.length, 3));
    this.set(isBeingMoved(this) ? {} : (state ?? {}));
  }

  makePanel() {
    const choose = (changes) => (this.set(changes), this.emitSoon());
    const network = new NetworkView(this.drawing, this.library, {
      onPick: ({ node = null }) => choose({ focus: node }),
      onMove: (view) => choose({ view }),
      onPaint: () => this.showOmissions(),
    });
    const [head, figures, histogram] = [el("div", "dp-panel-head"), el("div", "dp-figures"), new Histogram(7)];
    const failure = withAttributes(el("div", "dp-failure"), { role: "alert" });
    return {
      network,
      head,
      failure,
      figures,
      histogram,
      element: el("div", "dp-panel", head, failure, network.element, figures, histogram.element),
    };
  }

  showOmissions() {
    const text = omissionsOf(this.panels.filter(({ frame }) => frame && !frame.error));
    if (text !== this.omissions.textContent) fill(this.omissions, text);
  }

  set(changes) {
    const { algorithms, perStep, oneSlider } = this.options;
    this.state = { ...this.state, ...changes };
    const { slider } = algorithms.find((algorithm) => algorithm.slider.used) ?? algorithms[0];
    this.scrubbers.show(this.options, this.state, { ...slider, used: slider.used && !oneSlider });

    const found = algorithms.map((algorithm) => framesAround(this.frames, algorithm, this.state));
    const pending = found.some(({ frame }) => !frame);
    this.root.classList.toggle("dp-pending", pending);
    if (pending) return;
    const frames = found.map(({ frame }) => frame);
    const reachable = found.flatMap((one) => one.reachable);
    // Every picture reads its style before any text changes, so the page is laid out once.
    frames.forEach(({ colors, defects, flagged }, i) =>
      this.panels[i].network.show({ colors, defects, flagged, focus: this.state.focus }, this.state.view ?? HOME),
    );
    frames.forEach((frame, i) => {
      const panel = this.panels[i];
      if (frame !== panel.frame) this.showFigures(panel, frame);
      if (!frame.error) panel.histogram.show(frame, reachable);
      panel.frame = frame;
    });
    showLegend(this.legend, this.drawing, frames);
    const unequal = paletteRemark(frames);
    const spender = frames.find((frame) => frame.private && !frame.unspent);
    fill(
      this.meaning,
      perStep
        ? "At the same ε per step, algorithms can spend different amounts of privacy. Each panel shows its total."
        : spender
          ? [el("b", "", `At a proved total of ${spender.total}: `), spender.odds]
          : "Each panel shows what its algorithm spends.",
      unequal && el("div", "dp-unequal", unequal),
    );
    showNote(this.note, frames, reachable);
    this.grid.classList.toggle("dp-unequal-palettes", Boolean(unequal));
  }

  showFigures({ algorithm: { label, origin, color }, head, failure, figures }, frame) {
    head.style.borderColor = color;
    const aside = label.indexOf(" (");
    fill(
      head,
      withAttributes(el("p", "", el("b", "", label.slice(0, aside)), el("span", "", label.slice(aside))), {
        title: origin,
      }),
      el("div", frame.private ? "" : "dp-exposed", privacyText(frame)),
    );
    fill(failure, frame.error);
    if (frame.error) return;
    const figure = (value, label) => el("span", "", el("b", "", whole(value)), ` ${label}`);
    fill(
      figures,
      figure(frame.conflicts, frame.conflicts === 1 ? "conflict" : "conflicts"),
      figure(frame.maximum, "max"),
      figure(frame.palette, frame.palette === 1 ? "color" : "colors"),
    );
  }

  destroy() {
    this.emitSoon.cancel();
    for (const { network } of this.panels) network.destroy();
  }
}

// One picture: a graph, maybe with a coloring and a dashed edge in question.
export class Picture {
  constructor(root, drawing, library) {
    const omissions = el("div", "dp-omissions");
    this.network = new NetworkView(drawing, library, { onPaint: () => fill(omissions, this.network.omissions()) });
    fill(root, this.network.element, omissions);
  }

  update({ options: { colors, secret, height } }) {
    this.network.element.style.height = `${height}px`;
    this.network.show({ colors, secret });
  }

  destroy() {
    this.network.destroy();
  }
}
