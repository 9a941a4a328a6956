"""The drag of a scenario."""

from dataclasses import dataclass

from table import Table

MODELS = ("nrlmsise00", "jacchia-roberts", "exponential")
# F10.7, its 81-day mean and Kp, or None for observed weather.
type Weather = tuple[float, float, float] | None


@dataclass(frozen=True)
class Drag:
    """On a sphere."""

    mass_kg: float
    area_m2: float
    cd: float
    model: str
    weather: Weather
    three_hourly: bool


def read_drag(forces: Table, spacecraft: Table, mass_kg: float) -> Drag | None:
    if "drag" not in forces:
        # These keys are allowed, and have no effect.
        for key in ("drag_area_m2", "cd"):
            spacecraft.number(key, 0.0)
        return None
    if mass_kg <= 0:
        raise spacecraft.error("mass_kg", "must be given, and positive")

    drag = forces.table("drag")
    model = drag.choice("model", MODELS, "nrlmsise00")
    weather = None
    if model != "exponential" and "f107" in drag:
        weather = (drag.number("f107"), drag.number("f107a"), drag.number("kp"))
    three_hourly = (
        model == "nrlmsise00"
        and drag.choice("ap_mode", ("daily", "three-hourly"), "daily") == "three-hourly"
    )
    area_m2, cd = spacecraft.number("drag_area_m2"), spacecraft.number("cd")
    return Drag(mass_kg, area_m2, cd, model, weather, three_hourly)
