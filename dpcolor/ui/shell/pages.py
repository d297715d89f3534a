"""The pages, in the order of the navigation and of the tour. Links depend on their scripts' names."""

from typing import NamedTuple

from dpcolor.course.content import LESSONS
from dpcolor.defaults import BEAT_EPSILONS
from dpcolor.sources.slides import Beats

RISING_EPSILON = Beats("epsilon", tuple(f"{epsilon:g}" for epsilon in BEAT_EPSILONS))


class Page(NamedTuple):
    script: str
    group: str
    question: str = ""
    """What the page answers. It is the page's heading."""
    line: str = ""
    settings: str = "Choose the graph and algorithm"
    """What the button says that opens a closed sidebar."""
    beats: Beats | None = None
    """What a clicker does on the tour. Unless it is ε, the first value is the page's default."""
    tabs: Beats | None = None
    """The tour has a slide for each of these."""
    claims: tuple[str, ...] = ()
    """A link with the first of these opens this page, whichever page it names, and keeps only these."""


PAGES = {
    "Explore": Page(
        "app.py",
        "Start here",
        "What does privacy cost, and what does it buy?",
        "The aim is to color a network so that few neighbors match, without giving its edges away.",
        beats=RISING_EPSILON,
    ),
    "Lessons": Page(
        "pages/Lessons.py", "Start here", tabs=Beats("lesson", (*LESSONS, "recap")), claims=("lesson", "answer")
    ),
    "Step through": Page(
        "pages/Step_through.py",
        "Look inside",
        "How does the algorithm decide?",
        "This page replays the run from Explore, one decision at a time.",
    ),
    "Privacy": Page(
        "pages/Privacy.py",
        "Look inside",
        "What does ε really promise?",
        "Change one edge of a tiny graph, try to guess it from the colors, and check the promise exactly.",
        "Choose the algorithm and ε",
        Beats("tab", ("edge", "guess", "audit", "break", "budget")),
    ),
    "Compare": Page(
        "pages/Compare.py",
        "Experiment",
        "Which algorithm does best?",
        "Each panel colors the same graph with a different algorithm. Fewer red edges are better.",
        "Choose the graph and algorithms",
        beats=RISING_EPSILON,
    ),
    "Sweep": Page(
        "pages/Sweep.py",
        "Experiment",
        "What does more ε, or more colors, gain?",
        "Each point averages many runs. A node's defect counts the neighbors that share its color, so lower is better.",
        "Choose the graph and algorithms",
        Beats("against", ("epsilon", "palette")),
    ),
    "Tune": Page(
        "pages/Tune.py",
        "Experiment",
        "Which threshold should I use?",
        "Some algorithms flag each node whose conflicts seem to pass a threshold, and let it draw a new color.",
        "Choose the graph and ε",
        Beats("why", ("0", "1")),
        Beats("tune", ("control", "inturn")),
    ),
    "Paper": Page(
        "pages/Paper.py",
        "Experiment",
        "Do the paper's claims hold?",
        "We repeated the experiments of the paper that dpcolor is built on, and judged each claim by the results.",
        "Rerun these experiments",
        Beats("verdicts", ("0", "1")),
        Beats("family", ("snap", "gnp", "ba")),
    ),
    "Graphs": Page(
        "pages/Graphs.py",
        "Your data",
        "Which graph do you want to color?",
        "Upload, type, generate or edit one, and check how it was read.",
        "Choose a sample graph",
    ),
    "Publish": Page(
        "pages/Publish.py",
        "Your data",
        "How do I publish teams safely?",
        "Make teams that try to keep certain pairs apart, and limit what the list reveals about any one pair.",
        "Settings",
    ),
}
