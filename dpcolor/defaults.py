"""The settings and measures that the pages and commands offer."""

from dpcolor.algorithms import registry
from dpcolor.algorithms.parameter import THRESHOLD_SCALE
from dpcolor.algorithms.settings import Settings

# What the app opens on. With this seed the default graph's palette holds still as ε moves.
VIEW = Settings("unctr", 1.0, threshold_scale=0.1, seed=7)

PAPER_ALGORITHMS = registry.PAPER_ALGORITHMS
PAPER_EPSILONS = (0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
PAPER_REPETITIONS = 30
PAPER_SCALES = (0.1, 0.3, 1.0)

# Half-octave steps, rounded to numbers that are easy to say.
SLIDER_EPSILONS = (
    0.0625,
    0.09,
    0.125,
    0.18,
    0.25,
    0.35,
    0.5,
    0.7,
    1.0,
    1.4,
    2.0,
    2.8,
    4.0,
    5.6,
    8.0,
    11.0,
    16.0,
)
# Where a clicker stops on Explore and Compare.
BEAT_EPSILONS = (0.25, 1.0, 4.0, 16.0)
SCALES = THRESHOLD_SCALE.values
# What Tune tries. With a private palette, a higher scale flags almost no node on any of the paper's graphs.
MAP_SCALES = (0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4)
METRICS = {"average_defect": "Average defect", "max_defect": "Maximum defect"}
