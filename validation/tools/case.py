"""The part of the scenario format that the reference engines can run."""

import math
import tomllib
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from air_drag import Drag, read_drag
from central_gravity import CentralGravity, read_central_gravity
from conventions import CONVENTIONS, NAIF_IDS, SPEED_OF_LIGHT_M_S, Conventions
from errors import ScenarioError
from manoeuvres import Manoeuvres, read_manoeuvres
from table import Table

SECONDS_PER_UNIT = {"s": 1, "min": 60, "h": 3600, "day": 86400, "days": 86400}
TIME_SCALES = ("UTC", "TAI", "TT", "TDB", "GPS")
SHADOW_SHAPES = ("conical", "cylindrical", "none")


@dataclass(frozen=True)
class SolarPressure:
    mass_kg: float
    area_m2: float
    cr: float
    flux_w_m2: float
    shadow: str
    shadow_bodies: tuple[str, ...]
    oblate: bool

    @property
    def acceleration_at_1_au_km_s2(self) -> float:
        return self.flux_w_m2 / SPEED_OF_LIGHT_M_S * self.cr * self.area_m2 / self.mass_kg / 1e3


@dataclass(frozen=True)
class EarthRadiation:
    """Knocke's model, on a sphere."""

    mass_kg: float
    area_m2: float
    cr: float

    @property
    def acceleration_at_1_w_m2_km_s2(self) -> float:
        return self.cr * self.area_m2 / self.mass_kg / SPEED_OF_LIGHT_M_S / 1e3


@dataclass(frozen=True)
class Case:
    epoch: datetime
    time_scale: str
    duration_s: float
    output_step_s: float
    conventions: Conventions
    center: str
    # Of the centre. A gravity field brings its own.
    gm_km3_s2: float
    gravity: CentralGravity
    # Position in km, then velocity in km/s.
    initial_state: NDArray[np.longdouble]
    third_bodies: tuple[str, ...]
    solar_pressure: SolarPressure | None
    earth_radiation: EarthRadiation | None
    drag: Drag | None
    manoeuvres: Manoeuvres | None = None

    @property
    def output_times_s(self) -> NDArray[np.float64]:
        """Both ends are included, even when the step does not divide the duration."""
        span_s = abs(self.duration_s)
        times_s = np.append(np.arange(0.0, span_s - 1e-9, self.output_step_s), span_s)
        return np.asarray(math.copysign(1, self.duration_s) * times_s, dtype=np.float64)


def read_case(path: Path) -> Case:
    try:
        scenario = Table(tomllib.loads(path.read_text()))
    except (OSError, UnicodeDecodeError, tomllib.TOMLDecodeError) as error:
        raise ScenarioError(str(error)) from error

    epoch, time_scale = _read_epoch(scenario)
    conventions = CONVENTIONS[scenario.choice("conventions", CONVENTIONS, "iers")]
    orbit, forces, output = (scenario.table(key) for key in ("orbit", "forces", "output"))
    center = orbit.choice("center", conventions.radius_km, "Earth")

    third_bodies: tuple[str, ...] = ()
    if "third_body" in forces:
        others = [name for name in NAIF_IDS if name != center]
        third_bodies = forces.table("third_body").choices("bodies", others)

    spacecraft = scenario.table("spacecraft")
    manoeuvres = read_manoeuvres(scenario, spacecraft, _read_seconds)
    mass_kg = spacecraft.number("mass_kg", 0.0)
    solar_pressure, earth_radiation = _read_radiation(
        forces, spacecraft, mass_kg, conventions, center
    )
    gravity = read_central_gravity(forces, path.parent)
    gm_km3_s2 = gravity.field.gm_km3_s2 if gravity.field else conventions.gm_km3_s2[center]
    case = Case(
        epoch=epoch,
        time_scale=time_scale,
        duration_s=_read_seconds(scenario, "duration"),
        output_step_s=_read_seconds(output, "step"),
        conventions=conventions,
        center=center,
        gm_km3_s2=gm_km3_s2,
        gravity=gravity,
        initial_state=_read_state(orbit, gm_km3_s2),
        third_bodies=third_bodies,
        solar_pressure=solar_pressure,
        earth_radiation=earth_radiation,
        drag=read_drag(forces, spacecraft, mass_kg),
        manoeuvres=manoeuvres,
    )
    scenario.refuse_unread()
    if case.output_step_s <= 0:
        raise output.error("step", "must be positive")
    return case


def _read_epoch(scenario: Table) -> tuple[datetime, str]:
    text = scenario.text("epoch")
    complaint = scenario.error("epoch", f'must look like "2024-03-01T00:00:00 UTC", not "{text}"')
    stamp, _, time_scale = text.partition(" ")
    try:
        epoch = datetime.fromisoformat(stamp)
    except ValueError:
        raise complaint from None
    if time_scale not in TIME_SCALES or epoch.tzinfo is not None:
        raise complaint
    return epoch, time_scale


def _read_seconds(table: Table, key: str) -> float:
    text = table.text(key)
    try:
        count, unit = text.split()
        seconds = float(count) * SECONDS_PER_UNIT[unit]
    except (ValueError, KeyError):
        seconds = math.nan
    if not math.isfinite(seconds):
        raise table.error(key, f'must look like "90 min" or "24 days", not "{text}"')
    return seconds


def _read_radiation(
    forces: Table, spacecraft: Table, mass_kg: float, conventions: Conventions, center: str
) -> tuple[SolarPressure | None, EarthRadiation | None]:
    spacecraft_keys = ("srp_area_m2", "cr")
    if "srp" not in forces and "earth_radiation" not in forces:
        # These keys are allowed, and have no effect.
        for key in spacecraft_keys:
            spacecraft.number(key, 0.0)
        return None, None

    area_m2, cr = map(spacecraft.number, spacecraft_keys)
    if mass_kg <= 0:
        raise spacecraft.error("mass_kg", "must be given, and positive")

    earth_radiation = None
    if "earth_radiation" in forces:
        forces.table("earth_radiation").choice("model", ("knocke",), "knocke")
        earth_radiation = EarthRadiation(mass_kg, area_m2, cr)
    if "srp" not in forces:
        return None, earth_radiation

    srp = forces.table("srp")
    shadow = srp.choice("shadow", SHADOW_SHAPES, "conical")
    opaque = [name for name in conventions.radius_km if name != "Sun"]
    shadow_bodies = srp.choices("shadow_bodies", opaque, [] if center == "Sun" else [center])
    solar_pressure = SolarPressure(
        mass_kg=mass_kg,
        area_m2=area_m2,
        cr=cr,
        flux_w_m2=srp.number("flux_w_m2", 1367.0),
        shadow=shadow,
        shadow_bodies=() if shadow == "none" else shadow_bodies,
        oblate=srp.flag("oblate", default=False),
    )
    return solar_pressure, earth_radiation


def _read_state(orbit: Table, gm_km3_s2: float) -> NDArray[np.longdouble]:
    if "position_km" in orbit:
        components = orbit.vector("position_km") + orbit.vector("velocity_km_s")
        return np.array(components, dtype=np.longdouble)

    # Going through the decimal text keeps the digits that a double rounds away.
    gm, semi_major_axis_km, eccentricity = (
        np.longdouble(str(value))
        for value in (gm_km3_s2, orbit.number("sma_km"), orbit.number("ecc"))
    )
    pi = np.arccos(np.longdouble(-1))
    inclination_rad, node_rad, periapsis_rad, anomaly_rad = (
        np.longdouble(orbit.number(key)) * pi / 180
        for key in ("inc_deg", "raan_deg", "aop_deg", "ta_deg")
    )

    semi_latus_rectum_km = semi_major_axis_km * (1 - eccentricity**2)
    if eccentricity < 0 or semi_latus_rectum_km <= 0:
        raise orbit.error("sma_km", "must be positive for 0 <= ecc < 1, and negative for ecc > 1")
    if 1 + eccentricity * np.cos(anomaly_rad) <= 0:
        raise orbit.error("ta_deg", "is beyond the hyperbola's asymptote")

    to_node = np.array([np.cos(node_rad), np.sin(node_rad), 0])
    past_node = np.array(
        [
            -np.sin(node_rad) * np.cos(inclination_rad),
            np.cos(node_rad) * np.cos(inclination_rad),
            np.sin(inclination_rad),
        ]
    )
    latitude_rad = periapsis_rad + anomaly_rad
    radius_km = semi_latus_rectum_km / (1 + eccentricity * np.cos(anomaly_rad))
    position_km = radius_km * (np.cos(latitude_rad) * to_node + np.sin(latitude_rad) * past_node)
    velocity_km_s = np.sqrt(gm / semi_latus_rectum_km) * (
        (np.cos(latitude_rad) + eccentricity * np.cos(periapsis_rad)) * past_node
        - (np.sin(latitude_rad) + eccentricity * np.sin(periapsis_rad)) * to_node
    )
    return np.concatenate([position_km, velocity_km_s], dtype=np.longdouble)
