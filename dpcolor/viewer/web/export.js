// Starts Explore or Compare in an exported page.
import { BEAT_EPSILONS } from "dpcolor:constants";
import { decodeDrawing, decodeFrames, el, fill, loadLibrary } from "./base.js";
import { Explorer } from "./explorer.js";
import { hearClicker } from "./keys.js";
import { Panels } from "./panels.js";

const content = JSON.parse(document.getElementById("content").textContent);
const frames = [decodeFrames(content.frames)];
const [drawing, library] = [decodeDrawing(content.drawing), loadLibrary(content.library)];
const root = document.getElementById("viewer");
const picker = fill(
  document.getElementById("algorithm"),
  content.algorithms.map(({ name, label }) => new Option(label, name)),
);
const boxes = content.algorithms.map(({ name }) =>
  Object.assign(el("input"), { type: "checkbox", value: name, checked: content.compared.includes(name) }),
);
const compared = fill(
  document.getElementById("compared"),
  boxes.map((box, i) => el("label", "", box, content.algorithms[i].label)),
);
let view = null;

function showAlgorithms(state) {
  const algorithms = content.algorithms.filter((_, i) => boxes[i].checked);
  for (const box of boxes) box.disabled = box.checked && algorithms.length === 1;
  const algorithm = content.algorithms[picker.selectedIndex];
  view.update({ frames, options: { ...content.options, algorithm, algorithms }, state });
}

// The two views share ε, the scale, the camera and the node in focus.
function showView(kind, changes = {}) {
  const state = { ...(view?.state ?? content.state), ...changes };
  view?.destroy();
  root.className = `dp dp-${kind}`;
  [picker.hidden, compared.hidden] = [kind !== "explorer", kind !== "panels"];
  for (const tab of tabs) tab.setAttribute("aria-pressed", tab.value === kind);
  view = new (kind === "explorer" ? Explorer : Panels)(root, drawing, library, () => {}, switchTo);
  showAlgorithms(state);
}

function switchTo(name) {
  picker.value = name;
  showAlgorithms(null);
}

// ε rises through its beats on Explore, and then on Compare.
function beat(step) {
  const ahead = BEAT_EPSILONS.filter((epsilon) => step * (epsilon - view.state.epsilon) > 0);
  if (ahead.length) view.set({ epsilon: ahead.at(step > 0 ? 0 : -1) });
  else if (step > 0 && view instanceof Explorer) showView("panels", { epsilon: BEAT_EPSILONS[0] });
  else if (step < 0 && view instanceof Panels) showView("explorer", { epsilon: BEAT_EPSILONS.at(-1) });
}

const tabs = document.querySelectorAll("#views button");
for (const tab of tabs) tab.onclick = () => showView(tab.value);
picker.value = content.algorithm;
picker.onchange = compared.onchange = () => showAlgorithms(null);
hearClicker(beat);
showView("explorer");
// Only now is it sure that the scripts work.
document.getElementById("still").remove();
root.hidden = document.getElementById("views").hidden = false;
