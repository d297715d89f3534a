// Explore: two scrubbers over real precomputed runs, the network, and its figures.
// A view is built once for a drawing, gets update(content), and reports its state with emit(state).

class Scrubber {
  constructor(name, onInput, onRelease) {
    this.input = Object.assign(el("input"), { type: "range", min: 0, step: 1, onchange: onRelease });
    this.input.oninput = () => onInput(this.stops[this.input.value]);
    // After a drag the arrow keys should move a talk on, not the slider.
    this.input.onpointerup = () => this.input.closest(".dp-presenting") && setTimeout(() => this.input.blur());
    [this.label, this.value, this.ends] = [el("span"), el("b"), el("div", "dp-ends")];
    this.element = el(
      "label",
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
    fill(this.label, label);
    fill(this.value, String(value));
    fill(
      this.ends,
      ends.map((text) => el("span", "", text)),
    );
  }
}

class Explorer {
  constructor(root, drawing, library, emit) {
    this.drawing = drawing;
    this.emit = () => emit(this.state);
    this.emitSoon = debounced(this.emit, 400);
    this.epsilon = new Scrubber("epsilon", (epsilon) => this.set({ epsilon }), this.emit);
    this.scale = new Scrubber("scale", (scale) => this.set({ scale }), this.emit);
    this.network = new NetworkView(drawing, library, {
      onPick: (focus) => this.choose({ focus, only: null }),
      onMove: (view) => (this.set({ view }), this.emitSoon()),
      onPaint: () => fill(this.omissions, this.network.omissions()),
    });
    this.histogram = new Histogram(10);
    this.privacy = withAttributes(el("div", "dp-privacy"), { role: "status" });
    this.tiles = el("div", "dp-tiles");
    this.details = el("div", "dp-details");
    this.legend = el("div", "dp-legend");
    this.omissions = el("div", "dp-omissions");
    this.chosen = el("span", "dp-chosen");
    this.root = fill(
      root,
      el("div", "dp-controls", this.epsilon.element, this.scale.element, this.privacy),
      el(
        "div",
        "dp-stage",
        el("div", "dp-picture", this.tools(), this.network.element, this.legend, this.omissions),
        el("div", "dp-side", this.tiles, this.histogram.element, this.details),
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
    return el("div", "dp-tools", this.search, this.only, this.chosen, this.network.zoomButtons());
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
    const zoom = this.network.view[2];
    const view = focus !== null && zoom > 1 ? [this.drawing.x[focus], this.drawing.y[focus], zoom] : this.state.view;
    this.choose({ focus, only: null, view });
    if (text && focus === null) fill(this.chosen, "No drawn node has that name.");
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
    // A pan or a drag that the server has not heard of yet must not jump back.
    const busy = this.state && (this.emitSoon.pending() || this.root.querySelector("input[type=range]:active"));
    this.set(busy ? {} : (state ?? {}));
  }

  render() {
    const { algorithm, epsilons, scales, perStep } = this.options;
    const { epsilon, scale, only, view } = this.state;
    const focus = this.state.focus < this.drawing.n ? this.state.focus : null;
    this.epsilon.show(perStep ? "ε per step" : "Total ε", epsilons, epsilon, ["more private", "more accurate"]);
    const hints = algorithm.threshold ? ["flag many", "flag few"] : ["Only control has a threshold"];
    this.scale.show("Threshold scale", scales, scale, hints, algorithm.threshold);

    const own = this.frames.filter((other) => other.algorithm === algorithm.name);
    const frame = own.find((other) => other.epsilon === epsilon && (other.scale ?? scale) === scale);
    this.root.classList.toggle("dp-pending", !frame);
    if (!frame) return;
    const { colors, defects, flagged } = frame;
    this.network.show({ colors, defects, flagged, focus, only }, view ?? HOME);
    fill(this.chosen, focus != null && [el("b", "", this.drawing.names[focus]), ` · ${this.network.describe(focus)}`]);
    if (document.activeElement !== this.only) this.only.value = only ?? "";
    this.histogram.show(
      frame,
      own.filter((other) => other.epsilon === epsilon || (other.scale ?? scale) === scale),
    );
    if (frame !== this.frame) this.showFigures(frame);
    this.frame = frame;
  }

  showFigures(frame) {
    const asides = [
      frame.published !== frame.total && frame.published && `paper: ${frame.published}`,
      frame.unspent && `${frame.unspent} unspent`,
    ];
    const aside = asides.filter(Boolean).join(", ");
    fill(
      this.privacy,
      el("div", "", el("b", "", privacyText(frame)), aside && ` (${aside})`),
      el("div", "dp-odds", frame.odds),
    );
    this.privacy.classList.toggle("dp-exposed", frame.total === null);

    const tile = (name, label, value) => el("div", `dp-tile dp-${name}`, el("b", "", value), el("span", "", label));
    fill(
      this.tiles,
      tile("conflicts", "conflicts", whole(frame.conflicts)),
      tile("palette", "colors", whole(frame.palette)),
      tile("average", "average defect", frame.average),
      tile("maximum", "maximum defect", whole(frame.maximum)),
    );
    fill(
      this.legend,
      el("span", "", el("i", "dp-key-conflict"), "Conflict: both ends share a color"),
      el("span", "", el("i", "dp-key-size"), "Size shows defect: a node's conflicts"),
      frame.test && el("span", "", el("i", "dp-key-ring"), "Flagged"),
    );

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
