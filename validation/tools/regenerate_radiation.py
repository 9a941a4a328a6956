"""Rewrite the tables in validation/radiation, or measure how far new values are from them."""

import argparse
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import box_wing
import earth_flux
import panel_light
from errors import RunError
from records import Record, read_records, write_records


@dataclass(frozen=True)
class Reference:
    path: Path
    # Takes the factor by which to refine a quadrature.
    compute: Callable[[int], Iterable[Record]]
    # Between a new row and the stored one, as a share of the stored values.
    difference: Callable[[Record, Record], float]
    tolerance: float


REFERENCES = {
    reference.path.stem: reference
    for reference in (
        Reference(
            earth_flux.PATH,
            lambda factor: earth_flux.records(factor * earth_flux.RINGS),
            earth_flux.difference,
            tolerance=1e-5,
        ),
        Reference(box_wing.PATH, lambda _: box_wing.records(), box_wing.difference, tolerance=1e-9),
        Reference(
            panel_light.PATH,
            lambda factor: panel_light.records(factor * panel_light.RINGS),
            panel_light.difference,
            tolerance=1e-5,
        ),
    )
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="regenerate-radiation", description=__doc__)
    parser.add_argument(
        "--check",
        action="store_true",
        help="print differences and write nothing; exit with 1 if one is over its tolerance",
    )
    parser.add_argument(
        "--finer",
        action="store_true",
        help="halve the spacing of the rays; with --check, this shows the quadrature's own error",
    )
    parser.add_argument(
        "tables",
        nargs="*",
        choices=tuple(REFERENCES),
        metavar="TABLE",
        help=f"{', '.join(REFERENCES)} (default: all; box-wing needs Java)",
    )
    return parser.parse_args()


def check(reference: Reference, records: list[Record]) -> str:
    stored = read_records(reference.path)
    if [row["epoch_tt"] for row in records] != [row["epoch_tt"] for row in stored]:
        raise RunError("the stored rows are at other epochs")
    differences = list(map(reference.difference, records, stored))
    for row, difference in enumerate(differences):
        # Written so that a NaN fails.
        if not difference <= reference.tolerance:
            raise RunError(f"row {row} differs by {difference:.1e}, over {reference.tolerance:g}")
    return f"{len(stored)} rows, largest relative difference {max(differences):.1e}"


def main() -> int:
    arguments = parse_arguments()
    exit_code = 0
    for name in arguments.tables or REFERENCES:
        reference = REFERENCES[name]
        try:
            records = list(reference.compute(2 if arguments.finer else 1))
            if arguments.check:
                outcome = check(reference, records)
            else:
                write_records(reference.path, records)
                outcome = f"wrote {reference.path.name}"
        except (RunError, OSError) as error:
            print(f"error: {name}: {error}", file=sys.stderr)
            exit_code = 1
        else:
            print(f"{name:20} {outcome}", flush=True)
    return exit_code


if __name__ == "__main__":
    sys.exit(main())
