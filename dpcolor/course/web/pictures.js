// One picture for each scene. It is given the lesson's part and a stage, and returns how to show a position.
import { el, fill, hue, svg, withAttributes } from "../../viewer/web/base.js";
import { room, survey } from "./crowd.js";
import { Columns, key, panel, rich, roster, statistic, styled } from "./figures.js";
import { game } from "./game.js";

const WORLDS = ["without", "with"];
const hidden = (node) => withAttributes(node, { "aria-hidden": true });

// Adds a panel with a network and one figure, and returns how to show a coloring there.
function scored(stage, title, network) {
  const figures = el("div", "co-statistics");
  stage.add(panel("co-grow", title, figures, network.element));
  return (colors, figure) => {
    network.show({ colors });
    fill(figures, statistic(figure));
  };
}

function office({ picture }, stage) {
  const { labels } = stage.first;
  const network = stage.network(picture.drawing, 0.2);
  const wall = el("div", "co-wall");
  stage.add(panel("co-grow", labels.secret, network.element), panel("co-beside", labels.public, wall));
  return ({ colors }) => {
    network.show({ colors });
    fill(wall, roster(stage.teams, picture.drawing.names, colors));
  };
}

function worlds(_, stage) {
  return ({ labels, drawings, colors, pair, moved }) => {
    stage.clear();
    WORLDS.forEach((world, i) => {
      const network = stage.network(drawings[i], 0.22).show({ colors: colors[i], marked: i ? pair : [] });
      const list = roster(stage.teams, drawings[i].names, colors[i], moved);
      stage.add(panel(`co-world co-${world}`, labels[world], network.element, list));
    });
  };
}

function chances({ picture, positions, start }, stage) {
  const { labels } = stage.first;
  const { names } = picture.drawings[0];
  const legend = WORLDS.map((world, i) => {
    const network = stage.network(picture.drawings[i], 0.27).show({ marked: i ? picture.pair : [] });
    return panel(`co-world co-${world}`, labels[world], network.element);
  });
  const dots = (colors) => colors.map((color) => styled(el("i", "co-dot"), { "--hue": hue(color) }));
  const factors = picture.colorings.map(() => el("span", "co-factor"));
  const bars = WORLDS.map((world) => `co-${world}`);
  const groups = picture.colorings.map((colors, k) => ({ bars, foot: [factors[k], ...dots(colors)] }));
  const chart = new Columns(groups, Math.max(...positions.flatMap((position) => position.chances.flat())));
  chart.element.prepend(
    el(
      "div",
      "co-group co-row-names",
      el("div", "co-bars"),
      el(
        "div",
        "co-foot",
        [labels.factor, ...names].map((name) => el("span", "", name)),
      ),
    ),
  );
  const halves = hidden(el("div", "co-halves", el("span", "", labels.together), el("span", "", labels.apart)));
  const ghostKey = el("div", "co-legend", key("co-ghost", labels.before));
  stage.add(el("div", "co-pair", legend), panel("co-grow", labels.axis, ghostKey, chart.element, halves));
  return (position) => {
    const { chances, texts } = position;
    const before = position === positions[start] ? null : positions[start].chances;
    ghostKey.hidden = !before;
    const largest = Math.max(...position.factors.map(Number));
    position.factors.forEach((factor, k) =>
      fill(factors[k], `${factor}×`).classList.toggle("co-largest", Number(factor) === largest),
    );
    const list = (colors) => colors.map((color, v) => `${names[v]} ${stage.teams[color]}`).join(", ");
    const both = (k) => WORLDS.map((world, i) => `${texts[i][k]} if ${labels[world]}`).join(", ");
    chart.show(
      groups.map((_, k) => WORLDS.map((_, i) => [chances[i][k], texts[i][k].replace("%", ""), before?.[i][k]])),
      picture.colorings.map((colors, k) => `${list(colors)}: ${both(k)}.`).join(" "),
    );
  };
}

function reports({ picture }, stage) {
  return ({ labels, reported, invented, denied }) => {
    stage.clear();
    const truth = stage.network(picture.truth, 0.21).show({});
    const answers = stage.network(reported, 0.21).show({ marked: invented, secret: denied });
    stage.add(
      panel("", labels.truth, truth.element),
      panel("", labels.reported, answers.element),
      el("div", "co-legend", key("", labels.invented), key("co-denied", labels.denied)),
      el("div", "co-note", labels.note),
    );
  };
}

function search({ picture }, stage) {
  const { labels } = stage.first;
  const sides = [labels.truth, labels.reported].map((title, i) =>
    scored(stage, title, stage.network(picture.drawings[i], 0.21)),
  );
  return ({ labels, colors }) => sides.forEach((show, i) => show(colors, labels.figures[i]));
}

function noise({ picture, positions, start }, stage) {
  const { labels } = stage.first;
  const top = Math.max(...positions.flatMap((position) => position.curve));
  const along = (value) => `${(100 * Math.min(value, picture.end)) / picture.end}%`;
  const outline = ({ curve }) =>
    `M0,1 ${curve.map((y, i) => `L${i / (curve.length - 1)},${1 - y / top}`).join(" ")} L1,1`;
  const curve = svg("path", { class: "co-curve" });
  const ghost = svg("path", { class: "co-curve co-ghost", d: outline(positions[start]) });
  const legend = el("div", "co-legend");
  const ticks = stage.first.draws.map(() => el("i"));
  const bands = Array.from({ length: Math.ceil(picture.end / picture.band) }, (_, k) =>
    styled(el("span", "", k + 1), { width: along(picture.band) }),
  );
  const marks = [0, 20, 40, 60, 80].map((value) => styled(el("span", "", String(value)), { left: along(value) }));
  const plot = el(
    "div",
    "co-plot",
    svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": true }, ghost, curve),
    legend,
    el("div", "co-truth", el("span", "", labels.truth)),
  );
  const chart = el(
    "div",
    "co-noise-chart",
    plot,
    el("div", "co-axis", marks),
    el("div", "co-ticks", ticks),
    el("div", "co-bands", bands),
    el("div", "co-note", labels.teams),
  );
  stage.add(panel("co-grow", labels.title, withAttributes(chart, { role: "img" })));
  return (position) => {
    const moved = position !== positions[start];
    curve.setAttribute("d", outline(position));
    ghost.style.opacity = Number(moved);
    fill(
      legend,
      key("co-now", position.labels.now),
      moved && key("co-ghost", labels.before),
      key("co-tick", labels.tick),
    );
    ticks.forEach((tick, i) => (tick.style.left = along(position.draws[i])));
    bands.forEach((band, k) => band.classList.toggle("co-hit", position.sizes.includes(k + 1)));
    const sizes = position.sizes.toSorted((a, b) => a - b).join(", ");
    chart.setAttribute("aria-label", `${position.labels.now}, ${labels.truth}. ${labels.teams}: ${sizes}.`);
  };
}

function lottery({ picture, positions, start }, stage) {
  const { labels } = stage.first;
  const network = stage.network(picture.drawing, 0.27);
  network.show({ colors: picture.colors, flagged: picture.colors.map((_, v) => v === picture.chooser) });
  const groups = stage.teams.map((team, k) => ({
    bars: ["co-ghost", "co-hued"],
    color: hue(k),
    foot: [el("b", "", team), labels.clashes[k]],
  }));
  const chart = new Columns(groups, 1);
  const legend = el("div", "co-legend", key("co-ghost", labels.before));
  stage.add(
    panel("co-beside", labels.people, network.element),
    panel("co-grow", labels.chances, legend, chart.element),
  );
  return (position) => {
    const moved = position !== positions[start];
    chart.element.classList.toggle("co-unmoved", !moved);
    legend.style.visibility = moved ? "" : "hidden";
    chart.show(
      groups.map((_, k) => [positions[start], position].map(({ chances, texts }) => [chances[k], texts[k]])),
      stage.teams.map((team, k) => `${team}, ${labels.clashes[k]}: ${position.texts[k]}.`).join(" "),
    );
  };
}

function backfire({ picture }, stage) {
  const network = stage.network(picture.drawing);
  const figures = el("div", "co-statistics");
  stage.add(figures, network.element);
  return ({ labels, runs }) => {
    network.show(runs[0]);
    fill(figures, labels.figures.map(statistic));
  };
}

function cure({ picture }, stage) {
  const sides = stage.first.labels.rules.map((rule) => scored(stage, rule, stage.network(picture.drawing)));
  stage.add(el("div", "co-note", rich(stage.first.labels.note)));
  return ({ labels, runs }) => sides.forEach((show, i) => show(runs[i].colors, labels.figures[i]));
}

function bill({ positions }, stage) {
  const { labels, rows } = stage.first;
  const everyRow = positions.flatMap((position) => position.rows);
  const mostSpent = Math.max(...everyRow.map(({ costs }) => costs.reduce((sum, cost) => sum + cost)));
  const mostConflicts = Math.max(...everyRow.map(({ conflicts }) => conflicts));
  const chart = (title, legend, classes) => {
    const bars = rows.map(() => [classes.map((name) => el("i", name)), el("b")]);
    const lines = rows.map(({ name }, i) =>
      el(
        "div",
        "co-line",
        el("div", "co-rule", el("span", "", labels.rules[i]), " ", el("code", "", name)),
        el("div", "co-track", ...bars[i]),
      ),
    );
    stage.add(panel("co-grow", title, legend, ...lines));
    return (i, shares, ...text) => {
      shares.forEach((share, k) => styled(bars[i][0][k], { "--share": share }));
      fill(bars[i][1], ...text);
    };
  };
  const costClasses = labels.costs.map((_, k) => `co-cost-${k}`);
  const spent = chart(
    labels.spent,
    el(
      "div",
      "co-legend",
      labels.costs.map((text, k) => key(costClasses[k], text)),
    ),
    costClasses,
  );
  const left = chart(labels.conflicts, null, ["co-conflicts"]);
  return (position) => {
    const fewest = Math.min(...position.rows.map(({ conflicts }) => conflicts));
    position.rows.forEach((row, i) => {
      spent(
        i,
        row.costs.map((cost) => cost / mostSpent),
        row.spent,
      );
      const before = position !== positions[0] && el("span", "", `${positions[0].rows[i].conflicts} → `);
      left(
        i,
        [row.conflicts / mostConflicts],
        before,
        row.conflicts,
        row.conflicts === fewest && el("em", "", labels.best),
      );
    });
  };
}

function newcomer({ picture, positions }, stage) {
  const { labels } = stage.first;
  const network = stage.network(picture.drawing, 0.24);
  const flagged = picture.drawing.names.map((_, v) => v === picture.newcomer);
  const chart = new Columns(
    positions.map((_, k) => ({ bars: ["co-with"], foot: k + 1 })),
    1,
  );
  chart.groups[0].firstChild.append(el("div", "co-even"));
  stage.add(
    panel("co-beside", labels.people, network.element),
    panel(
      "co-grow",
      labels.chart,
      el("div", "co-legend", key("co-dash", labels.even)),
      chart.element,
      el("div", "co-note", labels.axis),
    ),
  );
  return (position) => {
    const reached = positions.indexOf(position);
    network.show({ secret: position.secret, flagged });
    chart.groups.forEach((group, k) => group.classList.toggle("co-faint", k !== reached));
    chart.show(
      positions.map(({ belief, text }, k) => [
        [k <= reached ? belief : 0, k === reached || (k === 0 && reached > 1) ? text : ""],
      ]),
      `${labels.chart}: ${positions
        .slice(0, reached + 1)
        .map(({ stop, text }) => `${stop}, ${text}`)
        .join("; ")}.`,
    );
  };
}

// The cards are this scene's control. Each gets its verdict once it is picked, or the question is answered.
function desk({ picture, positions }, stage) {
  const { labels } = stage.first;
  const { names } = picture.drawing;
  const histogram = new Columns(
    picture.histogram.map((_, defect) => ({ bars: ["co-without"], foot: String(defect) })),
    Math.max(...picture.histogram),
  );
  histogram.show(
    picture.histogram.map((people) => [[people, String(people)]]),
    "",
  );
  const faces = [
    stage.network(picture.drawing, 0.17).show({ colors: picture.colors }).element,
    [histogram.element, el("div", "co-note", labels.defect)],
    el("code", "co-seed", labels.seed),
    el(
      "div",
      "co-members",
      names.map((name, v) => el(v === picture.newcomer ? "mark" : "span", "", name)),
    ),
    [roster(stage.teams, names, picture.release), el("div", "co-note", labels.statement)],
  ];
  const stamps = positions.map(() => el("span", "co-stamp", labels.unknown));
  stage.cards.forEach((card, i) => card.append(hidden(el("div", "co-face", faces[i])), stamps[i]));
  return (position, answered) =>
    positions.forEach((other, i) => {
      if (other !== position && !answered) return;
      stage.cards[i].dataset.verdict = other.safe ? "right" : "wrong";
      fill(stamps[i], other.safe ? labels.safe : labels.unsafe);
    });
}

export const PICTURES = {
  office, worlds, chances, game, reports, search, survey, room, noise, lottery, backfire, cure, bill, newcomer, desk,
};
