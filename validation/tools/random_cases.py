"""Seeded random scenarios of the kinds that strain a propagator."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from random import Random

from conventions import IERS

EARTH_RADIUS_KM = IERS.radius_km["Earth"]
MOON_RADIUS_KM = IERS.radius_km["Moon"]
FIRST_EPOCH, LAST_EPOCH = datetime(1990, 2, 1), datetime(2050, 12, 1)
# Days of central solar eclipses, when the Moon's shadow sweeps the space around the Earth.
SOLAR_ECLIPSES = (
    datetime(1991, 7, 11),
    datetime(1999, 8, 11),
    datetime(2009, 7, 22),
    datetime(2017, 8, 21),
    datetime(2023, 10, 14),
    datetime(2027, 8, 2),
    datetime(2045, 8, 12),
)


@dataclass
class Draft:
    epoch: datetime
    time_scale: str
    conventions: str
    area_to_mass_m2_kg: float
    cr: float
    third_bodies: list[str]
    orbit: dict[str, float]
    center: str = "Earth"
    duration_days: int = 24
    srp: dict[str, object] = field(default_factory=dict)

    def shape(self, periapsis_km: float, eccentricity: float) -> None:
        self.orbit |= {"sma_km": periapsis_km / (1 - eccentricity), "ecc": eccentricity}

    def to_toml(self) -> str:
        mass_kg = 100.0
        tables: dict[str, dict[str, object]] = {
            "": {
                "epoch": f"{self.epoch.isoformat(timespec='seconds')} {self.time_scale}",
                "duration": f"{self.duration_days} days",
                "conventions": self.conventions,
            },
            "orbit": {"center": self.center, **self.orbit},
            "spacecraft": {
                "mass_kg": mass_kg,
                "srp_area_m2": mass_kg * self.area_to_mass_m2_kg,
                "cr": self.cr,
            },
            "forces.third_body": {"bodies": self.third_bodies},
            "forces.srp": self.srp,
            "output": {"step": "6 h"},
        }
        if not self.third_bodies:
            del tables["forces.third_body"]
        lines = []
        for name, entries in tables.items():
            if name:
                lines += ["", f"[{name}]"]
            for key, value in entries.items():
                # JSON spells these values as TOML does.
                spelling = json.dumps(round(value, 6) if isinstance(value, float) else value)
                lines.append(f"{key} = {spelling}")
        return "\n".join(lines) + "\n"


def low(draft: Draft, random: Random) -> None:
    draft.shape(EARTH_RADIUS_KM + random.uniform(250, 1500), random.uniform(0, 0.03))


def medium(draft: Draft, random: Random) -> None:
    draft.shape(random.uniform(8000, 26000), random.uniform(0, 0.4))


def geostationary(draft: Draft, random: Random) -> None:
    draft.shape(random.uniform(42100, 42200), random.uniform(0, 0.002))
    draft.orbit["inc_deg"] = random.uniform(0, 5)
    # Within a month of an equinox, so that most runs meet an eclipse season or one of its ends.
    equinox = datetime(draft.epoch.year, random.choice([3, 9]), 21)
    draft.epoch = equinox + timedelta(days=random.uniform(-42, 18))


def eccentric(draft: Draft, random: Random) -> None:
    draft.shape(EARTH_RADIUS_KM + random.uniform(500, 4000), 1 - _log_uniform(random, 0.03, 0.3))


def light(draft: Draft, random: Random) -> None:
    draft.shape(random.uniform(9000, 30000), random.uniform(0, 0.1))
    draft.area_to_mass_m2_kg = random.uniform(5, 50)


def grazing(draft: Draft, random: Random) -> None:
    """A polar orbit whose plane the Sun leaves or nears, so that eclipses end or begin."""
    radius_km = random.uniform(6900, 12000)
    draft.shape(radius_km, random.uniform(0, 0.002))
    # At the March equinox the Sun is on the x axis, so the node is its angle from a polar plane.
    draft.epoch = datetime(draft.epoch.year, 3, 20) + timedelta(days=random.uniform(0, 1))
    limit_deg = math.degrees(math.asin(EARTH_RADIUS_KM / radius_km))
    node_deg = (random.choice([-1, 1]) * limit_deg + random.uniform(2, 15)) % 360
    draft.orbit |= {"inc_deg": random.uniform(89, 91), "raan_deg": node_deg}


def lunar(draft: Draft, random: Random) -> None:
    draft.center, draft.third_bodies = "Moon", ["Sun", "Earth"]
    draft.shape(MOON_RADIUS_KM + _log_uniform(random, 100, 4000), random.uniform(0, 0.3))


def moon_shadow(draft: Draft, random: Random) -> None:
    draft.shape(random.uniform(8000, 20000), random.uniform(0, 0.1))
    draft.epoch = random.choice(SOLAR_ECLIPSES) - timedelta(days=random.uniform(1, 8))
    draft.third_bodies = ["Sun", "Moon"]
    draft.srp["shadow_bodies"] = ["Earth", "Moon"]


def oblate(draft: Draft, random: Random) -> None:
    low(draft, random)
    draft.srp["oblate"] = True


def backward(draft: Draft, random: Random) -> None:
    random.choice([low, medium, eccentric])(draft, random)
    draft.duration_days = -24


KINDS: tuple[Callable[[Draft, Random], None], ...] = (
    low,
    medium,
    geostationary,
    eccentric,
    light,
    grazing,
    lunar,
    moon_shadow,
    oblate,
    backward,
)


def random_case(seed: int, index: int) -> tuple[str, str]:
    """A name and a scenario's text. The kinds take turns, and no case depends on another."""
    random = Random(f"{seed} {index}")
    kind = KINDS[index % len(KINDS)]
    draft = Draft(
        epoch=FIRST_EPOCH + random.random() * (LAST_EPOCH - FIRST_EPOCH),
        time_scale=random.choice(["UTC", "TAI", "TT"]),
        conventions=random.choice(["iers", "gmat"]),
        area_to_mass_m2_kg=_log_uniform(random, 0.005, 0.5),
        cr=random.uniform(1, 2),
        third_bodies=random.choice([[], ["Sun", "Moon"], ["Sun", "Moon", "Venus", "Jupiter"]]),
        orbit={
            "sma_km": math.nan,
            "ecc": math.nan,
            "inc_deg": random.uniform(0, 180),
            **{key: random.uniform(0, 360) for key in ("raan_deg", "aop_deg", "ta_deg")},
        },
    )
    kind(draft, random)
    return f"{seed}-{index:03}-{kind.__name__.replace('_', '-')}", draft.to_toml()


def _log_uniform(random: Random, least: float, most: float) -> float:
    return math.exp(random.uniform(math.log(least), math.log(most)))
