// Plays a talk in its own file. The address ends in the slide and the beat, as in #3.2, so a reload stays there.
import { Course } from "../../course/web/course.js";
import { el } from "../../viewer/web/base.js";
import { hearClicker } from "../../viewer/web/keys.js";
import mountView from "../../viewer/web/streamlit.js";

const { beats, parcels, course } = JSON.parse(document.getElementById("content").textContent);
const sections = [...document.querySelectorAll("main > section")];
const buttons = document.querySelectorAll("footer button");
const names = beats.map(({ slide }, at) => `#${slide}.${at - beats.findIndex((beat) => beat.slide === slide) + 1}`);
const hosts = new Map(); // A picture outlives its beat, so that its nodes hold still.
const ignore = () => {};
let now = 0;
let shown = 0;

function showLive(data, place, number) {
  const key = `${data.kind} ${number}`;
  if (!hosts.has(key)) hosts.set(key, el("div", "host"));
  const host = place.appendChild(hosts.get(key));
  if (data.kind === "lesson") {
    host.course ??= new Course(host.appendChild(el("div", "co-presenting")), course, { onMove: ignore });
    host.course.pin(data.place, data.moment);
  } else {
    const beat = { ...data, parcels, serial: 0, stage: shown };
    mountView({ data: beat, parentElement: host, setStateValue: ignore, setTriggerValue: ignore });
  }
}

function show(at) {
  now = Math.min(Math.max(at, 0), beats.length - 1);
  shown++;
  const { section, live } = beats[now];
  sections.forEach((other, number) => other.classList.toggle("now", number === section));
  const places = sections[section].querySelectorAll(".live");
  live.forEach((data, number) => showLive(data, places[number], number));
  for (const button of buttons) button.disabled = !beats[now + Number(button.value)];
  if (location.hash !== names[now]) location.replace(names[now]);
  scrollTo(0, 0);
}

const follow = () => show(names.findIndex((name) => name === location.hash || name === `${location.hash}.1`));
const move = (step) => show(now + step);
for (const button of buttons) button.onclick = () => move(Number(button.value));
hearClicker(move);
addEventListener("hashchange", () => location.hash === names[now] || follow());
document.documentElement.className = "playing";
try {
  follow();
} catch (error) {
  document.documentElement.className = ""; // The stills are better than a blank page.
  throw error;
}
