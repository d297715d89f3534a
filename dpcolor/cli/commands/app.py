"""Open the app."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from dpcolor.cli.reading import graph_argument, is_named, open_graph
from dpcolor.cli.talks import open_talk
from dpcolor.sources.workspace import Workspace, is_workspace, open_workspace


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser, "?")
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(options: Namespace) -> None:
    from dpcolor.ui.shell.launch import launch

    start: Workspace | str | None = options.graph and open_talk(options.graph)
    if options.graph and not start:
        graph = open_graph(options.graph, options)
        if is_named(options.graph):
            start = graph.name
        elif graph.report.format == "json" and is_workspace(data := Path(options.graph).read_bytes()):
            start = open_workspace(data)
        else:
            start = Workspace(graph, "Explore", {})
    launch(start, options.host, options.port, open_browser=not options.no_browser)
