"""Builds the extended-precision integrator in exact/, and runs a case on it."""

import functools
import hashlib
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import ephemeris
from case import Case
from errors import OutsideModelError, RunError, UnsupportedError
from locations import BUILT
from trajectory import Trajectory

SOURCES = Path(__file__).resolve().with_name("exact")
COMPILER = ("g++", "-O2", "-std=c++17", "-Wall", "-Wextra")
OUTSIDE_MODEL_EXIT_CODE = 3
LONGEST_STEP_S = 20.0
# Cubic Hermite interpolation at this spacing follows the Moon to 0.01 mm.
TABLE_STEP_S = 600.0


def propagate(case: Case, longest_step_s: float = LONGEST_STEP_S) -> Trajectory:
    """Every step scales with `longest_step_s`, so a second value shows the method's own error."""
    if case.earth_radiation:
        raise UnsupportedError("the exact integrator has no Earth radiation")
    if case.drag:
        raise UnsupportedError("the exact integrator has no drag")
    if case.gravity:
        raise UnsupportedError("the exact integrator has no gravity field, tides or relativity")
    words = " ".join(map(str, _input_words(case, longest_step_s)))
    run = subprocess.run([_executable()], input=words, text=True, capture_output=True, check=False)
    if run.returncode == OUTSIDE_MODEL_EXIT_CODE:
        raise OutsideModelError(run.stderr.strip())
    if run.returncode != 0:
        raise RunError(f"the exact integrator failed ({run.returncode}): {run.stderr.strip()}")
    return Trajectory(np.loadtxt(run.stdout.splitlines(), dtype=np.longdouble, ndmin=2))


def _input_words(case: Case, longest_step_s: float) -> Iterator[object]:
    """In the order in which exact/main.cpp reads them."""
    constants, pressure = case.conventions, case.solar_pressure
    shadow_bodies = pressure.shadow_bodies if pressure else ()
    cylindrical = pressure is not None and pressure.shadow == "cylindrical"
    oblate = pressure is not None and pressure.oblate
    if oblate and (cylindrical or "Mars" in shadow_bodies):
        raise UnsupportedError("only the Earth's conical shadow can be oblate")

    first_s, last_s = sorted([0.0, case.duration_s])
    table_s = np.arange(first_s - 2 * TABLE_STEP_S, last_s + 3 * TABLE_STEP_S, TABLE_STEP_S)

    def table(rows: NDArray[np.float64]) -> list[object]:
        return [table_s[0], TABLE_STEP_S, len(rows), *rows.ravel().tolist()]

    yield longest_step_s
    yield from case.initial_state
    yield from (len(case.output_times_s), *case.output_times_s)
    yield from (constants.gm_km3_s2[case.center], constants.radius_km[case.center])

    yield pressure.acceleration_at_1_au_km_s2 * constants.astronomical_unit_km**2 if pressure else 0
    yield from (constants.radius_km["Sun"], int(cylindrical))
    yield from table(ephemeris.body_states(case, "Sun", table_s))

    yield len(case.third_bodies)
    for body in case.third_bodies:
        yield constants.gm_km3_s2[body]
        yield from table(ephemeris.body_states(case, body, table_s))

    yield len(shadow_bodies)
    for body in shadow_bodies:
        flattening = constants.earth_flattening if oblate and body == "Earth" else 0
        yield from (constants.radius_km[body], flattening)
        yield from table(ephemeris.body_states(case, body, table_s))
        if flattening:
            yield from table(ephemeris.earth_pole(case, table_s))


@functools.cache
def _executable() -> Path:
    digest = hashlib.sha256(" ".join(COMPILER).encode())
    for source in sorted(SOURCES.glob("*.?pp")):
        digest.update(source.read_bytes())
    executable = BUILT / f"exact-{digest.hexdigest()[:16]}"
    if not executable.exists():
        BUILT.mkdir(parents=True, exist_ok=True)
        unfinished = executable.with_suffix(f".{os.getpid()}")
        try:
            subprocess.run([*COMPILER, "-o", unfinished, SOURCES / "main.cpp"], check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise RunError(f"could not build the exact integrator with g++: {error}") from error
        unfinished.replace(executable)
    return executable
