"""Unit vectors, given and drawn at random."""

import numpy as np

from records import Vector


def length(vector: Vector) -> float:
    return float(np.linalg.norm(vector))


def unit(vector: Vector) -> Vector:
    return vector / length(vector)


def random_direction(random: np.random.Generator) -> Vector:
    return unit(random.normal(size=3))


def tilted(axis: Vector, angle_deg: float, random: np.random.Generator) -> Vector:
    """A unit vector at the given angle from the unit vector `axis`, toward a random side."""
    side = unit(np.cross(axis, random_direction(random)))
    angle_rad = np.radians(angle_deg)
    return unit(np.cos(angle_rad) * axis + np.sin(angle_rad) * side)
