"""box-wing.csv: Orekit's solar pressure on a box with a Sun-tracking wing, in four attitudes."""

import math
from collections.abc import Iterator
from datetime import datetime, timedelta

import jpype
import numpy as np

import orekit_bridge
from conventions import IERS, SPEED_OF_LIGHT_M_S
from geometry import length, random_direction, tilted
from locations import RADIATION
from orekit_bridge import Java, from_java, gcrf, sun, to_java
from records import POSITION, Record, Vector, vector_cells, vector_of

PATH = RADIATION / "box-wing.csv"
VELOCITY, ACCELERATION = "v{}_km_s", "a{}_m_s2"

SEED = 1
FIRST_EPOCH, LAST_EPOCH = datetime(2000, 1, 1), datetime(2040, 1, 1)
ALTITUDES_KM = (300, 400, 550, 800, 1336, 2000, 5900, 10000, 19100, 20200, 23222, 35786)

SOLAR_FLUX_W_M2 = 1367.0
MASS_KG = 1200.0
X, Y, Z = np.eye(3)
# Outward normal, area in m², absorbed share and specular share. The rest is reflected diffusely.
FACES = (
    (X, 6.0, 0.5, 0.3),
    (-X, 6.0, 0.6, 0.1),
    (Y, 4.0, 0.2, 0.7),
    (-Y, 4.0, 0.3, 0.3),
    (Z, 5.0, 0.9, 0.0),
    (-Z, 5.0, 0.1, 0.2),
)
# The same, with the axis that it turns about in place of the normal.
WING = (Y, 22.0, 0.75, 0.2)

OBLIQUITY_RAD = math.radians(84381.406 / 3600)
ECLIPTIC_POLE = np.array([0.0, -math.sin(OBLIQUITY_RAD), math.cos(OBLIQUITY_RAD)])


def records() -> Iterator[Record]:
    orekit, random = orekit_bridge.start(), np.random.default_rng(SEED)
    earth = orekit.bodies.OneAxisEllipsoid(1e3 * IERS.radius_km["Earth"], 0.0, gcrf())
    pressure = _solar_pressure(earth)

    for name, provider in _attitudes(earth).items():
        for altitude_km in ALTITUDES_KM:
            while True:
                epoch, position_km, velocity_km_s = _random_state(altitude_km, random)
                orbit = orekit_bridge.earth_orbit(epoch, position_km, velocity_km_s)
                attitude = provider.getAttitude(orbit, orbit.getDate(), gcrf())
                state = orekit.propagation.SpacecraftState(orbit, attitude).withMass(MASS_KG)
                if pressure.getLightingRatio(state) == 1:
                    break
            acceleration_m_s2 = from_java(pressure.acceleration(state, pressure.getParameters()))
            yield {
                "attitude": name,
                "epoch_tt": epoch.isoformat(),
                **vector_cells(POSITION, position_km),
                **vector_cells(VELOCITY, velocity_km_s),
                **vector_cells(ACCELERATION, acceleration_m_s2),
            }


def difference(new: Record, stored: Record) -> float:
    """The change in the acceleration, over its size."""
    stored_m_s2 = vector_of(stored, ACCELERATION)
    return length(vector_of(new, ACCELERATION) - stored_m_s2) / length(stored_m_s2)


def _solar_pressure(earth: Java) -> Java:
    orekit = orekit_bridge.start()
    one_sided, no_drag = False, (0.0, 0.0)
    panels = jpype.JClass("java.util.ArrayList")()
    for normal, area_m2, *shares in FACES:
        panels.add(orekit.forces.FixedPanel(to_java(normal), area_m2, one_sided, *no_drag, *shares))
    axis, area_m2, *shares = WING
    panels.add(orekit.forces.PointingPanel(to_java(axis), sun(), area_m2, *no_drag, *shares))

    pressure = orekit.forces.radiation.SolarRadiationPressure(
        1e3 * IERS.astronomical_unit_km,
        SOLAR_FLUX_W_M2 / SPEED_OF_LIGHT_M_S,
        sun(),
        earth,
        orekit.forces.BoxAndSolarArraySpacecraft(panels),
    )
    moon = orekit.bodies.CelestialBodyFactory.getMoon()
    pressure.addOccultingBody(moon, 1e3 * IERS.radius_km["Moon"])
    return pressure


def _attitudes(earth: Java) -> dict[str, Java]:
    orekit = orekit_bridge.start()
    laws = orekit.attitudes
    return {
        "inertial": laws.FrameAlignedProvider(gcrf()),
        # +z to the Earth's centre, +y against the angular momentum.
        "nadir": laws.LofOffset(gcrf(), orekit.frames.LOFType.LVLH_CCSDS),
        # +z to the Sun, +y as near as it can be to the pole of the ecliptic.
        "sun-pointing": laws.CelestialBodyPointed(
            gcrf(), sun(), to_java(ECLIPTIC_POLE), to_java(Z), to_java(Y)
        ),
        # +z to the Earth's centre, the Sun in the x-z plane on the +x side.
        "yaw-steering": laws.YawSteering(
            gcrf(), laws.BodyCenterPointing(gcrf(), earth), sun(), to_java(X)
        ),
    }


def _random_state(
    altitude_km: float, random: np.random.Generator
) -> tuple[datetime, Vector, Vector]:
    """The velocity is off the horizontal, so that an axis along it differs from one along track."""
    span_s = int((LAST_EPOCH - FIRST_EPOCH).total_seconds())
    epoch = FIRST_EPOCH + timedelta(seconds=int(random.integers(span_s)))
    up, distance_km = random_direction(random), IERS.radius_km["Earth"] + altitude_km
    speed_km_s = math.sqrt(IERS.gm_km3_s2["Earth"] / distance_km) * random.uniform(1.02, 1.1)
    heading = tilted(up, random.uniform(87, 93), random)
    return epoch, np.round(distance_km * up, 3), np.round(speed_km_s * heading, 6)
