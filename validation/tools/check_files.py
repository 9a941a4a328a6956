"""Has other programs read what orbitrace writes, and checks its readers against Orekit."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import jpype
import numpy as np
import polars

import check_interpolation
import check_messages
import check_realisations
import peer_readers
from locations import ORBITRACE
from peer_readers import States

# Across a leap second, with an impulse between two rows, and a name that XML must escape.
SCENARIO = """epoch = "2016-12-31T22:00:00 UTC"
duration = "199 min"
conventions = "{conventions}"
[orbit]
position_km = [7000.0, 0.0, 0.0]
velocity_km_s = [0.0, 4.7, 5.9]
[spacecraft]
name = "R&D <1>"
mass_kg = 300.0
[[impulses]]
elapsed = "1830 s"
axes = "inertial"
delta_v_m_s = [0, 0, 10]
[output]
step = "60 s"
frame = "{frame}"
columns = ["shadow"]
"""
EXACT_M = 1e-6
# Half a millimetre in each coordinate.
SP3_M = 8.7e-4
# Two roundings of ephemeris time, of 0.06 µs each, at 7.5 km/s.
SPICE_M = 1e-3
# Orekit's true-of-date axes are those of IAU 2006, and ours those of IAU 1976/1980: 0.1″ at GEO.
OF_DATE_M = 20.0


@dataclass(frozen=True)
class Check:
    name: str
    states: int
    position_m: float
    velocity_m_s: float
    tolerance_m: float

    def __str__(self) -> str:
        verdict = "" if self.position_m <= self.tolerance_m else "  FAILED"
        figures = f"{self.position_m:9.1e} m {self.velocity_m_s:9.1e} m/s"
        return f"{self.name:<48}{self.states:6} states {figures}{verdict}"


def check(name: str, expected: States, found: States, tolerance_m: float) -> Check:
    """Each expected state against the nearest of those found at its date, to 10 ns."""
    origin = expected.dates[0]
    times_s = np.array([date.durationFrom(origin) for date in found.dates])
    worst = np.zeros(2)
    for date, row in zip(expected.dates, expected.rows, strict=True):
        rows = found.rows[np.abs(times_s - date.durationFrom(origin)) < 1e-8]
        # A cell that is empty in our CSV has nothing to compare.
        misses = np.linalg.norm(np.nan_to_num(rows - row).reshape(-1, 2, 3), axis=2)
        worst = np.maximum(worst, 1e3 * misses.min(axis=0, initial=np.inf))
    return Check(name, len(expected.dates), worst[0], worst[1], tolerance_m)


def written(command: Path, folder: Path, conventions: str, frame: str) -> Iterator[Check]:
    def propagate(ending: str, frame: str = frame) -> Path:
        scenario, output = folder / "run.toml", folder / f"run.{ending}"
        scenario.write_text(SCENARIO.format(conventions=conventions, frame=frame))
        subprocess.run(
            [command, "propagate", scenario, "-o", output], check=True, capture_output=True
        )
        return output

    run = peer_readers.table(propagate("csv"))
    epochs = polars.read_csv(folder / "run.csv")["epoch"].to_list()
    last = States(run.dates[-1:], run.rows[-1:])
    label = f"{conventions}: "
    for ending in ("oem", "xml", "e"):
        found = peer_readers.orekit(propagate(ending))
        yield check(f"{label}.{ending} by Orekit", run, found, EXACT_M)
    for ending in ("opm", "opm.xml"):
        found = peer_readers.orekit(propagate(ending))
        yield check(f"{label}.{ending} by Orekit", last, found, EXACT_M)
    for ending in ("oem", "xml"):
        found = peer_readers.python_oem(propagate(ending))
        yield check(f"{label}.{ending} by Python oem", run, found, EXACT_M)
    yield check(f"{label}.bsp by SPICE", run, peer_readers.spice(propagate("bsp"), epochs), SPICE_M)
    yield check(f"{label}.parquet by polars", run, peer_readers.table(propagate("parquet")), 0.0)
    fixed = peer_readers.table(propagate("csv", "ITRF"))
    yield check(f"{label}.sp3 by Orekit", fixed, peer_readers.orekit(propagate("sp3")), SP3_M)


def read(command: Path, folder: Path, path: Path) -> Check | str:
    """Our reading of a file against Orekit's, or why there is none."""
    text, output = path.read_text(), folder / "read.csv"
    names = [line[1:4] for line in text.splitlines() if text[0] == "#" and line.startswith("P")]
    name = names[-1] if names else None
    arguments = [str(command), "convert", str(path), str(output)]
    arguments += ["--object", name] if name else []
    run = subprocess.run(arguments, text=True, capture_output=True, check=False)
    if run.returncode != 0:
        return "refused: " + run.stderr.split('": ', 1)[-1].split(";")[0]
    is_of_date = "of-date" in run.stderr
    try:
        theirs = peer_readers.orekit(path, name, in_eme2000=is_of_date)
    except jpype.JException as error:
        return f"read, but Orekit refuses it: {' '.join(str(error.getMessage()).split())[:70]}"
    ours = peer_readers.table(output)
    if len(set(map(str, ours.dates))) != len(set(map(str, theirs.dates))):
        return Check(path.name, len(ours.dates), np.inf, np.inf, 0.0)
    return check(path.name, ours, theirs, OF_DATE_M if is_of_date else EXACT_M)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="OEM, OPM, STK and SP3 files to read")
    parser.add_argument("--command", type=Path, default=ORBITRACE, help="the orbitrace to run")
    parser.add_argument(
        "--schemas", type=Path, help="a folder with the unqualified NDM/XML 2.0.0 schemas"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        checks = [
            *written(arguments.command, Path(name), "iers", "GCRF"),
            *written(arguments.command, Path(name), "gmat", "EME2000"),
        ]
        print(*checks, sep="\n")
        passes = check_interpolation.check(arguments.command, Path(name))
        passes &= check_realisations.check(arguments.command, Path(name))
        if arguments.schemas:
            passes &= check_messages.validate(
                arguments.command, Path(name), arguments.schemas, arguments.files
            )
        else:
            print("no message was held against the CCSDS schemas; give --schemas")
        for path in arguments.files:
            result = read(arguments.command, Path(name), path)
            print(result if isinstance(result, Check) else f"{path.name:<48}{result}")
            checks += [result] if isinstance(result, Check) else []
    return int(not (passes and all(it.position_m <= it.tolerance_m for it in checks)))


if __name__ == "__main__":
    sys.exit(main())
