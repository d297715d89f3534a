// The course: which screen is showing, the way on and back, what is done, and the recap.
import { button, el, fill, withAttributes } from "../../viewer/web/base.js";
import { rich, worded } from "./figures.js";
import { LessonScreen, heading, paragraphs } from "./screen.js";

const RECAP = "recap";
const STEPS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

// A set of names kept in the browser. Where storage is blocked, it lasts as long as the page.
function remembered(storage, name) {
  const attempt = (action) => {
    try {
      return action(window[storage]);
    } catch {
      return null;
    }
  };
  const names = attempt((store) => new Set(JSON.parse(store.getItem(name)))) ?? new Set();
  const save = () => attempt((store) => store.setItem(name, JSON.stringify([...names])));
  return { has: (item) => names.has(item), add: (item) => save(names.add(item)), clear: () => save(names.clear()) };
}

export class Course {
  // `onMove` hears the names of the places that the learner goes to and from. `inApp` adds the links to other pages.
  constructor(root, content, { onMove, inApp = false }) {
    Object.assign(this, { root, content, onMove, inApp });
    const { words, lessons, recap } = content;
    this.places = [
      ...lessons.flatMap((lesson) => lesson.parts.map((part) => ({ name: part.place, lesson, part }))),
      { name: RECAP },
    ];
    // Ticks outlast the tab. Open answers do not, so that the next class gets its questions afresh.
    this.finished = remembered("localStorage", "dpcolor-course-finished");
    this.answers = remembered("sessionStorage", "dpcolor-course-answers");

    const step = (text, name) => button(text, () => this.go(this.indexOf(name)), "co-step");
    this.steps = [...lessons.map(({ name }, i) => step(String(i + 1), name)), step(recap.name, RECAP)];
    this.back = button(words.back, () => this.step(-1), "co-button co-back");
    this.next = button(words.next, () => this.step(1), "co-button co-next");
    this.main = el("div", "co-main");
    const steps = withAttributes(el("nav", "co-steps", this.steps), { "aria-label": words.lessons });
    fill(root, el("div", "co-layout", this.main, el("div", "co-bar-row", this.back, steps, this.next)));
    root.classList.add("co");
  }

  // Whether the arrows and a clicker's keys move the course.
  hearKeys(hear) {
    this.onKey ??= (event) => this.key(event);
    if (hear) document.addEventListener("keydown", this.onKey);
    else document.removeEventListener("keydown", this.onKey);
  }

  indexOf(name) {
    return Math.max(
      this.places.findIndex((place) => place.name === name),
      0,
    );
  }

  // Shows the place that a link names. With `answer`, that is its lesson's first question, answered.
  open(name, answer = false) {
    if (this.pinned) [this.pinned, this.index] = [false, undefined];
    const asked = answer && this.places[this.indexOf(name)].lesson?.parts.find((part) => part.question);
    const index = this.indexOf(asked ? asked.place : name);
    if (index !== this.index) this.show(index);
    if (asked && !this.screen.answered) this.screen.reveal();
  }

  // For a talk, which shows a screen at one of its moments, whatever was answered before.
  pin(name, moment) {
    this.pinned = true;
    const index = this.indexOf(name);
    if (index === this.index && moment === this.moment) return;
    if (index !== this.index || moment !== this.moment + 1) this.show(index);
    for (; this.moment < moment; this.moment++) this.screen?.advance();
  }

  go(index) {
    if (index === this.index) return;
    const from = this.place.name;
    this.show(index);
    this.onMove(this.place.name, from);
  }

  // Going on first shows what is left of the screen.
  step(by) {
    if (by > 0 && this.screen?.advance()) return;
    if (this.places[this.index + by]) this.go(this.index + by);
  }

  key(event) {
    const inField =
      event.target.closest?.("input, select, textarea, [role=dialog], [role=menu]") && event.key.startsWith("Arrow");
    if (!STEPS[event.key] || inField || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    this.step(STEPS[event.key]);
  }

  get place() {
    return this.places[this.index];
  }

  show(index) {
    const arriving = this.index === undefined;
    this.screen?.clear();
    Object.assign(this, { index, screen: null, moment: 0 });
    fill(this.main, this.place.lesson ? this.lessonScreen(this.place) : this.recap());
    this.showProgress();
    if (arriving) return;
    this.main.querySelector("h1").focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "start" });
  }

  lessonScreen({ name, lesson, part }) {
    const { words, lessons } = this.content;
    const [number, count] = [lesson.parts.indexOf(part) + 1, lesson.parts.length];
    const kicker = [
      worded(words.lesson, { number: lessons.indexOf(lesson) + 1, count: lessons.length }),
      ...(count > 1 ? [worded(words.part, { number, count })] : []),
    ].join(" · ");
    const onAnswer = () => {
      if (!this.pinned) this.answers.add(name);
      this.finished.add(name);
      this.showProgress();
    };
    const ending = number === count && this.deeper(lesson);
    this.screen = new LessonScreen(part, this.content, { kicker, ending, onAnswer });
    if (this.screen.answered) this.finished.add(name);
    else if (!this.pinned && this.answers.has(name)) this.screen.reveal();
    return this.screen.element;
  }

  // The way on into the app. The file has no app around it, so there a lesson may say where to look.
  deeper({ deeper }) {
    const { words } = this.content;
    if (!this.inApp) return deeper.offline && el("p", "co-deeper", rich(deeper.offline));
    // A new tab is a new session, so a link's settings do not replace the visitor's own.
    const opening = deeper.link.includes("?") ? { target: "_blank", title: words.new_tab } : { "data-page": "" };
    const link = withAttributes(el("a", "", `${words.deeper} ${deeper.text}`), { href: deeper.link, ...opening });
    return el("p", "co-deeper", link);
  }

  isDone({ parts }) {
    return parts.every((part) => this.finished.has(part.place));
  }

  showProgress() {
    const { words, lessons } = this.content;
    this.steps.forEach((step, i) => {
      const lesson = lessons[i];
      step.setAttribute("aria-current", lesson === this.place.lesson && "step");
      if (!lesson) return;
      const done = step.classList.toggle("co-done", this.isDone(lesson));
      withAttributes(step, {
        title: lesson.title,
        "aria-label": `${i + 1}. ${lesson.title}${done ? `, ${words.done}` : ""}`,
      });
    });
    const waiting = this.screen?.answered === false;
    fill(this.next, waiting ? words.show : words.next).classList.toggle("co-primary", !waiting);
    this.back.disabled = this.index === 0;
    this.next.disabled = this.index === this.places.length - 1;
  }

  recap() {
    const { words, lessons, recap } = this.content;
    const card = (lesson, i) => {
      const done = this.isDone(lesson);
      const title = el(
        "span",
        "co-card-title",
        el("span", `co-step${done ? " co-done" : ""}`, i + 1),
        " ",
        lesson.title,
      );
      const body = [
        title,
        done && el("span", "co-unseen", `, ${words.done}.`),
        " ",
        el("span", "", rich(lesson.takeaway)),
      ];
      return el(
        "li",
        "",
        button(body, () => this.go(this.indexOf(lesson.name)), "co-card"),
      );
    };
    const restart = () => {
      this.finished.clear();
      this.answers.clear();
      this.go(0);
    };
    const progress = worded(recap.progress, {
      done: lessons.filter((lesson) => this.isDone(lesson)).length,
      count: lessons.length,
    });
    return el(
      "article",
      "co-recap",
      el(
        "div",
        "co-text",
        el("div", "co-kicker", `${recap.name} · ${progress}`),
        heading(recap.title),
        paragraphs(recap.text),
      ),
      el("ol", "", lessons.map(card)),
      el("footer", "", el("p", "", rich(recap.credit)), button(recap.restart, restart, "co-button")),
    );
  }

  destroy() {
    this.hearKeys(false);
    this.screen?.clear();
  }
}
