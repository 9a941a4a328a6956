"""The impulses and burns of a case."""

from collections.abc import Callable
from dataclasses import dataclass

from table import Table

AXES = ("inertial", "VNB", "RIC")


@dataclass(frozen=True)
class Manoeuvre:
    start_s: float
    # Zero for an impulse.
    duration_s: float
    axes: str
    # In m/s for an impulse, and in newtons for a burn.
    vector: list[float]
    isp_s: float | None


@dataclass(frozen=True)
class Manoeuvres:
    mass_kg: float
    in_order: list[Manoeuvre]


def read_manoeuvres(
    scenario: Table, spacecraft: Table, read_seconds: Callable[[Table, str], float]
) -> Manoeuvres | None:
    found = [
        Manoeuvre(
            start_s=read_seconds(table, "elapsed"),
            duration_s=read_seconds(table, "duration") if kind == "burns" else 0.0,
            axes=table.choice("axes", AXES, ""),
            vector=table.vector(key),
            isp_s=table.number("isp_s") if "isp_s" in table else None,
        )
        for kind, key in (("impulses", "delta_v_m_s"), ("burns", "thrust_n"))
        for table in scenario.tables(kind)
    ]
    if not found:
        return None
    return Manoeuvres(spacecraft.number("mass_kg"), sorted(found, key=lambda it: it.start_s))
