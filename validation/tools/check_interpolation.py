"""Has other programs interpolate our files between their rows, by what each file recommends."""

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


def check(command: Path, folder: Path) -> bool:
    """Against the same run at a step of 7 s. The result is whether all reach the millimetre."""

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
    return passes
