// Step through: plays one recorded run. Every frame is worked out here, with no round trip.
import { button, clamp, counted, debounced, el, fill, privacyText, short, unpack, whole, withAttributes } from "./base.js";
import { chanceTable, laplacePlot, thresholdPlot } from "./chances.js";
import { HOME, NetworkView } from "./network.js";
import { explainReport, reportsOf } from "./reports.js";
import { saveMenu, stillOf } from "./still.js";

export function decodeReplay({ arrays, ...replay }) {
  return { ...replay, ...Object.fromEntries(Object.entries(arrays).map(([name, packed]) => [name, unpack(packed)])) };
}

export class Replay {
  constructor(root, drawing, library, emit) {
    Object.assign(this, { root, drawing, at: 0 });
    this.emitSoon = debounced(() => emit({ step: this.at, view: this.network.view }), 600);
    const omissions = el("div", "dp-omissions");
    this.network = new NetworkView(drawing, library, {
      onMove: this.emitSoon,
      onPaint: () => fill(omissions, this.network.omissions()),
    });
    const control = (text, label, action) =>
      withAttributes(button(text, action), { "aria-label": label, title: label });
    this.playButton = button("Play", () => this.play(!this.timer), "dp-play");
    this.slider = withAttributes(el("input"), { type: "range", min: 0, "aria-label": "Step" });
    this.slider.oninput = () => this.jump(Number(this.slider.value));
    this.speed = withAttributes(
      el(
        "select",
        "",
        [1, 4, 20].map((times) => new Option(`${times}×`, times)),
      ),
      { "aria-label": "Speed" },
    );
    [this.counter, this.code, this.card] = [el("span", "dp-counter"), el("div", "dp-code"), el("div", "dp-card")];
    this.note = el("div", "dp-note");
    this.card.setAttribute("aria-live", "polite");
    fill(
      root,
      el(
        "div",
        "dp-transport",
        control("|‹", "First step", () => this.jump(0)),
        control("‹ Step", "Step back", () => this.jump(this.at - 1)),
        this.playButton,
        control("Step ›", "Step forward", () => this.jump(this.at + 1)),
        control("›|", "Last step", () => this.jump(Infinity)),
        this.slider,
        this.counter,
        this.speed,
        saveMenu(() => this.still()),
      ),
      el(
        "div",
        "dp-stage",
        el("div", "dp-picture", this.network.element, omissions),
        el("div", "dp-side", this.note, this.code, this.card),
      ),
    );
    this.onKey = (event) => {
      const move = { ArrowRight: 1, ArrowLeft: -1, PageDown: 1, PageUp: -1 }[event.key];
      const inField = event.target.closest("input, select, textarea, [role=slider], [role=radiogroup]");
      // The page keys step even after a touch of the replay's own slider or speed.
      const mine = !inField || (event.key.startsWith("Page") && root.contains(inField));
      // While presenting, these keys are the clicker's, which goes by beats.
      const presenting = root.classList.contains("dp-presenting");
      if (!move || !mine || presenting || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.jump(this.at + move);
    };
    document.addEventListener("keydown", this.onKey);
  }

  update({ replay, options, state, newBeat }) {
    const fresh = replay !== this.replay;
    if (fresh) {
      this.steps = replay.steps;
      this.reports = replay.added ? reportsOf(this.drawing, replay) : {};
      fill(this.note, replay.figures.note);
    }
    if (fresh || newBeat) {
      this.play(false);
      this.emitSoon.cancel();
    }
    Object.assign(this, { replay, options });
    const follow = state && !this.timer && !this.emitSoon.pending();
    if (follow) this.network.show(this.network.scene, state.view ?? HOME);
    this.go(follow ? state.step : fresh ? 0 : this.at);
  }

  still() {
    const step = `step ${this.at + 1} of ${this.steps.length}`;
    const remark = `At ${step}: ${this.card.firstChild.textContent}`;
    const panel = { algorithm: this.options.algorithm, frame: this.replay.figures, network: this.network, remark };
    const still = stillOf(this.options, [panel]);
    return { ...still, file: `${still.file}_step-${this.at + 1}` };
  }

  play(playing) {
    clearTimeout(this.timer);
    this.timer = null;
    this.playButton.textContent = playing ? "Pause" : "Play";
    if (!playing) return this.emitSoon();
    if (this.at === this.steps.length - 1) this.go(0);
    const tick = () => {
      this.go(this.at + 1);
      if (this.at === this.steps.length - 1) this.play(false);
      else this.timer = setTimeout(tick, (this.steps[this.at].turn === undefined ? 1800 : 800) / this.speed.value);
    };
    this.timer = setTimeout(tick, 200);
  }

  jump(at) {
    this.play(false);
    this.go(at);
  }

  go(at) {
    this.at = clamp(at, 0, this.steps.length - 1);
    const step = this.steps[this.at];
    this.slider.max = this.steps.length - 1;
    this.slider.value = this.at;
    fill(this.counter, `${whole(this.at + 1)} / ${whole(this.steps.length)}`);
    fill(
      this.code,
      this.replay.pseudocode.map(([kind, text]) => el("div", kind === step.kind ? "dp-lit" : "", text)),
    );
    const scene = this.scene(step);
    this.network.show(scene);
    const [title, ...body] = this.explain(step, scene);
    fill(this.card, el("h3", "", title), ...body.map((part) => (typeof part === "string" ? el("p", "", part) : part)));
  }

  scene(step) {
    const { order, choices, start, hubs, hubColors, rounds, atOnce, noisyDefects, search } = this.replay;
    const { n, edges } = this.drawing;
    const reached = (kind) => this.steps.findIndex((other) => other.kind === kind) <= this.at;
    const colors = new Float64Array(n).fill(-1);
    if (start && reached("start")) colors.set(start);
    if (hubs && reached("hubs")) hubs.forEach((v, i) => (colors[v] = hubColors[i]));
    const finished = step.kind === "done" || step.kind === "apply";
    const turns = finished ? order.length : atOnce || step.turn === undefined ? 0 : step.turn + (step.kind === "draw");
    for (let turn = 0; turn < turns; turn++) colors[order[turn]] = choices[turn];
    if (step.kind === "search") colors.set(search.subarray(step.stage * n, (step.stage + 1) * n));
    if (search && finished) colors.set(search.subarray(-n));

    const report = this.reports[step.kind];
    const defects = new Uint32Array(n);
    for (const ends of report ? [report.kept, report.added] : [edges])
      for (let i = 0; i < ends.length; i++)
        defects[ends[i]] += colors[ends[i]] >= 0 && colors[ends[i]] === colors[ends[i ^ 1]];
    const flagged = noisyDefects && reached("test") ? new Uint8Array(n) : undefined;
    if (flagged) order.forEach((v) => (flagged[v] = 1));
    const faded = step.kind === "peel" ? rounds.map((round) => round <= step.round) : undefined;
    const measuring = this.replay.paletteEpsilon && (step.kind === "noise" || step.kind === "palette");
    const busiest = measuring
      ? colors.findIndex((_, v) => this.drawing.neighbors(v).length === this.replay.maxDegree)
      : undefined;
    return { colors, defects, flagged, faded, report, focus: busiest ?? order[step.turn] };
  }

  explain(step, scene) {
    const { replay } = this;
    const { figures, order } = replay;
    const palette = counted(figures.palette, "color");
    const conflicts = counted(scene.defects.reduce((sum, defect) => sum + defect, 0) / 2, "conflict");
    const curve = (palettes) => laplacePlot({ ...replay, nodes: this.drawing.n }, palettes);
    const formula = (text) => el("div", "dp-formula", text);
    switch (step.kind) {
      case "noise":
        return [
          "Blur the maximum degree",
          `The ringed node has the most neighbors. One edge can move that Δ by 1, so it gets Laplace noise of scale 1/ε = ${short(1 / replay.paletteEpsilon)}.`,
          curve(false),
        ];
      case "palette":
        if (replay.publicPalette)
          return [`A public palette of ${palette}`, "It does not depend on the edges, so it costs nothing."];
        if (!replay.paletteEpsilon)
          return [`A palette of ${palette}`, `The last node left at level ${figures.palette - 1}.`];
        return [
          `A palette of ${palette}`,
          "Each stripe is one palette size.",
          curve(true),
          formula(
            `C = ⌈${replay.noisyMaxDegree.toFixed(1)} / ${short(replay.logNodes)}⌉, kept within 1…n: ${whole(figures.palette)}`,
          ),
        ];
      case "start":
        return [
          "Random starting colors",
          `Each node takes one of the ${palette} without looking at any edge. That leaves ${conflicts}.`,
        ];
      case "test":
        return [
          `The noisy test flags ${counted(order.length, "node")}`,
          ...(replay.ranked
            ? ["That number follows from n and ε alone. The threshold falls wherever it leaves so many above it."]
            : []),
          thresholdPlot(replay.noisyDefects, replay.threshold),
        ];
      case "peel":
        return [
          `Peeling, through round ${whole(step.round)}`,
          `${counted(
            scene.faded.reduce((sum, gone) => sum + gone, 0),
            "node",
          )} removed so far. The last to go are colored first.`,
        ];
      case "hubs":
        return replay.hubs
          ? [
              `${counted(replay.hubs.length, "hub")} set apart`,
              "Nobody else may use a hub's color, so a hub has no conflict.",
            ]
          : ["No hub stage", "C·ε is below 60: too few colors and too little budget to spare, so this run is onepass."];
      case "truth":
      case "flip":
      case "search":
        return explainReport(step, replay, this.drawing, conflicts);
      case "order":
        return ["Fix the order", "Nodes start with no color, and each will see only the neighbors colored before it."];
      case "apply":
        return [
          "All flagged nodes change at once",
          `That fixed ${whole(figures.test.fixed)} and created ${counted(figures.test.created, "conflict")}. None saw the others' choices, so neighbors could pick the same color.`,
        ];
      case "done":
        return [
          `Done: ${conflicts}`,
          ...(replay.search ? ["This is the true graph again, with the colors that the search found."] : []),
          `Average defect ${figures.average}, maximum ${figures.maximum}, with ${palette}.`,
          ...(figures.test?.flagged && !replay.atOnce
            ? [
                `Recoloring in turn fixed ${whole(figures.test.fixed)} and created ${counted(figures.test.created, "conflict")}. Each flagged node saw the choices made before its own.`,
              ]
            : []),
          el("p", "", el("b", "", `${privacyText(figures)}. `), figures.odds),
        ];
      case "count":
      case "draw":
        return this.explainTurn(step, scene);
      default:
        return [replay.pseudocode.find(([kind]) => kind === step.kind)[1]];
    }
  }

  explainTurn({ kind, turn }, { colors }) {
    const [v, chosen] = [this.replay.order[turn], this.replay.choices[turn]];
    const neighbors = this.drawing.neighbors(v);
    const uses = new Map();
    for (const u of neighbors) if (colors[u] >= 0) uses.set(colors[u], (uses.get(colors[u]) ?? 0) + 1);
    const seen = [...uses.values()].reduce((sum, count) => sum + count, 0);
    const name = /^\d+$/.test(this.drawing.names[v]) ? `Node ${this.drawing.names[v]}` : this.drawing.names[v];
    const title =
      kind === "count"
        ? `${name} sees ${counted(seen, "colored neighbor")}`
        : `${name} takes color ${chosen}${this.replay.atOnce ? ", and waits" : ""}`;
    return [title, ...chanceTable(this.replay, uses, chosen, kind === "draw")];
  }

  destroy() {
    clearTimeout(this.timer);
    this.emitSoon.cancel();
    document.removeEventListener("keydown", this.onKey);
    this.network.destroy();
  }
}
