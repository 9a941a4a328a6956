"""What every engine's timing has in common: the case, the clock and the result."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from case import Case, SolarPressure, read_case
from trajectory import Trajectory, reference_path

# A setting is not run again once it has taken this long.
BUDGET_S = 4.0


@dataclass(frozen=True)
class Measurement:
    setting: str
    wall_s: float
    error_m: float
    # True when the engine's own tightest run is the truth.
    against_itself: bool = False


@dataclass(frozen=True)
class Job:
    scenario: Path
    case: Case
    repeats: int

    def measurements(self, runs: Iterable["Run"]) -> list[Measurement]:
        """Against the exact trajectory, or else GMAT's tightest, or else the last of the runs."""
        for engine in ("exact", "gmat"):
            if (path := reference_path(self.scenario, engine)).exists():
                truth_km = Trajectory.read(path).positions_km[-1]
                return [
                    Measurement(setting, wall_s, distance_m(position_km, truth_km))
                    for setting, position_km, wall_s in runs
                ]
        return against_last(runs)


# A setting, the final position in km, and the wall time in seconds.
type Run = tuple[str, ArrayLike, float]


def against_last(runs: Iterable[Run]) -> list[Measurement]:
    """The last run is the tightest. It is the truth, and so has no row of its own."""
    *others, (_, tightest_km, _) = runs
    return [
        Measurement(setting, wall_s, distance_m(position_km, tightest_km), against_itself=True)
        for setting, position_km, wall_s in others
    ]


def rounds(repeats: int) -> Iterator[int]:
    start_s = time.perf_counter()
    for count in range(repeats):
        yield count
        if time.perf_counter() - start_s > BUDGET_S:
            return


def best_of[Result](repeats: int, run: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the shortest wall time in seconds."""
    times_s = []
    for _ in rounds(repeats):
        start_s = time.perf_counter()
        result = run()
        times_s.append(time.perf_counter() - start_s)
    return result, min(times_s)


def distance_m(first_km: ArrayLike, second_km: ArrayLike) -> float:
    return 1e3 * float(np.linalg.norm(np.subtract(first_km, second_km)))


def solar_pressure(case: Case) -> SolarPressure:
    """Refuses a case with more in it than the peer is set up for."""
    if case.center != "Earth" or case.third_bodies or case.solar_pressure is None:
        raise ValueError("this peer is set up for the Earth and solar pressure alone")
    return case.solar_pressure


def serve(measure: Callable[[Job], Iterable[Measurement]]) -> None:
    """The main function of an engine's process: `time_ENGINE.py SCENARIO REPEATS RESULTS.json`.

    The results go to a file because some peers write to standard output.
    """
    scenario, repeats, results = Path(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3])
    measurements = measure(Job(scenario, read_case(scenario), repeats))
    results.write_text(json.dumps([asdict(measurement) for measurement in measurements]))
