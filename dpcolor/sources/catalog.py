"""Graphs by name. A name is never taken as a path, so one from a link is safe to load."""

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.generators import GENERATORS, generate, parse_spec
from dpcolor.sources.samples import read_sample, samples
from dpcolor.sources.snap import DATASETS, download_dataset, read_dataset
from dpcolor.text import quoted


def is_graph_name(name: str) -> bool:
    name = name.lower()
    return name in samples() or name in DATASETS or name.partition(":")[0] in GENERATORS


def load_graph(name: str, *, download: bool = False) -> Graph:
    """A sample ("karate"), a SNAP graph ("ca-grqc") or a generated one ("gnp:n=100,p=0.1,seed=0").

    A SNAP graph is looked for in `DPCOLOR_DATA`, and fetched only with `download=True`.
    """
    if not is_graph_name(name):
        known = ", ".join([*samples(), *DATASETS])
        raise DpcolorError(f"No graph is named {quoted(name)}. Choose from {known}, or one like gnp:n=100,p=0.1.")
    name = name.lower()
    if name in samples():
        return read_sample(name)
    if name in DATASETS:
        dataset = DATASETS[name]
        return download_dataset(dataset) if download and not dataset.local_file() else read_dataset(dataset)
    kind, parameters = parse_spec(name)
    return generate(kind, **parameters)
