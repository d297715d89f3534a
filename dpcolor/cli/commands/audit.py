"""Attack an algorithm's privacy claim on small graphs. Exits with 3 if the claim is refuted."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress

from dpcolor.audit.suite import CONFIDENCE, EPSILONS, ROUNDS, audit_claim
from dpcolor.audit.wording import report
from dpcolor.cli.files import show_progress
from dpcolor.text import number

REFUTED = 3  # 1 and 2 mean that the audit could not be made.


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="an algorithm, a plugin's or ours, or a flawed variant")
    several = ", ".join(map(number, EPSILONS))
    parser.add_argument("--epsilon", type=float, help=f"one total budget to try (default: each of {several})")
    parser.add_argument("--rounds", type=int, default=ROUNDS, help="more find smaller faults (default: %(default)s)")
    parser.add_argument("--confidence", type=float, default=CONFIDENCE, help="for the whole set (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, help="repeats an audit (default: %(default)s)")


def run(options: Namespace) -> int:
    verdicts = audit_claim(
        options.name,
        EPSILONS if options.epsilon is None else [options.epsilon],
        rounds=options.rounds,
        confidence=options.confidence,
        seed=options.seed,
        progress=show_progress,
    )
    # A reader that closes the pipe early must not turn a refutation into a pass.
    with suppress(BrokenPipeError):
        print("\n".join(report(options.name, verdicts, options.rounds, options.confidence)))
    return REFUTED if any(verdict.refuted for verdict in verdicts) else 0
