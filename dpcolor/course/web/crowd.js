// A share estimated from randomized answers, and the room that tries it. No answer or count leaves this file.
import { button, el, fill, svg, withAttributes } from "../../viewer/web/base.js";
import { key, statistic, styled, worded } from "./figures.js";

const percent = (share, decimals = 0) => `${Number((100 * share).toFixed(decimals))}%`;
const possible = (share) => Math.min(Math.max(share, 0), 1);
const bits = (digits) => Array.from(digits, Number);
const shareOf = (people) => people.filter(Boolean).length / people.length;

// True with chance exactly 1/sides, where `sides` divides 256.
const toss = (sides) => crypto.getRandomValues(new Uint8Array(1))[0] % sides === 0;
const randomized = (truth, { sides }) => Number(toss(sides) ? !truth : truth);

// The margin is half a person wider than the bell curve's, which would miss small rooms too often.
// It is laid around a possible share, so that an unlikely count never narrows the range.
export function estimate(said, people, { sides, deviations }) {
  const lie = 1 / sides;
  const raw = (said - lie) / (1 - 2 * lie);
  const margin = (deviations * Math.sqrt(people * lie * (1 - lie)) + 0.5) / (people * (1 - 2 * lie));
  const share = possible(raw);
  const low = possible(Math.floor(100 * (share - margin)) / 100);
  const high = possible(Math.ceil(100 * (share + margin)) / 100);
  return { said, raw, margin, share, low, high };
}

// The scale of answers above the scale of truths, and the stretch from one to the other.
function scales(labels, { sides }) {
  const [lie, figures] = [1 / sides, el("div", "co-statistics")];
  const ticks = (...shares) =>
    el(
      "div",
      "co-axis",
      shares.map((share) => styled(el("span", "", percent(share)), { left: percent(share) })),
    );
  const line = svg("path", { class: "co-carried" });
  const stretch = svg("path", { d: `M${lie},0 H${1 - lie} L1,1 H0 Z` });
  const plot = el(
    "div",
    "co-stretch",
    svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, stretch, line),
    ["range", "said", "share"].map((name) => el("i", `co-at-${name}`)),
    el("div", "co-at-truth", el("span", "", labels.truth)),
  );
  const [above, below] = labels.scales.map((title) => el("div", "co-note", title));
  const chart = el("div", "co-scales", above, ticks(0, lie, 1 - lie, 1), plot, ticks(0, 1), below);
  const show = (found, truth = "") => {
    const { said = "", share = "", low = "", high = "" } = found ?? {};
    const values = found ? [percent(said, 1), percent(share), `${percent(low)} to ${percent(high)}`] : ["?", "?", "?"];
    fill(figures, ...values.map((value, i) => statistic([labels.figures[i], value])));
    styled(plot, { "--said": said, "--share": share, "--low": low, "--high": high, "--truth": truth });
    for (const mark of plot.querySelectorAll("i")) mark.hidden = !found;
    plot.lastChild.hidden = truth === "";
    line.setAttribute("d", found ? `M${said},0 L${share},1` : "");
  };
  return { elements: [withAttributes(chart, { "aria-hidden": true }), figures], show };
}

// A dot for each person, in a block about four times as wide as it is high.
function seated(labels, truths, answers) {
  const rows = Math.round(Math.sqrt(answers.length / 4));
  const columns = Math.ceil(answers.length / rows);
  const kinds = { "co-with": (v) => answers[v], "co-without": (v) => !answers[v], "co-lie": (v) => answers[v] !== truths[v] };
  const paths = Object.entries(kinds).map(([name, has]) => {
    const dots = answers.map((_, v) => (has(v) ? `M${v % columns},${Math.floor(v / columns)}h0` : ""));
    return svg("path", { class: name, d: dots.join("") });
  });
  const keys = Object.keys(kinds).map((name, i) => key(name, labels.answers[i]));
  const block = svg("svg", { viewBox: `-0.5 -0.5 ${columns} ${rows}`, "aria-hidden": true }, paths);
  return [el("div", "co-seats", block), el("div", "co-legend", keys)];
}

export function survey({ picture }, stage) {
  const { labels } = stage.first;
  const [crowd, result] = [el("div", "co-panel"), scales(labels, picture)];
  stage.add(crowd, ...result.elements);
  return ({ people }) => {
    const [truths, answers] = [picture.truths, picture.answers].map((digits) => bits(digits.slice(0, people)));
    fill(crowd, seated(labels, truths, answers));
    result.show(estimate(shareOf(answers), people, picture), shareOf(truths));
  };
}

// What stays on the screen is the hand, which everyone sees anyway. The answer and the toss are kept nowhere.
function ownCoin(labels, picture) {
  const [said, actions] = [withAttributes(el("p", "co-verdict"), { role: "status" }), el("div", "co-actions")];
  const show = (heading, note, buttons) => {
    fill(said, el("strong", "", heading), " ", el("small", "", note));
    fill(actions, buttons);
    // The focus rests on no button, so a second press of a key cannot clear the result or answer again.
    if (said.isConnected) withAttributes(said, { tabindex: -1 }).focus({ preventScroll: true });
  };
  const answer = (truth) =>
    show(labels.orders[randomized(truth, picture)], labels.after, button(labels.clear, ask, "co-button co-clear"));
  function ask() {
    const choices = labels.choices.map((text, truth) => button(text, () => answer(truth), "co-button"));
    show(labels.ask, labels.before, toss(2) ? choices : choices.reverse());
  }
  ask();
  return el("div", "co-panel co-coin", said, actions);
}

function faultOf(fields) {
  const [hands, people] = fields.map((field) => field.valueAsNumber);
  if (fields.some((field) => !field.validity.valid)) return "whole";
  if (fields.some((field) => !field.value)) return "empty";
  return hands > people ? "excess" : null;
}

function kindOf({ raw, margin, share, low, high }) {
  if (raw !== share) return Math.abs(raw - share) > margin ? "unlikely" : "beyond";
  return high - low === 1 ? "wide" : "plain";
}

function handCount(labels, picture) {
  const [result, remark] = [scales(labels, picture), withAttributes(el("p", "co-remark"), { role: "status" })];
  const fields = [0, 1].map((min) =>
    Object.assign(el("input"), { type: "number", min, inputMode: "numeric", autocomplete: "off", oninput: update }),
  );
  function update() {
    const [hands, people] = fields.map((field) => field.valueAsNumber);
    const found = estimate(hands / people, people, picture);
    const fault = faultOf(fields);
    result.show(fault ? null : found);
    fill(remark, worded(labels.remarks[fault ?? kindOf(found)], { low: percent(found.low), high: percent(found.high) }));
  }
  // Enter leads out of the fields, which keep the arrows that some clickers send.
  fields[0].addEventListener("keydown", (event) => event.key === "Enter" && fields[1].focus());
  fields[1].addEventListener("keydown", (event) => event.key === "Enter" && fields[1].blur());
  update();
  const form = el("div", "co-fields", ...fields.map((field, i) => el("label", "", labels.fields[i], field)));
  return el("div", "co-panel", form, remark, result.elements);
}

function simulatedRoom(labels, picture) {
  const [crowd, result] = [el("div", "co-panel"), scales(labels, picture)];
  const [truths, score] = [bits(picture.truths), withAttributes(el("span"), { role: "status" })];
  const tally = { caught: 0, rooms: 0 };
  const show = (answers) => {
    const [found, truth] = [estimate(shareOf(answers), answers.length, picture), shareOf(truths)];
    tally.rooms += 1;
    tally.caught += Number(found.low <= truth && truth <= found.high);
    fill(crowd, seated(labels, truths, answers));
    fill(score, worded(labels.remarks.caught, tally));
    result.show(found, truth);
  };
  show(bits(picture.answers));
  const another = button(labels.another, () => show(truths.map((truth) => randomized(truth, picture))), "co-button");
  return el("div", "co-panel", el("div", "co-scoreline", score, another), crowd, result.elements);
}

export function room({ picture, positions }, stage) {
  const views = [ownCoin, handCount, simulatedRoom].map((make) => make(stage.first.labels, picture));
  stage.add(...views);
  return (position) => views.forEach((view, i) => (view.hidden = positions[i] !== position));
}
