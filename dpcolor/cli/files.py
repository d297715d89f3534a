"""What the commands read and write."""

import sys
from argparse import Namespace
from pathlib import Path

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.paths import write_whole
from dpcolor.sources.catalog import is_graph_name, load_graph
from dpcolor.sources.reader import read_graph
from dpcolor.sources.snap import DATASETS, download_dataset

_READER_FLAGS = ("format", "header", "columns", "separator", "comments", "encoding", "member", "nodes")


def say(message: object) -> None:
    print(message, file=sys.stderr)


def show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty() and total:
        print(f"\r{done / total:4.0%}", end="\r" if done < total else "\r    \r", file=sys.stderr)


def is_named(argument: str) -> bool:
    """A file wins over a sample of the same name."""
    return is_graph_name(argument) and not Path(argument).is_file()


def reader_options(options: Namespace) -> dict[str, object]:
    return {flag: value for flag in _READER_FLAGS if (value := getattr(options, flag, None)) is not None}


def open_graph(argument: str, options: Namespace, *, quiet: bool = False) -> Graph:
    overrides = reader_options(options)
    if is_named(argument):
        if overrides:
            raise DpcolorError(f"--{next(iter(overrides))} applies to a file, and {argument} is a graph's name.")
        dataset = DATASETS.get(argument.lower())
        return (
            download_dataset(dataset, show_progress) if dataset and not dataset.local_file() else load_graph(argument)
        )
    if not Path(argument).exists():
        raise DpcolorError(f"{argument!r} is not a file, a sample, a SNAP graph or a generator.")
    graph = read_graph(argument, **overrides)  # type: ignore[arg-type]
    for doubt in () if quiet else graph.report.doubts:
        say(f"Check: {doubt}")
    return graph


def check_output(path: Path | None, *inputs: object) -> None:
    """Refuse before the work is done, and never write over an input."""
    if path is None:
        return
    if path.is_dir() or not path.parent.is_dir():
        raise DpcolorError(
            f"Cannot write {path}: {'it is a folder' if path.is_dir() else 'its folder does not exist'}."
        )
    if path.exists() and any(Path(str(source)).is_file() and path.samefile(str(source)) for source in inputs if source):
        raise DpcolorError(f"The output would overwrite the input {path}.")


def write(path: Path | None, content: str | bytes) -> None:
    """To standard output, or to a file that is replaced only once the new one is whole."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if path is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    elif path.is_symlink() or (path.exists() and not path.is_file()):
        path.write_bytes(data)
    else:
        try:
            write_whole(path, data)
        except OSError as error:
            raise DpcolorError(f"Cannot write {path}: {error.strerror}.") from None
