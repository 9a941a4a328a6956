"""Compare the release build of orbitrace with the exact integrator on random scenarios."""

import argparse
import math
import sys
import tempfile
from pathlib import Path

import command
import exact
from case import read_case
from errors import OutsideModelError, RunError, ScenarioError
from locations import ORBITRACE, TARGET
from random_cases import random_case
from trajectory import Trajectory, reference_path

TOLERANCE_MM = 1.0
# A reference must be well inside the tolerance to judge by it.
REFERENCE_TOLERANCE_MM = 0.1
SECOND_STEP_S = 31.0


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="sweep", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="default: 1")
    parser.add_argument("--count", type=int, default=60, help="scenarios to draw (default: 60)")
    parser.add_argument(
        "--folder",
        type=Path,
        default=TARGET / "sweep",
        help="keeps the scenarios and their references (default: target/sweep)",
    )
    parser.add_argument("--references-only", action="store_true", help="only fill the folder")
    arguments = parser.parse_args()
    if arguments.count < 1:
        parser.error("--count must be at least 1")
    if not arguments.references_only and not ORBITRACE.exists():
        parser.error(f"{ORBITRACE} is missing; run `cargo build --release -p orbitrace-cli`")
    return arguments


def prepare_reference(scenario: Path, text: str) -> str | None:
    """Stores the scenario and its reference unless they are there. Returns why it has none."""
    reference, excuse = reference_path(scenario, "exact"), scenario.with_suffix(".skipped")
    if not scenario.exists() or scenario.read_text() != text:
        reference.unlink(missing_ok=True)
        excuse.unlink(missing_ok=True)
        scenario.write_text(text)

    if not reference.exists() and not excuse.exists():
        case = read_case(scenario)
        try:
            trajectory = exact.propagate(case)
            own_error_mm = 1e3 * trajectory.largest_distance_m(exact.propagate(case, SECOND_STEP_S))
        except OutsideModelError as error:
            excuse.write_text(str(error))
        else:
            if own_error_mm <= REFERENCE_TOLERANCE_MM:
                trajectory.write(reference)
            else:
                excuse.write_text(f"chaotic: two exact runs differ by {own_error_mm:.2f} mm")
    return None if reference.exists() else excuse.read_text()


def compare(scenario: Path) -> tuple[float, str]:
    """The largest distance from the reference in mm, infinite on a failure, and a line about it."""
    reference = Trajectory.read(reference_path(scenario, "exact"))
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "trajectory.csv")
        try:
            summary = command.propagate(scenario, output)
            distance_mm = 1e3 * Trajectory.read(output).largest_distance_m(reference)
        except (ScenarioError, RunError) as error:
            return math.inf, f"FAILED: {error}"
    if math.isnan(distance_mm):
        return math.inf, "FAILED: a position is not a number"
    return distance_mm, (
        f"{distance_mm:10.4f} mm {1e3 * summary.propagation_s:9.2f} ms"
        f" {summary.force_evaluations:9} evaluations"
        f"{'  FAILED' if distance_mm > TOLERANCE_MM else ''}"
    )


def main() -> int:
    arguments = parse_arguments()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    distances_mm: dict[str, float] = {}
    for index in range(arguments.count):
        name, text = random_case(arguments.seed, index)
        scenario = arguments.folder / f"{name}.toml"
        if excuse := prepare_reference(scenario, text):
            outcome = f"skipped: {excuse}"
        elif arguments.references_only:
            outcome = "ready"
        else:
            distances_mm[name], outcome = compare(scenario)
        print(f"{name:22} {outcome}", flush=True)

    if arguments.references_only:
        return 0
    if not distances_mm:
        raise RunError("every scenario was skipped")
    worst = max(distances_mm, key=distances_mm.__getitem__)
    failures = sum(distance_mm > TOLERANCE_MM for distance_mm in distances_mm.values())
    print(f"worst: {worst}, {distances_mm[worst]:.4f} mm")
    print(f"{failures} of {len(distances_mm)} over {TOLERANCE_MM:g} mm")
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (RunError, OSError) as failure:
        sys.exit(f"error: {failure}")
