"""Runs a case on Orekit. To add a force, write a builder and list it in orekit_forces.BUILDERS."""

from dataclasses import dataclass

import jpype
import numpy as np

import orekit_bridge
import orekit_forces
from case import Case
from conventions import IERS
from errors import RunError, UnsupportedError
from orekit_bridge import from_java, to_java
from trajectory import Trajectory

SHORTEST_STEP_S = 1e-6


@dataclass(frozen=True)
class Settings:
    # The name of an OrbitType.
    variables: str
    tolerance_m: float
    longest_step_s: float


REFERENCE = Settings("EQUINOCTIAL", 1e-9, 30.0)


def propagate(case: Case, settings: Settings = REFERENCE) -> Trajectory:
    if case.center != "Earth" or case.conventions is not IERS:
        raise UnsupportedError('the Orekit engine needs the Earth and conventions = "iers"')
    try:
        return _propagate(case, settings)
    except jpype.JException as error:
        raise RunError(f"Orekit failed: {error}") from error


def _propagate(case: Case, settings: Settings) -> Trajectory:
    orekit = orekit_bridge.start()
    scale = getattr(orekit.time.TimeScalesFactory, f"get{case.time_scale}")()
    epoch = orekit.time.AbsoluteDate(case.epoch.isoformat(), scale)
    state_m = 1e3 * case.initial_state.astype(np.float64)
    motion = orekit.utils.PVCoordinates(to_java(state_m[:3]), to_java(state_m[3:]))
    orbit = orekit.orbits.CartesianOrbit(motion, orekit_bridge.gcrf(), epoch, 1e9 * case.gm_km3_s2)

    provider = orekit.propagation.ToleranceProvider.getDefaultToleranceProvider(
        settings.tolerance_m
    )
    variables = getattr(orekit.orbits.OrbitType, settings.variables)
    tolerances = provider.getTolerances(orbit, variables)
    integrator = jpype.JClass("org.hipparchus.ode.nonstiff.DormandPrince853Integrator")
    propagator = orekit.propagation.numerical.NumericalPropagator(
        integrator(SHORTEST_STEP_S, settings.longest_step_s, *tolerances)
    )
    propagator.setOrbitType(variables)
    # Only a force on the surface depends on the mass.
    surface = case.solar_pressure or case.drag
    mass_kg = surface.mass_kg if surface else 1.0
    propagator.setInitialState(orekit.propagation.SpacecraftState(orbit).withMass(mass_kg))
    for build in orekit_forces.BUILDERS:
        for force in build(case):
            propagator.addForceModel(force)

    rows = []
    for time_s in case.output_times_s:
        motion = propagator.propagate(epoch.shiftedBy(float(time_s))).getPVCoordinates()
        position_m, velocity_m_s = from_java(motion.getPosition()), from_java(motion.getVelocity())
        rows.append([time_s, *(position_m / 1e3), *(velocity_m_s / 1e3)])
    return Trajectory(np.array(rows, dtype=np.longdouble))
