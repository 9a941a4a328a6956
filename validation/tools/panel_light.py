"""panel-light.csv: the force of Knocke's albedo and infrared on a one-sided flat panel."""

import math
from collections.abc import Iterator
from datetime import datetime, timedelta

import numpy as np

import ephemeris
import knocke
from conventions import SPEED_OF_LIGHT_M_S
from geometry import length, tilted, unit
from locations import RADIATION
from records import POSITION, Record, Vector, vector_cells, vector_of

PATH = RADIATION / "panel-light.csv"
RINGS = 1000
NORMAL, ALBEDO, INFRARED = "n{}", "albedo_{}_n", "infrared_{}_n"
NUMBER_FORMAT = ".7e"

AREA_M2, SPECULAR, DIFFUSE = 1.0, 0.3, 0.2

SEED = 1
FIRST_EPOCH, SPAN_H = datetime(2005, 1, 1), 20 * 8766
ALTITUDES_KM = (200, 400, 800, 1500, 5900, 20200, 35786, 380000)
# Bounds of the angle at the Earth's centre between the Sun and the spacecraft, taken in turn. There
# are three of these and five tilts, so every tilt meets every kind of lighting.
SUN_ANGLES_DEG = ((0, 50), (86, 94), (50, 85))


def records(rings: int = RINGS) -> Iterator[Record]:
    random = np.random.default_rng(SEED)
    settings = [
        (altitude_km, tilt_deg)
        for altitude_km in ALTITUDES_KM
        for tilt_deg in _tilts_deg(altitude_km)
    ]
    for row, (altitude_km, tilt_deg) in enumerate(settings):
        epoch = FIRST_EPOCH + timedelta(hours=int(random.integers(SPAN_H)))
        tt_s = ephemeris.since_j2000_s(epoch)
        sun_angle_deg = random.uniform(*SUN_ANGLES_DEG[row % len(SUN_ANGLES_DEG)])
        up = tilted(unit(ephemeris.sun_from_earth_km(tt_s)), sun_angle_deg, random)
        position_km = np.round((knocke.EARTH_RADIUS_KM + altitude_km) * up, 3)
        normal = tilted(-unit(position_km), tilt_deg, random)

        albedo_n, infrared_n = forces_n(knocke.rays(tt_s, position_km, rings), normal)
        yield {
            "epoch_tt": epoch.isoformat(),
            **vector_cells(POSITION, position_km),
            **vector_cells(NORMAL, normal),
            **vector_cells(ALBEDO, albedo_n, NUMBER_FORMAT),
            **vector_cells(INFRARED, infrared_n, NUMBER_FORMAT),
        }


def forces_n(rays: knocke.Rays, normal: Vector) -> tuple[Vector, Vector]:
    """Of the albedo, and of the infrared."""
    cosines = np.maximum(-rays.directions @ normal, 0)[:, None]
    recoils = 2 * (SPECULAR * cosines + DIFFUSE / 3) * normal
    pushes = AREA_M2 / SPEED_OF_LIGHT_M_S * cosines * ((1 - SPECULAR) * rays.directions - recoils)
    return rays.albedo_w_m2 @ pushes, rays.infrared_w_m2 @ pushes


def difference(new: Record, stored: Record) -> float:
    """The larger change in a force, over the sum of the sizes of both."""
    forces = (ALBEDO, INFRARED)
    change_n = max(length(vector_of(new, force) - vector_of(stored, force)) for force in forces)
    return change_n / sum(length(vector_of(stored, force)) for force in forces)


def _tilts_deg(altitude_km: float) -> tuple[float, ...]:
    """Angles of the normal from the nadir. In the last three the panel's plane cuts the disc."""
    limb_deg = math.degrees(math.asin(1 / (1 + altitude_km / knocke.EARTH_RADIUS_KM)))
    return 0, 0.7 * (90 - limb_deg), 90 - limb_deg / 2, 90, 90 + limb_deg / 2
