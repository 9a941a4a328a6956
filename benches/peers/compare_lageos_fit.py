"""Time a fit to a week of LAGEOS in orbitrace and in Orekit, with the same forces and positions."""

import argparse
import csv
import tempfile
from pathlib import Path

import cargo
import command
from case import read_case
from formatting import figure, processor, quantity, verdict
from measurement import best_of
from orekit_fit import Fitted, time_fit
from trajectory import Trajectory

SPEED_TARGET = 50
# The tightest comes first.
OREKIT_SETTINGS = ((1e-7, 3), (1e-3, 2), (1e-2, 2), (1e-1, 2))
MODEL = """
[spacecraft]
mass_kg = 406.965
srp_area_m2 = 0.2827
cr = 1.0

[forces.gravity]
field = "EGM96"
degree = 30
order = 30

[forces.third_body]
bodies = ["Sun", "Moon", "Venus", "Jupiter"]

[forces.solid_tides]

[forces.relativity]

[forces.srp]
oblate = true

[output]
step = "20 min"
"""
SIMULATED = """
epoch = "2024-03-03T00:00:00 UTC"
duration = "7 days"

[orbit]
sma_km = 12270.0
ecc = 0.0045
inc_deg = 109.84
raan_deg = 150.0
aop_deg = 40.0
ta_deg = 0.0

[forces.earth_radiation]
"""
FIT = '[fit]\nestimate = ["state", "cr", "along_track"]\n'


def add_arguments(parser: argparse.ArgumentParser) -> None:
    about = "a weekly SP3 orbit of LAGEOS-1 (default: a week that is simulated with more forces)"
    parser.add_argument("--lageos", type=Path, metavar="FILE", help=about)


def _simulate(folder: Path) -> Path:
    scenario, orbit = folder / "truth.toml", folder / "truth.oem"
    model = MODEL.replace("cr = 1.0", "cr = 1.13").replace('"20 min"', '"2 min"')
    scenario.write_text(SIMULATED + model)
    command.propagate(scenario, orbit)
    return orbit


def _start(positions: Path) -> str:
    """The top of a scenario that starts from the file's first state."""
    with positions.open(newline="") as file:
        first = next(csv.DictReader(file))
    position, velocity = (
        ", ".join(first[name.format(axis)] for axis in "xyz") for name in ("{}_km", "v{}_km_s")
    )
    return (
        f'epoch = "{first["epoch"]}"\nduration = "8 days"\n'
        f"[orbit]\nposition_km = [{position}]\nvelocity_km_s = [{velocity}]\n"
    )


def _time_orbitrace(label: str, scenario: Path, positions: Path, repeats: int) -> Fitted:
    fit, wall_s = best_of(repeats, lambda: command.summary("fit", scenario, positions))
    return Fitted(label, fit["rms_m"], fit["parameters"]["cr"]["value"], wall_s)


def compare(arguments: argparse.Namespace) -> int:
    cargo.run("build", "--release", "-p", "orbitrace-cli")
    with tempfile.TemporaryDirectory() as folder:
        positions, scenario = Path(folder, "positions.csv"), Path(folder, "fit.toml")
        orbit = arguments.lageos or _simulate(Path(folder))
        command.summary("convert", orbit, positions, "--frame=GCRF", "--step=20 min")
        observed = Trajectory.read(positions)
        scenario.write_text(_start(positions) + MODEL)
        case = read_case(scenario)
        scenario.write_text(MODEL + FIT)
        ours = [
            _time_orbitrace(label, scenario, path, arguments.repeats)
            for label, path in (("whole command", positions), ("every position", orbit))
        ]
    time_fit(case, observed, OREKIT_SETTINGS[-1], 1)  # Warms the virtual machine.
    theirs = [time_fit(case, observed, setting, arguments.repeats) for setting in OREKIT_SETTINGS]

    print("| engine | setting | 3D RMS | Cr | time | ratio |\n|---|---|--:|--:|--:|--:|")
    for engine, rows in (("orbitrace", ours), ("Orekit", theirs)):
        for row in rows:
            rms, time = quantity(row.rms_m, "m"), quantity(row.wall_s, "s")
            ratio = figure(row.wall_s / ours[0].wall_s)
            print(f"| {engine} | {row.setting} | {rms} | {row.cr:.4f} | {time} | {ratio} |")
    tightest = theirs[0]
    accurate = (
        row
        for row in theirs
        if row.rms_m <= 1.1 * tightest.rms_m and abs(row.cr - tightest.cr) <= 0.01
    )
    fastest = min(accurate, key=lambda row: row.wall_s)
    speedup = fastest.wall_s / ours[0].wall_s
    print(f"\nCPU: {processor()}. {len(observed.rows)} positions.\n")
    finding = f"{figure(speedup)}x, against {fastest.setting}"
    print(verdict(f"{SPEED_TARGET}x faster than Orekit", finding, met=speedup >= SPEED_TARGET))
    return 0
