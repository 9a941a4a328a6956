"""Runs a two-body case with Earth radiation alone, summing the light ray by ray at each stage."""

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

import ephemeris
import knocke
from case import Case
from conventions import IERS
from errors import RunError, UnsupportedError
from geometry import length
from trajectory import Trajectory

RINGS = 24
# The step limit sets the accuracy. A tight tolerance would chase the small kinks in the force that
# come from rays crossing the terminator.
STEP_S = 45.0
LOOSE_TOLERANCE = 1e-6


def propagate(case: Case, rings: int = RINGS, step_s: float = STEP_S) -> Trajectory:
    radiation = case.earth_radiation
    if radiation is None or case.solar_pressure or case.third_bodies or case.gravity or case.drag:
        raise UnsupportedError("the quadrature engine takes Earth radiation and no other force")
    if case.center != "Earth" or case.conventions is not IERS:
        raise UnsupportedError('the quadrature engine needs the Earth and conventions = "iers"')
    start_tt_s, gm_km3_s2 = ephemeris.epoch_tt_s(case), IERS.gm_km3_s2["Earth"]

    def rate(elapsed_s: float, state: NDArray[np.float64]) -> NDArray[np.float64]:
        position_km, velocity_km_s = state[:3], state[3:]
        rays = knocke.rays(start_tt_s + elapsed_s, position_km, rings)
        flux_w_m2 = (rays.albedo_w_m2 + rays.infrared_w_m2) @ rays.directions
        push_km_s2 = radiation.acceleration_at_1_w_m2_km_s2 * flux_w_m2
        gravity_km_s2 = -gm_km3_s2 * position_km / length(position_km) ** 3
        return np.concatenate([velocity_km_s, gravity_km_s2 + push_km_s2])

    if case.duration_s == 0:
        return Trajectory(np.append(0, case.initial_state)[None])
    solution = solve_ivp(
        rate,
        (0.0, case.duration_s),
        case.initial_state.astype(np.float64),
        method="DOP853",
        t_eval=case.output_times_s,
        first_step=min(step_s, abs(case.duration_s)),
        max_step=step_s,
        rtol=LOOSE_TOLERANCE,
    )
    if not solution.success:
        raise RunError(f"the quadrature engine stopped: {solution.message}")
    return Trajectory(np.column_stack([solution.t, solution.y.T]).astype(np.longdouble))
