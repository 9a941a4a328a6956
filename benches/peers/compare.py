"""Time orbitrace and its peers, and print Markdown tables with a verdict on each target."""

import argparse
import sys
from typing import Protocol

import compare_ensemble
import compare_knocke
import compare_lageos_fit
import compare_propagation
import compare_scaling
from errors import RunError
from measurement import BUDGET_S


class Work(Protocol):
    """A module with one comparison. Its docstring is its help."""

    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...

    def compare(self, arguments: argparse.Namespace) -> int:
        """Prints the results and returns the exit code."""


class Together:
    """Run propagation, lageos-fit and scaling."""

    works: tuple[Work, ...] = (compare_propagation, compare_lageos_fit, compare_scaling)

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        for work in self.works:
            work.add_arguments(parser)

    def compare(self, arguments: argparse.Namespace) -> int:
        codes = []
        for work in self.works:
            codes.append(work.compare(arguments))
            print(flush=True)
        return max(codes)


WORKS: dict[str, Work] = {
    "targets": Together(),
    "propagation": compare_propagation,
    "lageos-fit": compare_lageos_fit,
    "scaling": compare_scaling,
    "knocke": compare_knocke,
    "ensemble": compare_ensemble,
}
DEFAULT_WORK = "targets"
REPEATS_HELP = f"runs of each row, or fewer once it has taken {BUDGET_S:g} s (default: 20)"


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="compare", description=__doc__)
    works = parser.add_subparsers(dest="work", metavar="WORK", help=f"default: {DEFAULT_WORK}")
    for name, work in WORKS.items():
        options = works.add_parser(name, help=work.__doc__, description=work.__doc__)
        options.add_argument("--repeats", type=int, default=20, help=REPEATS_HELP)
        work.add_arguments(options)

    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words = [DEFAULT_WORK, *words]
    arguments = parser.parse_args(words)
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments(sys.argv[1:])
    return WORKS[arguments.work].compare(arguments)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except RunError as failure:
        sys.exit(f"error: {failure}")
