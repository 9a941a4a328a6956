"""Time orbitrace and satkit on validation/cases/orekit-leo.toml, each to 2 mm."""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import cargo
import command
from case import read_case
from errors import RunError
from formatting import figure, processor, quantity, verdict
from locations import CASES
from measurement import Measurement, distance_m
from time_satkit import runge_kutta, time_run, use_offline_data
from trajectory import Trajectory

SCENARIO = CASES / "orekit-leo.toml"
ERROR_TARGET_M = 2e-3
SPEED_TARGET = 3
# Each list ends with its tightest setting. None is the default.
TOLERANCES = (1e-12, 1e-13, 1e-14, None, 1e-18)
SATKIT_TOLERANCES = (1e-12, 1e-13, 1e-14)
SATKIT_STEPS_S = (40.0, 30.0, 25.0, 22.0, 20.0, 18.0, 15.0, 10.0)

# A setting, the final position in km, and the wall time in seconds.
type Run = tuple[str, NDArray[np.float64], float]


def add_arguments(_parser: argparse.ArgumentParser) -> None:
    """This comparison has no options of its own."""


def run_orbitrace(folder: Path, repeats: int) -> Iterator[Run]:
    scenario, output = folder / "scenario.toml", folder / "trajectory.csv"
    for tolerance in TOLERANCES:
        setting = f"tolerance = {tolerance:g}" if tolerance else ""
        scenario.write_text(f"{SCENARIO.read_text()}\n[integrator]\n{setting}\n")
        wall_s = min(command.propagate(scenario, output).propagation_s for _ in range(repeats))
        position_km = Trajectory.read(output).positions_km[-1].astype(np.float64)
        yield setting or "default", position_km, wall_s


def run_satkit(folder: Path, repeats: int) -> Iterator[Run]:
    use_offline_data(folder)
    # Imported only now, when the environment forbids downloads.
    import satkit

    case = read_case(SCENARIO)
    field = case.gravity.field
    if field is None or field.name != "EGM96" or case.solar_pressure:
        raise RunError("satkit is set up for EGM96, the Sun and the Moon alone")
    methods = {
        f"RKV98, {tolerance:g}": runge_kutta(tolerance) for tolerance in SATKIT_TOLERANCES
    } | {
        f"Gauss-Jackson, {step_s:g} s": {
            "integrator": satkit.integrator.gauss_jackson8,
            "gj_step_seconds": step_s,
        }
        for step_s in SATKIT_STEPS_S
    }
    for setting, method in methods.items():
        yield setting, *time_run(case, repeats, method)


def against_tightest(runs: list[Run]) -> list[Measurement]:
    tightest_km = runs[-1][1]
    return [
        Measurement(setting, wall_s, distance_m(position_km, tightest_km), against_itself=True)
        for setting, position_km, wall_s in runs
    ]


def compare(arguments: argparse.Namespace) -> int:
    cargo.run("build", "--release", "-p", "orbitrace-cli")
    print("| engine | setting | final distance from its tightest run | time |\n|---|---|--:|--:|")
    fastest = []
    for engine, run in (("orbitrace", run_orbitrace), ("satkit", run_satkit)):
        with tempfile.TemporaryDirectory() as folder:
            rows = against_tightest(list(run(Path(folder), arguments.repeats)))
        for row in rows:
            error, time = quantity(row.error_m, "m"), quantity(row.wall_s, "s")
            print(f"| {engine} | {row.setting} | {error} | {time} |", flush=True)
        accurate = (row for row in rows if row.error_m <= ERROR_TARGET_M)
        fastest.append(min(accurate, key=lambda row: row.wall_s))

    ours, theirs = fastest
    ratio = theirs.wall_s / ours.wall_s
    target = f"{SPEED_TARGET}x faster than satkit at {quantity(ERROR_TARGET_M, 'm')}"
    finding = f"{figure(ratio)}x: {ours.setting} against {theirs.setting}"
    print(f"\nCPU: {processor()}. Wall time, best of {arguments.repeats}.\n")
    print(verdict(target, finding, met=ratio >= SPEED_TARGET))
    return 0
