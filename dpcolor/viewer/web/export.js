// Starts the explorer in an exported page.

const content = JSON.parse(document.getElementById("content").textContent);
const frames = [decodeFrames(content.frames)];
const explorer = new Explorer(
  document.getElementById("viewer"),
  decodeDrawing(content.drawing),
  loadLibrary(content.library),
  () => {},
);
const picker = fill(
  document.getElementById("algorithm"),
  content.algorithms.map(({ name, title }) => new Option(title, name)),
);

function showAlgorithm(state) {
  explorer.update({
    frames,
    options: { ...content.options, algorithm: content.algorithms[picker.selectedIndex] },
    state,
  });
}

picker.value = content.algorithm;
picker.onchange = () => showAlgorithm(null);
showAlgorithm(content.state);
