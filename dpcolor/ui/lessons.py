"""The guided path. A lesson is two presets of the real pages: one to predict on, and one that answers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from dpcolor.text import count, number


class Stage(NamedTuple):
    page: str
    view: dict[str, str]


@dataclass(frozen=True)
class Lesson:
    title: str
    teaser: str
    setup: str
    question: str
    choices: tuple[str, ...]
    correct: int
    before: Stage
    after: Stage
    answer: Callable[[Mapping[str, Any]], str]
    """Written from the facts of the run on screen."""
    free: tuple[str, ...] = ()
    """The preset values that a learner may change with the answer still making sense."""


LESSONS = {
    "leak": Lesson(
        "A good coloring leaks",
        "Why a private coloring has to make mistakes.",
        "Nodes are people, and the edges between them are secret. We want to publish a color for each "
        "person, with neighbors colored differently. `greedy` does that as well as it can, with no randomness.",
        "An observer knows every edge but one, and sees only the colors. How often can they guess that edge?",
        ("Half the time", "A bit more than half", "Up to every time"),
        2,
        Stage("Explore", {"graph": "florentine", "algorithm": "greedy", "palette": "4"}),
        Stage("Privacy", {"tab": "guess", "algorithm": "greedy"}),
        lambda f: (
            f"The attacker is right in **{f['accuracy']:.0%}** of rounds. If neighbors never match, a match "
            "proves that there is no edge. So a private coloring must sometimes give neighbors one color. "
            "A node's **defect** counts those conflicts."
        ),
    ),
    "palette": Lesson(
        "Noise and the palette",
        "Even the number of colors is a secret.",
        "The number of colors comes from Δ, the most neighbors that anyone has. One edge can change Δ, so "
        "Δ gets Laplace noise first. **ε** is the privacy cost: the smaller it is, the more noise.",
        "We turn ε down, for more privacy. What happens to the palette?",
        ("It always shrinks", "It always grows", "It can go either way"),
        2,
        Stage("Step through", {"graph": "karate", "algorithm": "crsv", "epsilon": "1", "seed": "3", "step": "1"}),
        Stage(
            "Step through",
            {"graph": "karate", "algorithm": "crsv", "epsilon": "0.125", "seed": "3", "step": "1"},
        ),
        lambda f: (
            f"The curve is wider, and still centered on the true Δ of {f['max_degree']}. This draw landed on "
            f"{f['noisy_max_degree']:.1f}, which gives **{count(f['palette'], 'color')}**. Draw again: "
            "it lands on the other side as often."
        ),
        ("seed", "epsilon", "step"),
    ),
    "exponential": Lesson(
        "The exponential mechanism",
        "Prefer good colors, but never rule one out.",
        "`unctr` visits each node and draws its color again. The more neighbors have a color, the less "
        "weight it gets. The table shows the weights for the ringed node.",
        "We turn ε up, for less privacy. Can this node still take the color that most neighbors have?",
        ("No, never", "Yes, but rarely", "Yes, just as often"),
        1,
        Stage("Step through", {"graph": "florentine", "algorithm": "unctr", "epsilon": "1", "step": "19"}),
        Stage("Step through", {"graph": "florentine", "algorithm": "unctr", "epsilon": "4", "step": "19"}),
        lambda f: (
            f"Each neighbor with a color multiplies its weight by **{number(f['weight'])}**, never by zero. "
            "That is the guarantee: one edge can tilt a draw by only that factor. Press Play to watch the rest."
        ),
        ("seed", "epsilon", "step", "graph"),
    ),
    "threshold": Lesson(
        "A threshold that backfires",
        "Fixing more nodes at once can make things worse.",
        "`control` redraws only the nodes whose noisy defect passes a threshold, all at the same moment. "
        "Here the threshold is so high that nobody is flagged.",
        "We lower the threshold, so that many nodes redraw. What happens to the maximum defect?",
        ("It falls", "It stays about the same", "It rises"),
        2,
        Stage("Explore", {"graph": "labs", "algorithm": "control", "epsilon": "4", "scale": "1"}),
        Stage("Explore", {"graph": "labs", "algorithm": "control", "epsilon": "4", "scale": "0.05"}),
        lambda f: (
            f"With {count(f['test']['flagged'], 'node')} flagged, redrawing fixed {f['test']['fixed']} conflicts and "
            f"created {f['test']['created']}. The maximum defect is now **{f['maximum']}**. Flagged neighbors "
            "spot the same rare color and all jump to it. Drag the scale to find a better one."
        ),
        ("seed", "epsilon", "scale"),
    ),
    "composition": Lesson(
        "Comparing fairly",
        "Every step spends privacy, and the costs add up.",
        "The paper gives each step of an algorithm the same ε. But costs add up, and `control` has more "
        "steps: compare what each panel spent.",
        "We give each the same total instead. What happens to control's lead over crsv's random colors?",
        ("It grows", "It stays the same", "It shrinks"),
        2,
        Stage("Compare", {"algorithms": "crsv,control,onepass", "epsilon": "1", "budget": "step"}),
        Stage("Compare", {"algorithms": "crsv,control,onepass", "epsilon": "1", "budget": "total"}),
        lambda f: (
            f"`control` must split the total, and each step gets only ε = {number(f['step']['control'])}. It now "
            f"leaves **{count(f['conflicts']['control'], 'conflict')}**, against {f['conflicts']['crsv']} for `crsv`. "
            f"With a single step of {number(f['step']['onepass'])}, `onepass` leaves {f['conflicts']['onepass']}. "
            "Always compare at equal totals."
        ),
        ("seed", "epsilon"),
    ),
    "limits": Lesson(
        "What is not covered",
        "The guarantee is about one coloring, and nothing else.",
        "This coloring was made by a private algorithm, and its cost is on screen. You would like to share "
        "the result with the world.",
        "What can you publish at that cost?",
        ("This picture", "The colors and the histogram", "Only fresh, unseeded colors"),
        2,
        Stage("Explore", {"graph": "karate", "algorithm": "unctr", "epsilon": "0.25"}),
        Stage("Privacy", {"tab": "budget", "graph": "karate", "algorithm": "unctr", "epsilon": "0.25"}),
        lambda f: (
            "The picture draws the secret edges, the histogram counts them with no noise, and the seed in a link "
            f"undoes the noise. Even fresh colors are covered only once: each costs ε = {number(f['each'])}, so "
            f"{count(f['releases'], 'release')} cost **ε = {number(f['each'] * f['releases'])}**. On Explore, "
            "**Private release** gives the one file that is covered."
        ),
        ("epsilon", "graph"),
    ),
}
