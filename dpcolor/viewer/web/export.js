// Starts Explore or Compare in an exported page.

const content = JSON.parse(document.getElementById("content").textContent);
const frames = [decodeFrames(content.frames)];
const [drawing, library] = [decodeDrawing(content.drawing), loadLibrary(content.library)];
const root = document.getElementById("viewer");
const picker = fill(
  document.getElementById("algorithm"),
  content.algorithms.map(({ name, title }) => new Option(title, name)),
);
const boxes = content.algorithms.map(({ name }) =>
  Object.assign(el("input"), { type: "checkbox", value: name, checked: content.compared.includes(name) }),
);
const compared = fill(
  document.getElementById("compared"),
  boxes.map((box) => el("label", "", box, box.value)),
);
let view = null;

function showAlgorithms(state) {
  const algorithms = content.algorithms.filter((_, i) => boxes[i].checked);
  for (const box of boxes) box.disabled = box.checked && algorithms.length === 1;
  const algorithm = content.algorithms[picker.selectedIndex];
  view.update({ frames, options: { ...content.options, algorithm, algorithms }, state });
}

// The two views share ε, the scale, the camera and the node in focus.
function showView(kind) {
  const state = view?.state ?? content.state;
  view?.destroy();
  root.className = `dp dp-${kind}`;
  [picker.hidden, compared.hidden] = [kind !== "explorer", kind !== "panels"];
  for (const tab of tabs) tab.setAttribute("aria-pressed", tab.value === kind);
  view = new (kind === "explorer" ? Explorer : Panels)(root, drawing, library, () => {});
  showAlgorithms(state);
}

const tabs = document.querySelectorAll("#views button");
for (const tab of tabs) tab.onclick = () => showView(tab.value);
picker.value = content.algorithm;
picker.onchange = compared.onchange = () => showAlgorithms(null);
showView("explorer");
