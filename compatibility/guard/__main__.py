"""Holds the checkout against what each release offered. docs/testing.md has the rules."""

import argparse
import sys
from pathlib import Path

from . import release
from .cases import read_cases
from .product import REPOSITORY, Product

REMEDY = """Put back what is gone. If a result has moved because the old one was wrong, run
    compatibility/run correct CASE... --reason "what was wrong"
"""


def check(product: Product) -> int:
    problems = [f"Rust: {error}" for error in product.build()]
    product.install()
    for folder in release.releases():
        problems += [f"{folder.name}: {text}" for text in release.check(product, folder)]
    names = ", ".join(it.name for it in release.releases())
    if problems:
        print(*problems, f"\nerror: the checkout does not keep to {names}", REMEDY, sep="\n")
        return 1
    print(f"the checkout keeps to {names}")
    return 0


def correct(product: Product, names: list[str], reason: str) -> int:
    cases = [it for folder in release.releases() for it in read_cases(folder) if it.name in names]
    if unknown := set(names) - {it.name for it in cases}:
        raise SystemExit(f"error: there is no case {', '.join(unknown)}; `check` prints the names")
    if not reason.strip():
        raise SystemExit("error: the reason is empty; say what was wrong")
    if not product.command:
        product.build()
    if any(it.needs_python for it in cases):
        product.install()
    for case in cases:
        release.correct(product, case, reason)
    return 0


def record(product: Product, checkout: Path) -> int:
    if not product.command:
        product.build()
    product.install()
    print(f"recorded {release.record(product, checkout)}")
    return 0


def absolute(text: str) -> Path:
    return Path(text).absolute()


def main() -> int:
    parser = argparse.ArgumentParser(prog="compatibility/run", description=__doc__)
    parser.add_argument("--command", type=absolute, help="use this command, and build none")
    parser.add_argument("--python", type=absolute, help="use the package of this interpreter")
    actions = parser.add_subparsers(dest="action", required=True)
    actions.add_parser("check", help="fail if anything is gone, or a result has moved")
    correction = actions.add_parser("correct", help="record corrected results anew")
    correction.add_argument("cases", nargs="+", metavar="CASE")
    correction.add_argument("--reason", required=True, help="what was wrong with the old ones")
    recording = actions.add_parser("record", help="record the checkout as a release")
    recording.add_argument(
        "--checkout", type=absolute, default=REPOSITORY, help="that of --command and --python"
    )
    arguments = parser.parse_args()
    product = Product(arguments.command, arguments.python)
    if arguments.action == "correct":
        return correct(product, arguments.cases, arguments.reason)
    return check(product) if arguments.action == "check" else record(product, arguments.checkout)


sys.exit(main())
