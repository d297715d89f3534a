// What is said under a picture, on screen and in a saved one.
import { LEGEND } from "dpcolor:constants";
import { el, fill } from "./base.js";

export function legendKinds(drawing, frames) {
  const absent = { ring: !frames.some((frame) => frame.test), number: drawing.engine !== "vis" };
  return Object.keys(LEGEND).filter((kind) => !absent[kind]);
}

export function showLegend(element, drawing, frames) {
  const kinds = legendKinds(drawing, frames);
  if (element.children.length === kinds.length) return;
  fill(
    element,
    kinds.map((kind) => el("span", "", el("i", `dp-key-${kind}`), LEGEND[kind])),
  );
}

// One sentence must hold for all the panels, so it is that of the one that leaves most out.
export function omissionsOf(panels) {
  const networks = panels.map(({ network }) => network);
  return networks.sort((a, b) => (b.conflictsLeftOut ?? 0) - (a.conflictsLeftOut ?? 0))[0]?.omissions() ?? "";
}

export function paletteRemark(frames) {
  const palettes = new Set(frames.filter(({ error }) => !error).map(({ palette }) => palette));
  return palettes.size > 1 ? "The palettes differ: more colors make the task easier." : "";
}

// A note that a scrubber can bring up keeps its room while it is away, so that the picture does not move.
export function showNote(element, frames, reachable) {
  const [now, possible] = [frames, reachable].map((some) => some.find(({ note }) => note)?.note);
  fill(element, now ?? possible).style.visibility = now ? "" : "hidden";
}
