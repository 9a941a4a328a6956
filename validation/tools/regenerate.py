"""Rewrite the reference trajectories, or measure how far a new run is from the stored ones."""

import argparse
import sys
from pathlib import Path

import exact
import gmat
import gmat_manoeuvres
import orekit
import quadrature
from case import Case, read_case
from errors import RunError, ScenarioError, UnsupportedError
from locations import CASES
from trajectory import Trajectory, reference_path


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="regenerate", description=__doc__)
    parser.add_argument(
        "--engine",
        choices=("exact", "gmat", "gmat-default", "orekit", "quadrature"),
        default="exact",
        help="gmat-default is GMAT as it comes, and gives only both ends;"
        " quadrature is for Earth radiation alone (default: exact)",
    )
    parser.add_argument("--check", action="store_true", help="print distances and write nothing")
    parser.add_argument(
        "--longest-step-s",
        type=float,
        default=exact.LONGEST_STEP_S,
        help="of the exact engine; with --check, another value shows its own error",
    )
    parser.add_argument(
        "scenarios",
        nargs="*",
        type=Path,
        metavar="CASE.toml",
        help="default: each case in validation/cases (when writing, if it has this engine's file)",
    )
    return parser.parse_args()


def propagate(case: Case, engine: str, longest_step_s: float) -> Trajectory:
    if case.manoeuvres:
        if engine != "gmat":
            raise UnsupportedError("only the gmat engine has manoeuvres")
        return gmat_manoeuvres.propagate(case, case.manoeuvres)
    if engine == "exact":
        return exact.propagate(case, longest_step_s)
    if engine == "gmat":
        return gmat.propagate(case)
    if engine == "orekit":
        return orekit.propagate(case)
    if engine == "quadrature":
        return quadrature.propagate(case)
    return gmat.propagate_ends(case, gmat.DEFAULT)[0]


def describe_distances(scenario: Path, engine: str, trajectory: Trajectory) -> str:
    """Compares with the engine's own stored file, and with the exact one."""
    findings = []
    for stored_engine in dict.fromkeys([engine, "exact"]):
        if (path := reference_path(scenario, stored_engine)).exists():
            stored = Trajectory.read(path)
            if engine == "gmat-default":
                stored = stored.ends()
            distance_mm = 1e3 * trajectory.largest_distance_m(stored)
            findings.append(f"{distance_mm:.4f} mm from stored {stored_engine}")
    if engine == "gmat-default":
        findings.append(f"ends at {[float(value) for value in trajectory.positions_km[-1]]} km")
    return ", ".join(findings) or "nothing stored"


def main() -> int:
    arguments = parse_arguments()
    scenarios = arguments.scenarios or [
        scenario
        for scenario in sorted(CASES.glob("*.toml"))
        if arguments.check or reference_path(scenario, arguments.engine).exists()
    ]
    if not scenarios:
        print(f"error: no case has a {arguments.engine} file; name the cases", file=sys.stderr)
        return 2

    exit_code = 0
    for scenario in scenarios:
        try:
            trajectory = propagate(read_case(scenario), arguments.engine, arguments.longest_step_s)
            if arguments.check:
                outcome = describe_distances(scenario, arguments.engine, trajectory)
            else:
                path = reference_path(scenario, arguments.engine)
                trajectory.write(path)
                outcome = f"wrote {path.name}"
        except (ScenarioError, RunError) as error:
            if arguments.scenarios or not isinstance(error, UnsupportedError):
                print(f"error: {scenario}: {error}", file=sys.stderr)
                exit_code = max(exit_code, 2 if isinstance(error, ScenarioError) else 1)
                continue
            outcome = f"skipped: {error}"
        print(f"{scenario.stem:20} {outcome}", flush=True)
    return exit_code


if __name__ == "__main__":
    sys.exit(main())
