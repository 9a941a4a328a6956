"""What every engine's timing has in common: the case, the clock and the result."""

import json
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from case import Case, SolarPressure, read_case
from locations import CASES
from trajectory import Trajectory, reference_path

SCENARIO = CASES / "srp-leo.toml"


@dataclass(frozen=True)
class Measurement:
    setting: str
    wall_s: float
    error_m: float
    # True when the engine's model differs from the case's, and its own tightest run is the truth.
    against_itself: bool = False
    peak_memory_mb: float | None = None


def best_of[Result](repeats: int, run: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the shortest wall time in seconds."""
    times_s = []
    for _ in range(repeats):
        start_s = time.perf_counter()
        result = run()
        times_s.append(time.perf_counter() - start_s)
    return result, min(times_s)


def distance_m(first_km: ArrayLike, second_km: ArrayLike) -> float:
    return 1e3 * float(np.linalg.norm(np.subtract(first_km, second_km)))


def final_error_m(position_km: ArrayLike) -> float:
    exact = Trajectory.read(reference_path(SCENARIO, "exact"))
    return distance_m(position_km, exact.positions_km[-1])


def solar_pressure(case: Case) -> SolarPressure:
    """Refuses a case with more in it than the peers are set up for."""
    if case.center != "Earth" or case.third_bodies or case.solar_pressure is None:
        raise ValueError("the peers are set up for the Earth and solar pressure alone")
    return case.solar_pressure


def serve(measure: Callable[[Case, int], Iterable[Measurement]]) -> None:
    """The main function of an engine's process: `python time_ENGINE.py REPEATS RESULTS.json`.

    The results go to a file because some peers write to standard output.
    """
    repeats, results = int(sys.argv[1]), Path(sys.argv[2])
    measurements = measure(read_case(SCENARIO), repeats)
    results.write_text(json.dumps([asdict(measurement) for measurement in measurements]))
