"""Orekit's NRLMSISE-00, with observed or constant weather."""

import functools

import jpype
import numpy as np

import orekit_bridge
import space_weather
from air_drag import Weather
from conventions import IERS
from orekit_bridge import Java

# The ap of each third of Kp, by the definition of ap.
AP_OF_THIRDS = (
    *(0, 2, 3, 4, 5, 6, 7, 9, 12, 15, 18, 22, 27, 32),
    *(39, 48, 56, 67, 80, 94, 111, 132, 154, 179, 207, 236, 300, 400),
)
AP_HISTORY_SWITCH = 9


def atmosphere(weather: Weather, *, three_hourly: bool) -> Java:
    orekit = orekit_bridge.start()
    itrf = orekit_bridge.itrf()
    earth = orekit.bodies.OneAxisEllipsoid(
        1e3 * IERS.radius_km["Earth"], IERS.earth_flattening, itrf
    )
    inputs = _constant(*weather) if weather else _observed()
    air = orekit.models.earth.atmosphere.NRLMSISE00(inputs, orekit_bridge.sun(), earth)
    return air.withSwitch(AP_HISTORY_SWITCH, -1) if three_hourly else air


@functools.cache
def _observed() -> Java:
    orekit = orekit_bridge.start()
    source = orekit.data.DataSource(str(space_weather.text_file()))
    return orekit.models.earth.atmosphere.data.CssiSpaceWeatherData(source)


def _constant(f107: float, f107a: float, kp: float) -> Java:
    orekit = orekit_bridge.start()
    ap = float(np.interp(3 * kp, range(len(AP_OF_THIRDS)), AP_OF_THIRDS))
    methods = {
        "getMinDate": lambda: orekit.time.AbsoluteDate.PAST_INFINITY,
        "getMaxDate": lambda: orekit.time.AbsoluteDate.FUTURE_INFINITY,
        "getDailyFlux": lambda _: float(f107),
        "getAverageFlux": lambda _: float(f107a),
        "getAp": lambda _: jpype.JArray(jpype.JDouble)([ap] * 7),
    }
    return jpype.JProxy(orekit.models.earth.atmosphere.NRLMSISE00InputParameters, dict=methods)
