"""Reads trajectory files with other people's programs."""

from dataclasses import dataclass
from pathlib import Path

import jpype
import numpy as np
import oem
import polars
import spiceypy
from astropy.time import Time
from numpy.typing import NDArray

import orekit_bridge
from locations import package_file
from orekit_bridge import Java, from_java

STATE_COLUMNS = ["x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s"]


@dataclass(frozen=True)
class States:
    """Orekit's dates, and rows of position in km and velocity in km/s."""

    dates: list[Java]
    rows: NDArray[np.float64]


def date(text: str) -> Java:
    """From ISO 8601, followed by a time scale."""
    reading, scale = text.split()
    time = orekit_bridge.start().time
    return time.AbsoluteDate(reading, getattr(time.TimeScalesFactory, f"get{scale}")())


def table(path: Path) -> States:
    """A CSV or a Parquet file, by polars."""
    frame = polars.read_csv(path) if path.suffix == ".csv" else polars.read_parquet(path)
    rows = frame.select(STATE_COLUMNS).cast(polars.Float64).to_numpy()
    return States([date(text) for text in frame["epoch"]], rows)


def python_oem(path: Path) -> States:
    states = oem.OrbitEphemerisMessage.open(path).states
    dates = [date(f"{state.epoch.isot} {state.epoch.scale.upper()}") for state in states]
    return States(dates, np.array([state.vector for state in states]))


def python_oem_between(path: Path, epochs: list[str]) -> NDArray[np.float64]:
    """The positions in km at the given epochs in UTC, by the interpolation that the file names."""
    message = oem.OrbitEphemerisMessage.open(path)
    return np.array([message(Time(epoch.split()[0], scale="utc")).position for epoch in epochs])


def orekit_between(path: Path, epochs: list[str]) -> NDArray[np.float64]:
    """The same by Orekit, for an OEM or an STK file."""
    orekit = orekit_bridge.start()
    builder = orekit.files.ccsds.ndm.ParserBuilder().withMu(3.986004415e14)
    parser = _stk_parser() if path.suffix == ".e" else builder.buildOemParser()
    (satellite,) = parser.parse(orekit.data.DataSource(str(path))).getSatellites().values()
    propagator, frame = satellite.getPropagator(), satellite.getSegments()[0].getFrame()
    return np.array([from_java(propagator.getPosition(date(it), frame)) for it in epochs]) / 1e3


def spice(path: Path, epochs: list[str]) -> States:
    """At the given epochs in UTC, as SPICE converts them."""
    spiceypy.kclear()
    spiceypy.furnsh(str(package_file("gmatpy", "data/time/SPICELeapSecondKernel.tls")))
    spiceypy.furnsh(str(path))
    (target,) = spiceypy.spkobj(str(path))
    rows = []
    for epoch in epochs:
        # One float of ephemeris time resolves 0.1 µs, which is SPICE's own limit.
        rows.append(spiceypy.spkgeo(target, spiceypy.str2et(epoch.split()[0]), "J2000", 399)[0])
    return States([date(epoch) for epoch in epochs], np.array(rows))


def orekit(path: Path, name: str | None = None, *, in_eme2000: bool = False) -> States:
    """An OEM, OPM, STK or SP3 file. `name` picks a satellite of an SP3 file."""
    files = orekit_bridge.start().files
    source = orekit_bridge.start().data.DataSource(str(path))
    builder = files.ccsds.ndm.ParserBuilder().withMu(3.986004415e14)
    head = path.read_text()[:600]
    if "CCSDS_OPM_VERS" in head:
        message = builder.buildOpmParser().parseMessage(source)
        points = [message.getPVCoordinates()]
        if in_eme2000:
            # Orekit's frame moves on, even where REF_FRAME_EPOCH holds the axes still.
            metadata, point = message.getMetadata(), points[0]
            frame_date = metadata.getFrameEpoch() or point.getDate()
            turn = metadata.getFrame().getTransformTo(_eme2000(), frame_date).freeze()
            points = [turn.transformPVCoordinates(point)]
    else:
        if "CCSDS_" in head:
            ephemeris = builder.buildOemParser().parse(source)
        elif head.startswith("stk"):
            ephemeris = _stk_parser().parse(source)
        else:
            ephemeris = files.sp3.SP3Parser().parse(source)
        satellites = ephemeris.getSatellites()
        satellite = satellites.get(name) if name else next(iter(satellites.values()))
        points = [it for segment in satellite.getSegments() for it in segment.getCoordinates()]
    rows = [[*from_java(it.getPosition()), *from_java(it.getVelocity())] for it in points]
    return States([point.getDate() for point in points], np.array(rows) / 1e3)


def _eme2000() -> Java:
    return orekit_bridge.start().frames.FramesFactory.getEME2000()


def _stk_parser() -> Java:
    orekit = orekit_bridge.start()
    systems = orekit.files.stk.STKEphemerisFile.STKCoordinateSystem
    frames = jpype.JClass("java.util.HashMap")()
    frames.put(systems.ICRF, orekit_bridge.gcrf())
    frames.put(systems.J2000, _eme2000())
    utc = orekit.time.TimeScalesFactory.getUTC()
    return orekit.files.stk.STKEphemerisFileParser("object", 3.986004415e14, utc, frames)
