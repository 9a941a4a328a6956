"""Has other programs interpolate our files between their rows, by what each file recommends."""

import re
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import polars
from numpy.typing import NDArray

import peer_readers

SCENARIO = """epoch = "2024-03-01T00:00:00 UTC"
duration = "{duration}"
conventions = "{conventions}"
[orbit]
sma_km = {sma_km}
ecc = {ecc}
inc_deg = 55.0
raan_deg = 20.0
aop_deg = 40.0
ta_deg = 0.0
[output]
step = "{step}"
{tables}
"""
USUAL = {"duration": "30 min", "conventions": "iers", "sma_km": 7000.0, "ecc": 0.01, "tables": ""}
IMPULSE = '[[impulses]]\nelapsed = "{} s"\naxes = "VNB"\ndelta_v_m_s = [10.0, 0.0, 0.0]\n'
BURN = """[spacecraft]
mass_kg = 100
[[burns]]
elapsed = "610 s"
duration = "70 s"
axes = "VNB"
thrust_n = [20.0, 0.0, 0.0]
"""
FIELD = '[forces.gravity]\nfield = "EGM96"\ndegree = 70\n'
# The last case is not for STK's format, which has no place for the blocks that an OEM gets.
CASES: dict[str, dict[str, object]] = {
    "an impulse after 90 s": {"tables": IMPULSE.format(90)},
    "impulses 25 s apart": {"tables": IMPULSE.format(610) + IMPULSE.format(635)},
    "the same backward": {
        "tables": IMPULSE.format(-610) + IMPULSE.format(-635),
        "duration": "-30 min",
    },
    "the same under gmat": {
        "tables": IMPULSE.format(610) + IMPULSE.format(635),
        "conventions": "gmat",
    },
    "a burn of 70 s": {"tables": BURN},
    "400 km, degree 70": {"tables": FIELD, "sma_km": 6778.0, "ecc": 0.001, "duration": "3 h"},
    "impulses 1 ms from a row": {"tables": IMPULSE.format(599.999) + IMPULSE.format(1200.001)},
}
GOAL_M = 1e-3
# An OEM of one of these runs may miss the goal, and must then say by how much.
SPARSE_CASES: dict[str, tuple[str, dict[str, object]]] = {
    "two states": ("60 s", {"duration": "1 min"}),
    "three states": ("60 s", {"duration": "2 min"}),
    "four states": ("60 s", {"duration": "3 min"}),
    "four under gmat": ("60 s", {"duration": "3 min", "conventions": "gmat"}),
    "120 s": ("120 s", {}),
    "300 s": ("300 s", {"duration": "2 h"}),
    "300 s under gmat": ("300 s", {"duration": "2 h", "conventions": "gmat"}),
}

type Interpolator = Callable[[Path, list[str]], NDArray[np.float64]]


def _by_spice(path: Path, epochs: list[str]) -> NDArray[np.float64]:
    return peer_readers.spice(path, epochs).rows[:, :3]


READERS: list[tuple[str, str, Interpolator]] = [
    ("oem", "Orekit", peer_readers.orekit_between),
    ("xml", "Orekit", peer_readers.orekit_between),
    ("oem", "Python oem", peer_readers.python_oem_between),
    ("e", "Orekit", peer_readers.orekit_between),
    ("bsp", "SPICE", _by_spice),
]


def _stated_error_m(path: Path) -> float:
    found = re.search(r"may be off by ([\d.]+) (\w+)", path.read_text())
    return float(found[1]) * {"mm": 1e-3, "m": 1.0, "km": 1e3}[found[2]] if found else GOAL_M


def check(command: Path, folder: Path) -> bool:
    """Against the same run at a step of 7 s. The result is whether all are as good as they say."""

    def propagate(case: dict[str, object], step: str, ending: str) -> Path:
        scenario, output = folder / "between.toml", folder / f"between.{ending}"
        scenario.write_text(SCENARIO.format(step=step, **USUAL | case))
        words: list[str | Path] = [command, "propagate", scenario, "-o", output]
        subprocess.run(words, check=True, capture_output=True)
        return output

    passes = True
    for name, case in CASES.items():
        truth = polars.read_csv(propagate(case, "7 s", "csv"))
        expected_km = truth.select("x_km", "y_km", "z_km").to_numpy()
        for ending, reader, interpolate in READERS:
            if ending == "e" and name == list(CASES)[-1]:
                continue
            found_km = interpolate(propagate(case, "60 s", ending), truth["epoch"].to_list())
            miss_m = 1e3 * np.linalg.norm(found_km - expected_km, axis=1).max()
            verdict = "" if miss_m <= GOAL_M else "  FAILED"
            print(f"{f'{name}: .{ending} by {reader}':<48}between rows {miss_m:9.1e} m{verdict}")
            passes &= bool(miss_m <= GOAL_M)
    for name, (step, case) in SPARSE_CASES.items():
        truth = polars.read_csv(propagate(case, "7 s", "csv"))
        expected_km = truth.select("x_km", "y_km", "z_km").to_numpy()
        path = propagate(case, step, "oem")
        stated_m = _stated_error_m(path)
        for reader, interpolate in (it[1:] for it in READERS if it[0] == "oem"):
            found_km = interpolate(path, truth["epoch"].to_list())
            miss_m = 1e3 * np.linalg.norm(found_km - expected_km, axis=1).max()
            # The estimate has one digit.
            is_honest = bool(miss_m <= 2 * stated_m)
            verdict = f", stated {stated_m:g} m" + ("" if is_honest else "  FAILED")
            print(f"{f'{name}: .oem by {reader}':<48}between rows {miss_m:9.1e} m{verdict}")
            passes &= is_honest
    return passes
