// Several colorings of one drawing side by side, with one camera and shared histogram axes.

class Panels {
  constructor(root, drawing, library, emit) {
    Object.assign(this, { drawing, library, panels: [], state: {} });
    this.emitSoon = debounced(() => emit(this.state), 400);
    this.grid = el("div", "dp-grid");
    this.omissions = el("div", "dp-omissions");
    fill(root, this.grid, this.omissions);
  }

  update({ frames, options, state }) {
    const all = frames.flat();
    while (this.panels.length > all.length) this.panels.pop().network.destroy();
    while (this.panels.length < all.length) this.panels.push(this.makePanel());
    if (this.grid.children.length !== all.length)
      fill(
        this.grid,
        this.panels.map((panel) => panel.element),
      );
    this.grid.style.setProperty("--columns", all.length > 4 ? Math.ceil(all.length / 2) : all.length);

    all.forEach((frame, i) => {
      const { head, figures, histogram } = this.panels[i];
      const { name, title, color } = options.algorithms[i];
      head.style.borderColor = color;
      fill(
        head,
        el("b", "", name),
        el("span", "", title.slice(name.length)),
        el("div", frame.total === null ? "dp-exposed" : "", privacyText(frame)),
      );
      const figure = (value, label) => el("span", "", el("b", "", value), ` ${label}`);
      fill(
        figures,
        figure(whole(frame.conflicts), "conflicts"),
        figure(whole(frame.maximum), "max"),
        figure(whole(frame.palette), "colors"),
      );
      histogram.show(frame, all);
    });
    this.frames = all;
    this.set(this.emitSoon.pending() ? {} : (state ?? {}));
  }

  makePanel() {
    const choose = (changes) => (this.set(changes), this.emitSoon());
    const network = new NetworkView(this.drawing, this.library, {
      onPick: (focus) => choose({ focus }),
      onMove: (view) => choose({ view }),
      onPaint: () => fill(this.omissions, network.omissions()),
    });
    const [head, figures, histogram] = [el("div", "dp-panel-head"), el("div", "dp-figures"), new Histogram(8)];
    return {
      network,
      head,
      figures,
      histogram,
      element: el("div", "dp-panel", head, network.element, figures, histogram.element),
    };
  }

  set(changes) {
    this.state = { ...this.state, ...changes };
    this.frames.forEach(({ colors, defects, flagged }, i) =>
      this.panels[i].network.show({ colors, defects, flagged, focus: this.state.focus }, this.state.view ?? HOME),
    );
  }

  destroy() {
    this.emitSoon.cancel();
    for (const { network } of this.panels) network.destroy();
  }
}

// One picture: a graph, maybe with a coloring and a dashed edge in question.
class Picture {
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
