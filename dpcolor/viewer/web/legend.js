// What is said under a picture, on screen and in a saved one.
/* global el, fill, LEGEND */
/* exported legendKinds, showLegend, omissionsOf */

function legendKinds(frames) {
  return Object.keys(LEGEND).filter((kind) => kind !== "ring" || frames.some((frame) => frame.test));
}

function showLegend(element, frames) {
  const kinds = legendKinds(frames);
  if (element.children.length === kinds.length) return;
  fill(
    element,
    kinds.map((kind) => el("span", "", el("i", `dp-key-${kind}`), LEGEND[kind])),
  );
}

// One sentence must hold for all the panels, so it is that of the one that leaves most out.
function omissionsOf(panels) {
  const networks = panels.map(({ network }) => network);
  return networks.sort((a, b) => (b.conflictsLeftOut ?? 0) - (a.conflictsLeftOut ?? 0))[0]?.omissions() ?? "";
}
