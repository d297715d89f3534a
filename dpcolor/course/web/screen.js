// One screen of a lesson: its text, its picture with the control and the caption, and its question.
import { button, el, fill, withAttributes } from "../../viewer/web/base.js";
import { Network, rich } from "./figures.js";
import { PICTURES } from "./pictures.js";

export const paragraphs = (text) =>
  text.split(/\n\s*\n/).map((paragraph) => el("p", "", rich(paragraph.replace(/\n/g, " "))));
export const heading = (text) => withAttributes(el("h1", "", text), { tabindex: -1 });

function slider({ control, positions }, move) {
  const input = Object.assign(el("input"), { type: "range", min: 0, max: positions.length - 1 });
  input.oninput = () => move(input.valueAsNumber);
  const value = el("b");
  const ends = el("div", "co-ends", el("span", "", `← ${control.low}`), el("span", "", `${control.high} →`));
  const name = el("div", "co-control-name", control.label, " ", value);
  return {
    element: el(
      "div",
      "co-control co-slider",
      name,
      el("div", "co-range", withAttributes(input, { "aria-label": control.label }), ends),
    ),
    show(at) {
      input.value = at;
      input.setAttribute("aria-valuetext", positions[at].stop);
      input.style.setProperty("--share", at / input.max);
      fill(value, positions[at].stop);
    },
  };
}

function radios({ control, positions }, move) {
  const inputs = positions.map((_, at) =>
    Object.assign(el("input"), { type: "radio", name: "co-stop", onchange: () => move(at) }),
  );
  const cards = inputs.map((input, at) => el("label", "", input, el("span", "co-stop", positions[at].stop)));
  const element = el(
    "div",
    `co-control co-${control.kind}`,
    el("div", "co-control-name", control.label),
    el("div", "co-stops", cards),
  );
  withAttributes(element, { role: "radiogroup", "aria-label": control.label });
  return { element, cards, show: (at) => (inputs[at].checked = true) };
}

export class LessonScreen {
  // `onAnswer` hears that the right answer is out. `ending` goes under the question.
  constructor(part, { words, teams }, { kicker, ending, onAnswer }) {
    Object.assign(this, { part, words, onAnswer, networks: [], answered: !part.question });
    this.control = (part.control.kind === "slider" ? slider : radios)(part, (at) => this.move(at));
    this.picture = el("div", `co-picture co-${part.scene}`);
    this.caption = withAttributes(el("figcaption", "co-caption"), { "aria-live": "polite" });
    this.showPicture = PICTURES[part.scene](part, {
      teams,
      first: part.positions[0],
      cards: this.control.cards,
      add: (...nodes) => this.picture.append(...nodes),
      clear: () => this.clear(),
      network: (...options) => this.networks[this.networks.push(new Network(...options)) - 1],
    });
    this.element = el(
      "article",
      "co-screen",
      el("div", "co-text", el("div", "co-kicker", kicker), heading(part.title), paragraphs(part.text)),
      el("figure", "co-figure", this.picture, this.control.element, this.caption),
      el("div", "co-ask", part.question && this.question(), ending),
    );
    this.move(part.start);
  }

  question() {
    const { text, choices } = this.part.question;
    this.choices = choices.map((choice, i) =>
      button(el("span", "", rich(choice.text)), () => this.choose(i), "co-choice"),
    );
    this.feedback = withAttributes(el("p", "co-feedback"), { role: "status" });
    const asked = withAttributes(el("h2", "", rich(text)), { id: "co-question" });
    const group = withAttributes(el("div", "co-choices", this.choices), { role: "group", "aria-labelledby": asked.id });
    return [asked, group, this.feedback];
  }

  move(at) {
    const position = this.part.positions[(this.at = at)];
    this.control.show(at);
    this.showPicture(position, this.answered);
    fill(this.caption, rich(position.caption));
  }

  choose(i, lead) {
    const { right, why } = this.part.question.choices[i];
    const verdict = right ? "right" : "wrong";
    this.choices[i].dataset.verdict = this.feedback.dataset.verdict = verdict;
    this.choices.forEach((choice, other) => choice.setAttribute("aria-pressed", other === i));
    fill(this.feedback, el("b", "", lead ?? this.words[verdict]), " ", rich(why));
    this.answered ||= Boolean(right);
    this.move(right || this.part.control.kind !== "cards" ? (this.part.reveal ?? this.at) : this.at);
    if (right) this.onAnswer();
    if (this.feedback.isConnected) this.feedback.scrollIntoView({ block: "nearest" });
  }

  // A clicker's next moment: the answer, or with no question the control's next stop. Returns false if none is left.
  advance() {
    const { question, start, moments } = this.part;
    if (question ? this.answered : this.at >= start + moments - 1) return false;
    if (question) this.reveal();
    else this.move(this.at + 1);
    return true;
  }

  reveal() {
    this.choose(
      this.part.question.choices.findIndex((choice) => choice.right),
      this.words.shown,
    );
  }

  clear() {
    for (const network of this.networks.splice(0)) network.destroy();
    fill(this.picture);
  }
}
