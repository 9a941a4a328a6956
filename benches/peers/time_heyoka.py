"""Times heyoka at its best: no shadow, the Sun on a circle, and compilation not counted."""

import math
from collections.abc import Iterator

import heyoka
import numpy as np
from numpy.typing import NDArray

from case import Case
from measurement import Job, Measurement, Run, against_last, best_of, serve, solar_pressure

SUN_RATE_RAD_S = math.tau / (365.25 * 86400)
OBLIQUITY_RAD = math.radians(23.44)

type Equations = list[tuple[heyoka.expression, heyoka.expression]]


def equations_of_motion(case: Case) -> Equations:
    position, velocity = heyoka.make_vars("x", "y", "z"), heyoka.make_vars("vx", "vy", "vz")
    sun_km = case.conventions.astronomical_unit_km
    longitude = SUN_RATE_RAD_S * heyoka.time
    sun = [
        sun_km * heyoka.cos(longitude),
        sun_km * math.cos(OBLIQUITY_RAD) * heyoka.sin(longitude),
        sun_km * math.sin(OBLIQUITY_RAD) * heyoka.sin(longitude),
    ]
    from_sun = [position[axis] - sun[axis] for axis in range(3)]

    def inverse_cube(vector: list[heyoka.expression]) -> heyoka.expression:
        return heyoka.sum([component**2 for component in vector]) ** -1.5

    pull = -case.conventions.gm_km3_s2["Earth"] * inverse_cube(position)
    push = solar_pressure(case).acceleration_at_1_au_km_s2 * sun_km**2 * inverse_cube(from_sun)
    acceleration = [pull * position[axis] + push * from_sun[axis] for axis in range(3)]
    return list(zip([*position, *velocity], [*velocity, *acceleration], strict=True))


def time_run(
    case: Case, scalar: type, tolerance: float, repeats: int
) -> tuple[NDArray[np.longdouble], float]:
    """The final position in km, and the wall time in seconds."""
    # Every precision starts from the same doubles.
    initial_state: NDArray[np.floating] = case.initial_state.astype(float).astype(scalar)
    integrator = heyoka.taylor_adaptive(
        equations_of_motion(case), initial_state, tol=scalar(tolerance), fp_type=scalar
    )

    def run() -> None:
        integrator.time, integrator.state[:] = scalar(0), initial_state
        integrator.propagate_until(scalar(case.duration_s))

    _, wall_s = best_of(repeats, run)
    return np.array(integrator.state[:3], dtype=np.longdouble), wall_s


def run_settings(job: Job) -> Iterator[Run]:
    for tolerance in (1e-11, 1e-12, 1e-13, 3e-14, 1e-14, 1e-15, 2.2e-16):
        yield f"no shadow, {tolerance:g}", *time_run(job.case, float, tolerance, job.repeats)
    yield "extended precision", *time_run(job.case, np.longdouble, 1e-19, repeats=1)


def measure(job: Job) -> list[Measurement]:
    return against_last(run_settings(job))


if __name__ == "__main__":
    serve(measure)
