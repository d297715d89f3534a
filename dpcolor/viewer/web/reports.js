// Step through for noisygraph: the true graph, the reported one with its lies, and the search.
// A report is { kept, added, dropped, showsLies }: the ends of the edges that were reported truly, falsely and not at all.
import { MAX_CONFLICTS_DRAWN, UNCOLORED } from "dpcolor:constants";
import { clamp, counted, el, whole } from "./base.js";
import { percent } from "./chances.js";

const LIE = "#D98200";
const MOST_LIES_DRAWN = 4000;

// The reported graph twice: with its lies pointed out, and as the search sees it.
export function reportsOf({ n, edges }, { added, dropped }) {
  const keyAt = (ends, i) => Math.min(ends[i], ends[i ^ 1]) * n + Math.max(ends[i], ends[i ^ 1]);
  const gone = new Set(Array.from(dropped, (_, i) => keyAt(dropped, i)));
  const plain = { kept: edges.filter((_, i) => !gone.has(keyAt(edges, i))), added, dropped };
  return { flip: { ...plain, showsLies: true }, search: plain };
}

// `plain` is the stroke of the true edges. Lies can be many and are long, so they fade as they grow in number.
export function lieStrokes({ added, dropped, showsLies }, plain, ink) {
  const [falseEdges, lost] = [added, dropped].map((ends) => ends.subarray(0, 2 * MOST_LIES_DRAWN));
  const fading = (ends) => clamp(Math.sqrt(100 / ends.length), 0.1, 0.9);
  if (!showsLies) return [{ ...plain, ends: falseEdges, color: UNCOLORED, opacity: plain.opacity * fading(falseEdges) }];
  return [
    { ends: falseEdges, color: LIE, width: plain.width, opacity: fading(falseEdges) },
    { ends: lost, color: ink, width: 1.6, opacity: Math.min(2 * fading(lost), 1), dashed: true },
  ];
}

export function reportOmissions({ kept, added, dropped, showsLies }, mostPlainEdges, conflictsLeftOut) {
  const part = (ends, most, what) => ends.length > 2 * most && `${whole(most)} of the ${whole(ends.length / 2)} ${what}`;
  const parts = [
    part(kept, mostPlainEdges, "true edges that were reported"),
    part(added, MOST_LIES_DRAWN, "false edges"),
    showsLies && part(dropped, MOST_LIES_DRAWN, "hidden edges"),
    conflictsLeftOut > 0 && `${whole(MAX_CONFLICTS_DRAWN)} of the conflicts`,
  ].filter(Boolean);
  return parts.length ? `Drawn: ${parts.join(", ")}. The numbers cover the whole graph.` : "";
}

// A step's title, then its paragraphs. `conflicts` says how many the scene has.
export function explainReport({ kind, stage }, { added, dropped, flipChance, search }, { n, wholeEdges }, conflicts) {
  const keyed = (className, text) => el("p", "dp-keyed", el("i", className), text);
  if (kind === "truth")
    return [
      `The true graph has ${counted(wholeEdges, "edge")}`,
      `Every pair of nodes will report whether it is an edge. Here that makes ${counted((n * (n - 1)) / 2, "report")}.`,
    ];
  if (kind === "flip")
    return [
      `The reported graph has ${counted((added.length + dropped.length) / 2, "lie")}`,
      `Each report is a lie with chance ${percent(flipChance)}.`,
      keyed("dp-key-added", `${counted(added.length / 2, "false edge")}: reported, but not there`),
      keyed("dp-key-dropped", `${counted(dropped.length / 2, "hidden edge")}: there, but not reported`),
      "From here on, only the reported graph is read.",
    ];
  const stages = search.length / n - 1;
  const counting = "The search cannot tell lies from true edges, so it counts every reported edge.";
  if (!stages) return [`Nothing to search: ${conflicts}`, "There is one color for all nodes, or one for each.", counting];
  if (!stage) return [`The search starts with ${conflicts}`, "Its first colors are random.", counting];
  return [
    `Search, stage ${stage} of ${stages}: ${conflicts}`,
    "Nodes draw new colors again and again, and lean ever harder toward those with few reported conflicts.",
    "All these tries cost no privacy, because they read only the reports.",
  ];
}
