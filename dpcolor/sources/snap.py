"""The paper's eight SNAP graphs: found on disk or downloaded, and checked by their counts."""

import gzip
import io
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph
from dpcolor.limits import check_limit
from dpcolor.paths import cache_folder, write_whole
from dpcolor.sources.reading.reader import read_graph
from dpcolor.sources.reading.unpack import unpack

SITE = "https://snap.stanford.edu/data"
_SNAP = "SNAP Datasets, by Leskovec and Krevl"
_MUSAE = f"Rozemberczki, Allen and Sarkar (arXiv 1909.13021), in {_SNAP}"
_DEEZER = f"Rozemberczki and Sarkar (arXiv 2005.07959), in {_SNAP}"


@dataclass(frozen=True)
class Dataset:
    name: str
    file: str
    download: str
    nodes: int
    edges: int
    max_degree: int
    credit: str

    @property
    def url(self) -> str:
        return f"{os.environ.get('DPCOLOR_SNAP_URL', SITE).rstrip('/')}/{self.download}"

    @property
    def member(self) -> str:
        return self.file.removesuffix(".gz")

    def local_file(self) -> Path | None:
        """The cached copy, or the official file or its member as someone placed it by hand."""
        paths = (data_folder() / name for name in (self.file, self.member, self.download))
        return next((path for path in paths if path.is_file()), None)

    def by_hand(self) -> str:
        return f"Fetch {self.url} and put it in {data_folder()}."


DATASETS = {
    dataset.name: dataset
    for dataset in (
        Dataset("twitch-engb", "musae_ENGB_edges.csv.gz", "twitch.zip", 7126, 35324, 720, _MUSAE),
        Dataset("musae-facebook", "musae_facebook_edges.csv.gz", "facebook_large.zip", 22470, 170823, 709, _MUSAE),
        Dataset("ca-hepth", "ca-HepTh.txt.gz", "ca-HepTh.txt.gz", 9877, 25973, 65, _SNAP),
        Dataset("oregon1", "oregon1_010331.txt.gz", "oregon1_010331.txt.gz", 10670, 22002, 2312, _SNAP),
        Dataset("twitch-de", "musae_DE_edges.csv.gz", "twitch.zip", 9498, 153138, 4259, _MUSAE),
        Dataset("ca-grqc", "ca-GrQc.txt.gz", "ca-GrQc.txt.gz", 5242, 14484, 81, _SNAP),
        Dataset("deezer-eu", "deezer_europe_edges.csv.gz", "deezer_europe.zip", 28281, 92752, 172, _DEEZER),
        Dataset("musae-github", "musae_git_edges.csv.gz", "git_web_ml.zip", 37700, 289003, 9458, _MUSAE),
    )
}


def data_folder() -> Path:
    return Path(os.environ.get("DPCOLOR_DATA") or cache_folder() / "snap").expanduser()


def read_dataset(dataset: Dataset) -> Graph:
    path = dataset.local_file()
    if path is None:
        raise ReadError(f"{dataset.name} has not been downloaded. {dataset.by_hand()}")
    try:
        return _checked(dataset, path)
    except ReadError as error:
        raise ReadError(f"{path} is not {dataset.name}. {error} Delete it and download again.") from error


def download_dataset(dataset: Dataset, progress: Callable[[int, int], None] | None = None) -> Graph:
    """Fetch, check, and only then cache. `progress` gets the bytes so far and the total, or 0."""
    from http.client import HTTPException

    folder = data_folder()
    try:
        content, *_ = unpack(_fetch(dataset.url, progress), dataset.download, dataset.member, [])
        graph = _checked(dataset, content)
        folder.mkdir(parents=True, exist_ok=True)
        write_whole(folder / dataset.file, gzip.compress(content, 6))
    except (OSError, HTTPException, DpcolorError) as error:
        cause = str(error).rstrip(".")
        raise ReadError(f"Could not download {dataset.name}: {cause}. {dataset.by_hand()}") from error
    return graph


def _fetch(url: str, progress: Callable[[int, int], None] | None) -> bytes:
    from urllib.request import urlopen

    received = io.BytesIO()
    with urlopen(url, timeout=30) as response:
        stated = response.headers.get("Content-Length", "")
        total = int(stated) if stated.isdecimal() else 0
        while chunk := response.read(2**17):
            received.write(chunk)
            check_limit("bytes", max(total, received.tell()), "The download")
            if progress:
                progress(received.tell(), total)
    if received.tell() < total:
        raise ReadError(f"it was cut short after {received.tell():,} of {total:,} bytes")
    return received.getvalue()


def _checked(dataset: Dataset, source: Path | bytes) -> Graph:
    graph = read_graph(source, member=dataset.member)
    found = graph.n_nodes, graph.n_edges, graph.max_degree
    expected = dataset.nodes, dataset.edges, dataset.max_degree
    if found != expected:
        raise ReadError(f"Its nodes, edges and maximum degree are {found}, not {expected}.")
    return replace(graph, name=dataset.name)
