"""Drag at single states: Jacchia-Roberts and exponential from GMAT, NRLMSISE-00 from Orekit."""

import random
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import gmatpy
import numpy as np

import gmat_drag
import orekit_bridge
import orekit_drag
from air_drag import Weather
from conventions import IERS
from errors import RunError
from locations import REPOSITORY
from records import POSITION, Record, Vector, vector_cells, write_records

FIXTURES = REPOSITORY / "crates/drag/tests/fixtures"
VELOCITY, FORCE = "v{}_km_s", "force_{}_n"
# Both sides of the boundaries of Jacchia-Roberts. Higher up, GMAT loses its digits to rounding.
HEIGHTS_KM = (
    *(100.5, 105, 115, 124, 126, 140, 170, 199, 201, 260),
    *(330, 420, 499, 501, 650, 850, 1000, 1250, 1500, 2000),
)
# So great that gravity is lost in the rounding of GMAT's total acceleration.
GMAT_AREA_M2 = 1e30
FIRST_DAY, LAST_DAY = datetime(1975, 1, 1), datetime(2026, 1, 1)
STORMS = (datetime(1989, 3, 13), datetime(2003, 10, 29), datetime(2024, 5, 10))


@dataclass(frozen=True)
class Point:
    epoch_utc: datetime
    position_km: Vector
    velocity_km_s: Vector
    weather: Weather

    def record(self, model: str, force_n: Vector) -> Record:
        """The force is that on 1 m2 with a Cd of 1."""
        weather = map(str, self.weather or ("", "", ""))
        return {
            "model": model,
            "epoch_utc": self.epoch_utc.isoformat(),
            **dict(zip(("f107", "f107a", "kp"), weather, strict=True)),
            **vector_cells(POSITION, self.position_km),
            **vector_cells(VELOCITY, self.velocity_km_s),
            **vector_cells(FORCE, force_n, ".9e"),
        }


def points(name: str, rounds: int, *, constant_weather: bool) -> Iterator[Point]:
    """Random places and times at each height. A quarter of the times are in great storms."""
    chance = random.Random(name)
    for height_km in HEIGHTS_KM * rounds:
        epoch = FIRST_DAY + (LAST_DAY - FIRST_DAY) * chance.random()
        if chance.random() < 1 / 4:
            epoch = chance.choice(STORMS) + timedelta(days=3 * chance.random())
        up, ahead = (np.array([chance.gauss() for _ in range(3)]) for _ in range(2))
        up, ahead = up / np.linalg.norm(up), ahead / np.linalg.norm(ahead)
        radius_km = IERS.radius_km["Earth"] * (1 - IERS.earth_flattening * up[2] ** 2) + height_km
        f107a = chance.randint(65, 250)
        weather = (f107a + chance.randint(-10, 50), f107a, chance.randint(1, 90) / 10)
        yield Point(
            epoch.replace(microsecond=0),
            np.round(radius_km * up, 3),
            np.round(7.5 * ahead, 3),
            weather if constant_weather else None,
        )


def gmat_force_n(model: str, point: Point) -> Vector:
    state = [*map(float, point.position_km), *map(float, point.velocity_km_s)]
    names = ("X", "Y", "Z", "VX", "VY", "VZ", "DryMass", "Cd", "DragArea")
    values = [*state, 1.0, 1.0, GMAT_AREA_M2]
    statements = [
        "Create Spacecraft Sat",
        "Sat.DateFormat = UTCGregorian",
        f"Sat.Epoch = '{point.epoch_utc:%d %b %Y %H:%M:%S}.000'",
        *(f"Sat.{name} = {value!r}" for name, value in zip(names, values, strict=True)),
        "Create ForceModel Forces",
        "Forces.PrimaryBodies = {Earth}",
        *gmat_drag.statements(model, point.weather),
        "Create Propagator Prop",
        "Prop.FM = Forces",
        "BeginMissionSequence",
    ]
    with tempfile.TemporaryDirectory() as folder, gmatpy.native_session() as gmat:
        script = Path(folder, "point.script")
        script.write_text("".join(f"{statement};\n" for statement in statements))
        if not gmat.LoadScript(str(script)):
            raise RunError(f"GMAT refuses the script of {point}")
        propagator = gmat.GetObject("Prop")
        gmat.Initialize()
        propagator.AddPropObject(gmat.GetObject("Sat"))
        propagator.PrepareInternals()
        dynamics = propagator.GetODEModel()
        if not dynamics.GetDerivatives(state):
            raise RunError(f"GMAT gives no acceleration at {point}")
        acceleration_km_s2: Vector = np.array(dynamics.GetDerivativeArray()[3:])
    return 1e3 / GMAT_AREA_M2 * acceleration_km_s2


def gmat_records() -> Iterator[Record]:
    for name, rounds, constant_weather in (
        ("jacchia-roberts", 4, True),
        ("jacchia-roberts", 4, False),
        ("exponential", 2, False),
    ):
        for point in points(
            f"{name} {constant_weather}", rounds, constant_weather=constant_weather
        ):
            yield point.record(name, gmat_force_n(name, point))


def orekit_records() -> Iterator[Record]:
    orekit = orekit_bridge.start()
    for name, constant_weather in (("daily", False), ("three-hourly", False), ("daily", True)):
        for point in points(f"{name} {constant_weather}", 3, constant_weather=constant_weather):
            air = orekit_drag.atmosphere(point.weather, three_hourly=name == "three-hourly")
            force = orekit.forces.drag.DragForce(air, orekit.forces.drag.IsotropicDrag(1.0, 1.0))
            utc = orekit.time.TimeScalesFactory.getUTC()
            date = orekit.time.AbsoluteDate(point.epoch_utc.isoformat(), utc)
            motion = orekit.utils.AbsolutePVCoordinates(
                orekit_bridge.gcrf(),
                date,
                orekit_bridge.to_java(1e3 * point.position_km),
                orekit_bridge.to_java(1e3 * point.velocity_km_s),
            )
            state = orekit.propagation.SpacecraftState(motion).withMass(1.0)
            acceleration = force.acceleration(state, force.getParameters())
            yield point.record(name, orekit_bridge.from_java(acceleration))


if __name__ == "__main__":
    write_records(FIXTURES / "gmat.csv", list(gmat_records()))
    write_records(FIXTURES / "orekit.csv", list(orekit_records()))
