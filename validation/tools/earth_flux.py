"""earth-radiation.csv: Knocke's net flux vectors and irradiances, at the states that it lists."""

from collections.abc import Iterator

import knocke
from ephemeris import since_j2000_s
from geometry import length
from locations import RADIATION
from records import POSITION, Record, Vector, epoch_of, read_records, vector_cells, vector_of

PATH = RADIATION / "earth-radiation.csv"
RINGS = 500
ALBEDO, INFRARED = "albedo_{}_w_m2", "infrared_{}_w_m2"
IRRADIANCES = ("albedo_w_m2", "infrared_w_m2")
NUMBER_FORMAT = ".6e"


def records(rings: int = RINGS) -> Iterator[Record]:
    for stored in read_records(PATH):
        rays = knocke.rays(since_j2000_s(epoch_of(stored)), vector_of(stored, POSITION), rings)
        yield {
            **stored,
            **vector_cells(ALBEDO, rays.albedo_w_m2 @ rays.directions, NUMBER_FORMAT),
            **vector_cells(INFRARED, rays.infrared_w_m2 @ rays.directions, NUMBER_FORMAT),
            "albedo_w_m2": format(rays.albedo_w_m2.sum(), NUMBER_FORMAT),
            "infrared_w_m2": format(rays.infrared_w_m2.sum(), NUMBER_FORMAT),
        }


def net_flux_w_m2(record: Record) -> Vector:
    return vector_of(record, ALBEDO) + vector_of(record, INFRARED)


def irradiance_w_m2(record: Record) -> float:
    return sum(float(record[column]) for column in IRRADIANCES)


def difference(new: Record, stored: Record) -> float:
    """The largest change in a flux, over the row's total irradiance."""
    changes_w_m2 = [
        *(length(vector_of(new, flux) - vector_of(stored, flux)) for flux in (ALBEDO, INFRARED)),
        *(abs(float(new[column]) - float(stored[column])) for column in IRRADIANCES),
    ]
    return max(changes_w_m2) / irradiance_w_m2(stored)
