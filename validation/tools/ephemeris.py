"""Positions of the bodies and of the Earth's pole, from SPICE and ERFA."""

import functools
import warnings
from datetime import datetime

import erfa
import numpy as np
import spiceypy
from numpy.typing import NDArray

from case import Case
from conventions import GMAT, NAIF_IDS
from errors import ScenarioError
from locations import de440_kernel

J2000 = datetime(2000, 1, 1, 12)
J2000_JULIAN_DATE = 2451545.0
DAY_S = 86400.0
TT_MINUS_TAI_S = 32.184
TAI_MINUS_GPS_S = 19.0


def body_states(case: Case, body: str, elapsed_s: NDArray[np.float64]) -> NDArray[np.float64]:
    """Geometric position (km) and velocity (km/s) relative to the case's centre, a row a time."""
    return _states(body, case.center, epoch_tt_s(case) + elapsed_s)


def sun_from_earth_km(tt_s: float) -> NDArray[np.float64]:
    """Geometric, at a time in seconds of TT since J2000."""
    return _states("Sun", "Earth", np.array([tt_s]))[0, :3]


def pole_of_date(tt_s: float) -> NDArray[np.float64]:
    """The Earth's true pole in GCRF. Polar motion is left out."""
    return np.array(erfa.pnm06a(J2000_JULIAN_DATE, tt_s / DAY_S)[2], dtype=np.float64)


def since_j2000_s(reading: datetime) -> float:
    """In the time scale of the reading."""
    return (reading - J2000).total_seconds()


def earth_pole(case: Case, elapsed_s: NDArray[np.float64]) -> NDArray[np.float64]:
    """The true pole of date and its rate (1/s), a row a time. Polar motion is left out."""
    precession_nutation = erfa.pnm80 if case.conventions is GMAT else erfa.pnm06a
    pole = precession_nutation(J2000_JULIAN_DATE, (epoch_tt_s(case) + elapsed_s) / DAY_S)[:, 2]
    return np.hstack([pole, np.gradient(pole, elapsed_s, axis=0)], dtype=np.float64)


def epoch_tt_s(case: Case) -> float:
    """Seconds of TT since J2000."""
    reading_s = since_j2000_s(case.epoch)
    match case.time_scale:
        case "TT":
            return reading_s
        case "TDB":
            return reading_s - float(_tdb_minus_tt_s(np.array(reading_s)))
        case "TAI":
            return reading_s + TT_MINUS_TAI_S
        case "GPS":
            return reading_s + TAI_MINUS_GPS_S + TT_MINUS_TAI_S
        case _:
            return reading_s + _tai_minus_utc_s(case.epoch) + TT_MINUS_TAI_S


def _states(body: str, center: str, tt_s: NDArray[np.float64]) -> NDArray[np.float64]:
    _load_kernel()
    tdb_s = tt_s + _tdb_minus_tt_s(tt_s)
    target, observer = str(NAIF_IDS[body]), str(NAIF_IDS[center])
    try:
        # To SPICE, "J2000" means the kernel's own axes: nothing is rotated.
        states, _ = spiceypy.spkezr(target, tdb_s, "J2000", "NONE", observer)
    except spiceypy.utils.exceptions.SpiceSPKINSUFFDATA:
        raise ScenarioError("the run leaves the years 1550 to 2650, which DE440 covers") from None
    return np.array(states, dtype=np.float64)


@functools.cache
def _load_kernel() -> None:
    spiceypy.furnsh(str(de440_kernel()))


def _tai_minus_utc_s(utc: datetime) -> float:
    day_fraction = (3600 * utc.hour + 60 * utc.minute + utc.second) / DAY_S
    with warnings.catch_warnings():
        # ERFA calls future years dubious. Keeping the last offset is what is wanted.
        warnings.simplefilter("ignore", erfa.ErfaWarning)
        return float(erfa.dat(utc.year, utc.month, utc.day, day_fraction))


def _tdb_minus_tt_s(tt_s: NDArray[np.float64]) -> NDArray[np.float64]:
    """At the Earth's centre."""
    return np.asarray(erfa.dtdb(J2000_JULIAN_DATE, tt_s / DAY_S, 0, 0, 0, 0), dtype=np.float64)
