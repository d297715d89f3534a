"""What a saved figure says about itself, and the file name that tells it from other runs."""

import hashlib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.chart import Chart
from dpcolor.graph import Graph
from dpcolor.text import count

_LONGEST_GRAPH_NAME, _LONGEST_STEM_BYTES = 60, 120


@dataclass(frozen=True)
class Caption:
    """Plain text, which may hold a user's own: draw it as text, never as markup or math."""

    measure: str
    graph: str
    size: str
    settings: tuple[str, ...]
    notes: tuple[str, ...] = ()
    """Sentences that the reader needs in order to compare its results."""

    @property
    def title(self) -> str:
        return f"{self.measure}: {self.graph}" + (f" ({self.size})" if self.size else "")

    @property
    def subtitle(self) -> str:
        return " · ".join(self.settings)

    def file_name(self, kind: str, extension: str) -> str:
        """Readable, and safe on any system. It ends in a digest of the caption, for what had to be left out."""
        parts = filter(None, map(_slug, (kind, self.graph, *self.settings)))
        stem = "_".join(parts).encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore")
        return f"{stem.rstrip('-_.')}_{hashlib.sha256(ascii(self).encode()).hexdigest()[:6]}.{extension}"


class Captioned(NamedTuple):
    chart: Chart
    about: Caption


def caption(
    measure: str,
    graph: Graph | str,
    settings: Settings | None = None,
    *more: str,
    algorithms: Sequence[str] = (),
    repetitions: int = 1,
    varying: Collection[str] = (),
) -> Caption:
    """Only the settings that matter to the algorithms are named, and then `more`.

    Args:
        algorithms: Those in the figure, if not just the one in `settings`.
        varying: Which of "epsilon", "palette" and the algorithms' own parameters the figure's axes show instead.
    """
    phrases = _phrases(settings, algorithms or [settings.algorithm], repetitions, varying) if settings else []
    name, size = graph, ""
    if isinstance(graph, Graph):
        name, size = graph.name or "unnamed graph", f"{count(graph.n_nodes, 'node')}, {count(graph.n_edges, 'edge')}"
    return Caption(_one_line(measure), short_name(name), size, tuple(map(_one_line, filter(None, (*phrases, *more)))))


def short_name(name: object, longest: int = _LONGEST_GRAPH_NAME) -> str:
    """It keeps the end too, where long names tend to differ."""
    text = _one_line(str(name))
    return text if len(text) <= longest else f"{text[: longest // 2]}…{text[-longest // 2 :]}"


def _phrases(settings: Settings, names: Sequence[str], repetitions: int, varying: Collection[str]) -> list[str]:
    algorithms = list(map(find_algorithm, names))
    value = "" if "epsilon" in varying else f" = {settings.epsilon:.10g}"
    phrases = [", ".join(names), f"ε{value} per step" if settings.per_step else f"total ε{value}"]
    for algorithm in algorithms:
        if algorithm.parameter and algorithm.parameter.name not in varying:
            tuned = replace(settings, algorithm=algorithm.name, equal_sizes=False).tuned
            phrases.append(f"{algorithm.parameter.name} = {tuned:.10g}" if algorithm.plugin else f"scale {tuned:.10g}")
    phrases = list(dict.fromkeys(phrases))
    if "palette" not in varying and settings.palette:
        phrases.append(f"public palette {settings.palette}")
    if settings.order != "label" and any(algorithm.uses_order for algorithm in algorithms):
        phrases.append(f"{settings.order} order" + " (not private)" * (settings.order == "degeneracy"))
    if (seed := settings.seed) is None:
        phrases.append("unseeded")
    else:
        phrases.append(f"seed {seed}" if repetitions == 1 else f"seeds {seed} to {seed + repetitions - 1}")
    return phrases + [f"cost of {algorithm.name} {CLAIMED}" for algorithm in algorithms if algorithm.plugin]


def _one_line(text: str) -> str:
    if not text.isprintable():
        text = "".join(character if character.isprintable() else " " for character in text)
    return " ".join(text.split())


def _slug(text: str) -> str:
    """Letters and digits of any script, and decimal points."""
    return "-".join(re.findall(r"(?:[^\W_]|(?<=\d)\.(?=\d))+", text.replace("ε", "eps")))
