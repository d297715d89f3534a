"""Write the one output that is fit to publish: a zip with a coloring and its privacy statement."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from pathlib import Path

from dpcolor.algorithms.settings import Settings
from dpcolor.cli import flags
from dpcolor.cli.files import check_output, say, show_progress, write
from dpcolor.cli.reading import graph_argument, is_named, open_graph, with_flags
from dpcolor.errors import DpcolorError
from dpcolor.release.node_set import WHY_A_NODE_SET
from dpcolor.release.publish import FOR_THE_OWNER, check_releasable, private_release, releasable
from dpcolor.sources.reading.node_list import LACKS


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
    # A graph's name takes no reader's option, but a release of it may still have a list.
    no_list = {"nodes": None, "node_column": None} if is_named(options.graph) else {}
    graph = open_graph(options.graph, Namespace(**vars(options) | no_list), quiet=True)
    if not options.nodes and not options.nodes_are_public and graph.report.listed is None:
        raise DpcolorError(f"{WHY_A_NODE_SET} Give --nodes FILE or --nodes-are-public.")
    notes: list[str] = []
    try:
        release = private_release(
            graph,
            options.algorithm,
            epsilon=options.epsilon,
            nodes=options.nodes,
            node_column=options.node_column,
            nodes_are_public=options.nodes_are_public,
            palette=options.palette,
            threshold_scale=options.threshold_scale,
            order=options.order,
            equal_sizes=options.equal_sizes,
            progress=lambda step, done, total: show_progress(done, total, step),
            tell_owner=notes.append,
        )
    except DpcolorError as error:
        raise DpcolorError(with_flags(str(error))) from error
    write(options.output, release.to_bytes())
    # These quote true edges, so the statement is never printed beside them.
    notes = [with_flags(doubt) for doubt in graph.report.doubts if not doubt.startswith(LACKS)] + notes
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
