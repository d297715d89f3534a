"""What a reader must know before comparing results that stand side by side. Pages, figures and the shell share it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeVar

import pandas as pd

from dpcolor.algorithms.registry import find_algorithm, label_of
from dpcolor.text import count

Key = TypeVar("Key")
EQUAL_PRIVACY = "Equal privacy means equal proved bounds. An algorithm may leak less than its proof allows."
_SAME_PALETTE = 1.05  # Means of noisy palettes are never quite equal.


def notes_on(runs: pd.DataFrame) -> tuple[str, ...]:
    """Whole sentences about one graph's runs."""
    ranked = (runs.budget == "total").all() and runs.algorithm.nunique() > 1
    return (*_palettes(runs), *_unflagged(runs), *_substitutions(runs), *[EQUAL_PRIVACY] * int(ranked))


def notes_on_family(summary: pd.DataFrame) -> tuple[str, ...]:
    """The paper's algorithms share their palettes, and of its runs only a summary is stored."""
    idle = summary[summary.flagged_share == 0]
    if idle.empty:
        return ()
    points = f"{len(idle)} of its {summary.flagged_share.count()} points"
    return (f"At {points}, {label_of('control')} flagged no node in any run, so there it equals {label_of('crsv')}.",)


def palettes_differ(rows: pd.DataFrame) -> bool:
    """Whether, in runs or their summary, two algorithms had different palettes for the same budget."""
    return bool((_palette_ratios(_mean_palettes(rows)) > _SAME_PALETTE).any())


def palette_text(rows: pd.DataFrame) -> str:
    """The mean size of one algorithm's palette, or its range over several budgets."""
    means = _mean_palettes(rows).stack()
    sizes = " to ".join(dict.fromkeys(map(_size, (means.min(), means.max()))))
    return f"{sizes} color{'s' * (sizes != '1')}"


def parameter_noun(algorithm: str) -> str:
    """What a sentence calls the number that is tuned: "scale", or a plugin's own name for it."""
    found = find_algorithm(algorithm)
    return found.parameter.name if found.plugin and found.parameter else "scale"


def value_text(algorithm: str, value: float) -> str:
    """Such as "scale 0.1" or "q = 0.5"."""
    return f"{parameter_noun(algorithm)}{' =' * find_algorithm(algorithm).plugin} {value:.10g}"


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def _mean_palettes(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.pivot_table("palette", ["epsilon", "public_palette"], "algorithm", sort=False)


def _palette_ratios(means: pd.DataFrame) -> pd.Series:
    return means.max(axis=1) / means.min(axis=1)


def _size(palette: float) -> str:
    return f"{palette:,.0f}" if palette >= 20 else f"{round(palette, 1):g}"


def _palettes(runs: pd.DataFrame) -> Iterator[str]:
    if not palettes_differ(runs):
        return
    means = _mean_palettes(runs)
    widest = _palette_ratios(means).idxmax()
    sizes = _grouped((_size(size), name) for name, size in means.loc[widest].dropna().items())
    *unusual, (usual, most) = sorted(sizes.items(), key=lambda group: len(group[1]))
    each = [f"{size} for {listed(map(label_of, names))}" for size, names in unusual]
    each.append(f"{usual} for {'the others' if len(most) > 1 else label_of(most[0])}")
    where = f"At ε = {widest[0]:g}, the" if runs.epsilon.nunique() > 1 else "The"
    yield (
        "The palettes differ, and more colors make conflicts easier to avoid. "
        f"{where} mean number of colors is {', and '.join(each)}."
    )


def _unflagged(runs: pd.DataFrame) -> Iterator[str]:
    scaled = [name for name in runs.algorithm.unique() if find_algorithm(name).uses_threshold]
    tested = runs[runs.algorithm.isin(scaled)].groupby(["threshold_scale", "algorithm"], sort=False).flagged_share
    tallies = _grouped(((scale, int((shares == 0).sum()), len(shares)), name) for (scale, name), shares in tested)
    for (scale, unflagged, total), names in tallies.items():
        if unflagged:
            advice = " A lower scale flags more nodes." if scale > 0 and 2 * unflagged > total else ""
            yield (
                f"At scale {scale:g}, {listed(map(label_of, names))} flagged no node in {unflagged:,} of "
                f"{count(total, 'run')}. Such a run equals {label_of('crsv')}.{advice}"
            )


def _substitutions(runs: pd.DataFrame) -> Iterator[str]:
    """Where `noisygraph` ran `onepass` instead."""
    for note, rows in runs.groupby("note") if "note" in runs else ():
        values = listed(f"{epsilon:g}" for epsilon in rows.epsilon.unique())
        yield f"ε = {values}: {note}" if runs.epsilon.nunique() > 1 else str(note)


def _grouped(pairs: Iterable[tuple[Key, str]]) -> dict[Key, list[str]]:
    groups = defaultdict(list)
    for key, name in pairs:
        groups[key].append(name)
    return groups
