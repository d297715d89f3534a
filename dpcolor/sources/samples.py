"""The small graphs listed in sample_graphs/index.toml, and a talk about them."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache

from dpcolor.graph import Graph
from dpcolor.paths import APP_FOLDER
from dpcolor.sources.reading.reader import read_graph

_FOLDER = APP_FOLDER / "sample_graphs"


@dataclass(frozen=True)
class Sample:
    title: str
    teaches: str
    origin: str
    file: str | None = None
    networkx: str | None = None
    """The networkx function that returns it: other people's data is not copied here."""


@cache
def samples() -> dict[str, Sample]:
    index = tomllib.loads((_FOLDER / "index.toml").read_text(encoding="utf-8"))
    return {name: Sample(**entry) for name, entry in index.items()}


def example_talk() -> bytes:
    return (_FOLDER / "paper-talk.dpcolor.json").read_bytes()


@cache
def read_sample(name: str) -> Graph:
    sample = samples()[name]
    if sample.file:
        return read_graph(_FOLDER / sample.file, name=name)
    import networkx as nx

    return replace(Graph.from_networkx(getattr(nx, str(sample.networkx))()), name=name)
