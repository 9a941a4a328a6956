"""The Earth's reflected and emitted light (Knocke, Ries and Tapley 1988), as a bundle of rays.

The sum runs over the directions in which the spacecraft sees the Earth, on a grid that takes no
notice of the terminator. It is slow, and leaves little room for a mistake in the geometry.
"""

import functools
import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

import ephemeris
from conventions import IERS
from errors import OutsideModelError
from geometry import length, unit
from records import Vector

SOLAR_FLUX_W_M2 = 1367.0
EARTH_RADIUS_KM = IERS.radius_km["Earth"]
SEASON_START_TT_S = ephemeris.since_j2000_s(datetime(1981, 12, 22))
YEAR_S = 365.25 * ephemeris.DAY_S
# Coefficients of the Legendre polynomials of the sine of latitude. The second follows the season.
ALBEDO = (0.34, 0.10, 0.29)
EMISSIVITY = (0.68, -0.07, -0.18)
AZIMUTHS_PER_RING = 3


@dataclass(frozen=True)
class Rays:
    # Unit vectors along which the light travels, a row a ray.
    directions: NDArray[np.float64]
    # The irradiance that each ray brings to a surface square to it.
    albedo_w_m2: NDArray[np.float64]
    infrared_w_m2: NDArray[np.float64]


def rays(tt_s: float, position_km: Vector, rings: int) -> Rays:
    """The light at a position in GCRF, from `rings` cones of directions about the nadir."""
    directions, solid_angles_sr, normals = _view(position_km, rings)

    sun_km = ephemeris.sun_from_earth_km(tt_s)
    sunlight_w_m2 = SOLAR_FLUX_W_M2 * (IERS.astronomical_unit_km / length(sun_km)) ** 2
    zenith_cosines = np.maximum(normals @ unit(sun_km), 0)

    season = math.cos(2 * math.pi * (tt_s - SEASON_START_TT_S) / YEAR_S)
    latitude_sines = normals @ ephemeris.pole_of_date(tt_s)
    albedo, emissivity = (
        mean + seasonal * season * latitude_sines + polar * (1.5 * latitude_sines**2 - 0.5)
        for mean, seasonal, polar in (ALBEDO, EMISSIVITY)
    )

    # The radiance of a Lambertian surface is its exitance over pi.
    scale_w_m2 = sunlight_w_m2 * solid_angles_sr / math.pi
    return Rays(directions, scale_w_m2 * albedo * zenith_cosines, scale_w_m2 * emissivity / 4)


def _view(
    position_km: Vector, rings: int
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """Each ray's direction of travel, its solid angle, and the ground's normal where it starts."""
    distance_km, up = length(position_km), unit(position_km)
    if distance_km <= EARTH_RADIUS_KM:
        raise OutsideModelError("the orbit hit the surface")

    # The ground point moves as the square root of the angle from the limb, so the nodes are spaced
    # in that root.
    roots, weights = _gauss_legendre(rings)
    limb_rad = math.asin(EARTH_RADIUS_KM / distance_km)
    nadir_angles_rad = limb_rad * (1 - roots**2)
    sines, cosines = np.sin(nadir_angles_rad), np.cos(nadir_angles_rad)
    ring_solid_angles_sr = 2 * math.pi * sines * 2 * limb_rad * roots * weights
    half_chords_km = np.sqrt(np.maximum(EARTH_RADIUS_KM**2 - (distance_km * sines) ** 2, 0))
    ranges_km = distance_km * cosines - half_chords_km

    azimuths = AZIMUTHS_PER_RING * rings
    azimuths_rad = 2 * math.pi * (np.arange(azimuths) + 0.5) / azimuths
    # Any axis that no position lies along will do.
    first = unit(np.cross([0.3, 0.1, 1.0], up))
    second = np.cross(up, first)
    sideways = np.outer(np.cos(azimuths_rad), first) + np.outer(np.sin(azimuths_rad), second)

    directions = cosines[:, None, None] * up - sines[:, None, None] * sideways
    normals = (position_km - ranges_km[:, None, None] * directions) / EARTH_RADIUS_KM
    solid_angles_sr = np.repeat(ring_solid_angles_sr / azimuths, azimuths)
    return directions.reshape(-1, 3), solid_angles_sr, normals.reshape(-1, 3)


@functools.cache
def _gauss_legendre(count: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2
