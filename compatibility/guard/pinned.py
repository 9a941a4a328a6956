"""Extracts of a release's built-in tables, with which its results outlast newer ones.

data/README.md has the layouts that are read here.
"""

import struct
from datetime import date, timedelta
from pathlib import Path

MJD_ZERO = date(1858, 11, 17)
AP_BITS = 9


def days_of(span: list[date]) -> range:
    first, last = ((day - MJD_ZERO).days for day in span)
    return range(first, last + 1)


def earth_orientation(checkout: Path, span: list[date]) -> list[str]:
    table = (checkout / "data/files/earth-orientation.bin").read_bytes()
    (first_mjd,) = struct.unpack_from("<i", table)
    lines = ["MJD,X,Y,UT1-UTC,DX,DY"]
    for mjd in days_of(span):
        x, y, ut1, dx, dy = struct.unpack_from("<5i", table, 4 + 20 * (mjd - first_mjd))
        lines.append(f"{mjd},{x / 1e6:.6f},{y / 1e6:.6f},{ut1 / 1e7:.7f},{dx / 1e6:.6f},{dy / 1e6:.6f}")
    return lines


def space_weather(checkout: Path, span: list[date]) -> list[str]:
    """The span must lie among the observed days."""
    table = (checkout / "data/files/space-weather.bin").read_bytes()
    (first_mjd,) = struct.unpack_from("<H", table)
    slots = [f"{index}{slot}" for index in ("KP", "AP") for slot in range(1, 9)]
    lines = [f"DATE,{','.join(slots)},AP_AVG,F10.7_DATA_TYPE,F10.7_OBS,F10.7_OBS_CENTER81"]
    for mjd in days_of(span):
        _, flux, mean, daily_ap, *words = struct.unpack_from("<12H", table, 4 + 24 * (mjd - first_mjd))
        indices = [*(it >> AP_BITS for it in words), *(it % (1 << AP_BITS) for it in words), daily_ap]
        cells = [MJD_ZERO + timedelta(mjd), *indices, "OBS", flux / 10, mean / 10]
        lines.append(",".join(map(str, cells)))
    return lines


def write(checkout: Path, spans: dict[str, list[date]], folder: Path) -> None:
    for name, span in spans.items():
        extract = earth_orientation if name.startswith("eop") else space_weather
        (folder / name).write_text("\n".join(extract(checkout, span)) + "\n")
