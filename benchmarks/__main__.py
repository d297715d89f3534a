"""Usage: python -m benchmarks [part ...]"""

import os
import platform
import sys

from benchmarks import browser, classroom, dragging, library, publishing, tuning
from dpcolor.sources.snap import DATASETS

RATIOS = (
    library.coloring,
    library.searching,
    library.releasing,
    library.balancing,
    library.reading,
    library.sweeping,
    tuning.tuning,
    publishing.publishing,
    browser.sliders,
    browser.opening,
    dragging.dragging,
    browser.starting,
    library.scaling,  # Before the hall makes this process large: a child's peak memory starts at its parent's.
    classroom.hall,
)
LOADS = (classroom.visitors, classroom.memory)


def main(chosen: list[str]) -> None:
    names = [part.__name__ for part in (*RATIOS, *LOADS)]
    if not set(chosen) <= set(names):
        sys.exit(f"Choose from {', '.join(names)}.")
    if not DATASETS[library.GITHUB].local_file():
        sys.exit(f"The benchmarks need {library.GITHUB}. Get it with: dpcolor info {library.GITHUB}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Beside | Milliseconds | Ratio | Target |\n|---|---|---|---|---|")
    for ratios in RATIOS:
        for figure in ratios() if ratios.__name__ in (chosen or names) else ():
            print(figure.row(), flush=True)
    for load in LOADS:
        if load.__name__ in (chosen or names):
            print(f"\n{load()}", flush=True)


main(sys.argv[1:])
