"""What the gauge says: how sure an observer may become of an edge, and how sure one run makes them."""

import math
from typing import Any

from scipy.special import expit

from dpcolor.algorithms.model import Trace
from dpcolor.algorithms.privacy import PrivacyStatement, percent_bound
from dpcolor.algorithms.run import Run
from dpcolor.audit.evidence import pair_evidence
from dpcolor.viewer.drawing import Drawing, Edge


def band(privacy: PrivacyStatement) -> tuple[float, float] | None:
    """The percentages between which a belief of 50% stays, rounded outward. None without a proof."""
    if not privacy.private:
        return None
    highest = percent_bound(privacy.epsilon)
    return round(100 - highest, 1), highest


def belief(drawing: Drawing, run: Run, edge: Edge) -> dict[str, Any] | None:
    """None where there is no exact value."""
    evidence = pair_evidence(drawing.whole, run, *drawing.nodes[list(edge)].tolist())
    if evidence is None:
        return None
    percent, text = _rounded(evidence, band(run.privacy) or (0, 100))
    return {"percent": percent, "text": text, "certain": evidence == math.inf, "sees": _seen(run.trace)}


def _seen(trace: Trace) -> str:
    """What the observer is shown beside the colors."""
    if trace.reported is not None:
        return "the reported graph"
    return "the run's steps and noisy defects" if trace.test and trace.test.ranked else "the run's steps"


def _rounded(evidence: float, limits: tuple[float, float]) -> tuple[float, str]:
    """To a whole percent, unless that would leave the band or pass for certainty or for no news."""
    exact = 100 * float(expit(evidence))
    if math.isfinite(evidence) and not 0.1 <= exact <= 99.9:
        return round(exact, 1), "over 99.9%" if evidence > 0 else "under 0.1%"
    whole = round(exact)
    percent = whole if whole not in (0, 50, 100) and limits[0] <= whole <= limits[1] else round(exact, 1)
    return percent, f"{percent:g}%"
