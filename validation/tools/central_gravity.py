"""A scenario's tables for the central body's field, its tides and relativity."""

from dataclasses import dataclass
from pathlib import Path

from locations import package_file
from table import Table

GMAT_FIELDS = ("JGM2", "JGM3", "EGM96")


@dataclass(frozen=True)
class Field:
    # As the scenario gives it.
    name: str
    # For a built-in name, GMAT's copy.
    path: Path
    degree: int
    order: int
    gm_km3_s2: float


@dataclass(frozen=True)
class SolidTides:
    pole_tide: bool


@dataclass(frozen=True)
class OceanTides:
    path: Path
    degree: int
    order: int
    pole_tide: bool


@dataclass(frozen=True)
class Relativity:
    lense_thirring: bool
    de_sitter: bool


@dataclass(frozen=True)
class CentralGravity:
    field: Field | None
    solid_tides: SolidTides | None
    ocean_tides: OceanTides | None
    relativity: Relativity | None

    def __bool__(self) -> bool:
        """Whether there is more than the point mass."""
        return any((self.field, self.solid_tides, self.ocean_tides, self.relativity))


def read_central_gravity(forces: Table, folder: Path) -> CentralGravity:
    field = solid_tides = ocean_tides = relativity = None
    if "gravity" in forces:
        field = _read_field(forces.table("gravity"), folder)
    if "solid_tides" in forces:
        solid_tides = SolidTides(forces.table("solid_tides").flag("pole_tide", default=True))
    if "ocean_tides" in forces:
        table = forces.table("ocean_tides")
        path = _existing(table, "file", folder / table.text("file"))
        ocean_tides = OceanTides(path, *_read_size(table), table.flag("pole_tide", default=True))
    if "relativity" in forces:
        table = forces.table("relativity")
        relativity = Relativity(
            table.flag("lense_thirring", default=False), table.flag("de_sitter", default=False)
        )
    return CentralGravity(field, solid_tides, ocean_tides, relativity)


def _read_size(table: Table) -> tuple[int, int]:
    degree = table.number("degree")
    order = table.number("order", degree)
    if not (degree.is_integer() and order.is_integer() and 0 <= order <= degree):
        raise table.error("degree", "and the order must be whole, and the order no higher")
    return int(degree), int(order)


def _existing(table: Table, key: str, path: Path) -> Path:
    if not path.is_file():
        raise table.error(key, f"names {path}, which is not a file")
    return path.resolve()


def _read_field(table: Table, folder: Path) -> Field:
    name = table.text("field")
    if name in GMAT_FIELDS:
        path = package_file("gmatpy", f"data/gravity/earth/{name}.cof")
    else:
        path = _existing(table, "field", folder / name)
    with path.open(encoding="latin-1") as file:
        for line in file:
            if line.startswith(("POTFIELD", "earth_gravity_constant")):
                gm_m3_s2 = float(line[14:].split()[1])
                return Field(name, path, *_read_size(table), gm_m3_s2 / 1e9)
    raise table.error("field", "must be a .cof or a .gfc file")
