"""Times one evaluation of Orekit's KnockeRediffusedForceModel."""

import math
import statistics
import time
from dataclasses import dataclass

import numpy as np

import earth_flux
import orekit_bridge
from geometry import length, unit
from knocke import EARTH_RADIUS_KM, SOLAR_FLUX_W_M2
from measurement import best_of
from orekit_bridge import Java
from records import POSITION, Record, epoch_of, vector_of

WARM_UP_S = 5.0
WARM_UP_RESOLUTION_DEG = 5.0


@dataclass(frozen=True)
class Evaluation:
    mean_s: float
    # The error of the net flux vector over the irradiance, on the row where that is largest.
    worst_error: float


class Timer:
    def __init__(self, records: list[Record], repeats: int) -> None:
        self._records, self._repeats = records, repeats
        self._states = [_state(record) for record in records]

        # The central attraction is called in the same way, and costs next to nothing in Java.
        idle = orekit_bridge.start().forces.gravity.NewtonianAttraction(1.0)
        model = _model(WARM_UP_RESOLUTION_DEG)
        deadline_s = math.inf
        while time.perf_counter() < deadline_s:
            self._mean_call_s(model)
            self._mean_call_s(idle)
            # The first pass reads the ephemeris, so the warm-up counts from its end.
            deadline_s = min(deadline_s, time.perf_counter() + WARM_UP_S)
        self.call_overhead_s = self._mean_call_s(idle)

    def measure(self, resolution_deg: float) -> Evaluation:
        model = _model(resolution_deg)
        worst_error = max(
            _error(model, state, record)
            for state, record in zip(self._states, self._records, strict=True)
        )
        return Evaluation(self._mean_call_s(model) - self.call_overhead_s, worst_error)

    def _mean_call_s(self, model: Java) -> float:
        return statistics.fmean(_best_call_s(model, state, self._repeats) for state in self._states)


def _best_call_s(model: Java, state: Java, repeats: int) -> float:
    acceleration, parameters = model.acceleration, model.getParameters()
    # Orekit keeps the ephemeris in a cache. Along an orbit, the date would already be in it.
    orekit_bridge.sun().getPosition(state.getDate(), state.getFrame())
    return best_of(repeats, lambda: acceleration(state, parameters))[1]


def _error(model: Java, state: Java, record: Record) -> float:
    pressure_pa = orekit_bridge.from_java(model.acceleration(state, model.getParameters()))
    # Orekit's solar pressure at 1 AU is fixed, at 1367.2 W/m². That is not counted as an error.
    flux_w_m2 = pressure_pa * SOLAR_FLUX_W_M2 / float(model.ES_COEFF)
    return length(flux_w_m2 - earth_flux.net_flux_w_m2(record)) / earth_flux.irradiance_w_m2(record)


def _model(resolution_deg: float) -> Java:
    """On a black sphere of 1 m², so that the acceleration of 1 kg is the pressure."""
    radiation = orekit_bridge.start().forces.radiation
    return radiation.KnockeRediffusedForceModel(
        orekit_bridge.sun(),
        radiation.IsotropicRadiationSingleCoefficient(1.0, 1.0),
        1e3 * EARTH_RADIUS_KM,
        math.radians(resolution_deg),
    )


def _state(record: Record) -> Java:
    position_km = vector_of(record, POSITION)
    # The force on a sphere does not depend on the velocity.
    velocity_km_s = unit(np.cross([0.0, 0.0, 1.0], position_km))
    orbit = orekit_bridge.earth_orbit(epoch_of(record), position_km, velocity_km_s)
    return orekit_bridge.start().propagation.SpacecraftState(orbit).withMass(1.0)
