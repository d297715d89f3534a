"""Write the one output that is fit to publish: a zip with a coloring and its privacy statement."""

import zlib
from argparse import SUPPRESS, ArgumentParser, Namespace
from pathlib import Path

from dpcolor.algorithms.settings import Settings
from dpcolor.cli import flags
from dpcolor.cli.files import check_output, keep_older, say, show_progress, write
from dpcolor.cli.reading import graph_argument, open_graph, reader_options, with_flags
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.release.matching import Match
from dpcolor.release.node_set import WHY_A_NODE_SET, check_people, is_both, people_of
from dpcolor.release.pairs import about_the_pairs, read_pairs
from dpcolor.release.people import People, read_people
from dpcolor.release.publish import FOR_THE_OWNER, check_releasable, check_settled, private_release, releasable
from dpcolor.report import GivenList
from dpcolor.sources.reading.loading import load


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    parser.add_argument("--algorithm", help=f"{', '.join(releasable())} (default: chosen from public numbers)")
    parser.add_argument("--epsilon", type=float, help="the total budget (required)")
    parser.add_argument(
        "--nodes-are-public",
        action="store_true",
        help="if there is no node list: your word that the graph's names are public whatever the edges",
    )
    flags.coloring(parser, scale=1.0)
    parser.add_argument("--equal-sizes", action="store_true", help="classes whose sizes differ by at most 1")
    parser.add_argument("--output", type=Path, required=True, metavar="F.zip")
    for refused in ("--seed", "--step-epsilon"):  # Known only so that the refusal can say why.
        parser.add_argument(refused, help=SUPPRESS)


def run(options: Namespace) -> None:
    _check_flags(options)
    check_output(options.output, options.graph, options.nodes)
    notes: list[str] = []
    try:
        graph, people = _read_files(options)
        release = private_release(
            graph,
            options.algorithm,
            epsilon=options.epsilon,
            nodes=people,
            nodes_are_public=people is None,
            palette=options.palette,
            threshold_scale=options.threshold_scale,
            order=options.order,
            equal_sizes=options.equal_sizes,
            progress=lambda step, done, total: show_progress(done, total, step),
            tell_owner=notes.append,
        )
    except DpcolorError as error:
        raise DpcolorError(with_flags(str(error))) from error
    if older := keep_older(options.output):
        say(f"Kept the older {options.output} as {older}. Both cost ε: if you publish both, their costs add up.")
    write(options.output, release.to_bytes())
    # These quote true edges, so the statement is never printed beside them.
    notes = [with_flags(doubt) for doubt in about_the_pairs(graph.report)] + notes
    if people and people.given and Match(graph, people).is_everyone_paired:
        notes.append(f"Everyone in {people.title} is in a pair. If it lists only people who clash, do not publish.")
    for note in notes:
        say(f"{FOR_THE_OWNER} {note}")
    wrote = f"Wrote {options.output}, made by {release.privacy.algorithm}, with its privacy statement inside."
    if notes:
        say(
            f"{wrote} Read the messages above before you publish it, and keep them to yourself. If edges were dropped "
            "by mistake, mend the files, release again, and delete this file unpublished."
        )
    else:
        say(f"{wrote} Publish that file, and none of these messages.")


def _read_files(options: Namespace) -> tuple[Graph, People | None]:
    """The list is read first, and by itself."""
    is_file, people = Path(options.graph).is_file(), None
    pairs = load(options.graph) if is_file and options.nodes else None
    if options.nodes:
        given = GivenList(*load(options.nodes), columns=options.node_column)
        people = read_people(given, holds_pairs=is_both(given, pairs and zlib.crc32(pairs[0])))
        check_people(people)
        options = Namespace(**vars(options) | {"nodes": None, "node_column": None})
    if people and pairs:
        try:
            graph = read_pairs(*pairs, people, reader_options(options))
            check_settled(graph.report.holds)
        except DpcolorError as error:
            raise DpcolorError(f"{pairs[1]}: {error}") from error
    else:
        graph = open_graph(options.graph, options, quiet=True)
    if people := people or people_of(graph):
        check_people(people)
        say(
            f"{people.title} {people.summary()}."
            if people.given
            else f"The graph's list has {len(people.names):,} people."
        )
    elif not options.nodes_are_public:
        raise DpcolorError(f"{WHY_A_NODE_SET} Give --nodes FILE or --nodes-are-public.")
    return graph, people


def _check_flags(options: Namespace) -> None:
    if options.seed is not None:
        raise DpcolorError("A release takes no --seed: anyone who knows a seed can undo the noise.")
    if options.epsilon is None or options.step_epsilon is not None:
        raise DpcolorError("A release takes its total budget as --epsilon, and no --step-epsilon.")
    if options.algorithm is not None:  # Before a large file is read.
        check_releasable(Settings(options.algorithm, options.epsilon, False, order=options.order))
    if options.nodes and options.nodes_are_public:
        raise DpcolorError("Give --nodes or --nodes-are-public, not both.")
    if options.output.suffix.lower() != ".zip":
        raise DpcolorError("--output must end in .zip: a release is the coloring together with its statement.")
