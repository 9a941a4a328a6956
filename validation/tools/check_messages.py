"""Writes every variation of the OEM and the OPM, and holds each against the CCSDS schemas."""

import itertools
import subprocess
from collections.abc import Iterator
from pathlib import Path

import ccsds_schema

SCENARIO = """epoch = "2024-03-01T00:00:00 {scale}"
duration = "{duration}"
conventions = "{conventions}"
[orbit]
center = "{center}"
position_km = [7000.0, 0.0, 0.0]
velocity_km_s = {velocity}
[output]
frame = "{frame}"
{tables}
"""
USUAL = {
    "scale": "UTC",
    "duration": "20 min",
    "conventions": "iers",
    "center": "Earth",
    "velocity": "[0.0, 4.7, 5.9]",
    "frame": "GCRF",
    "tables": "",
}
COVARIANCE = "[covariance]\nposition_sigma_m = 1.0\nvelocity_sigma_m_s = 0.001\n"
IMPULSE = '[[impulses]]\nelapsed = "{}"\naxes = "VNB"\ndelta_v_m_s = [10.0, 0.0, 0.0]\n'
SPACECRAFT = ["mass_kg = 100\n", "srp_area_m2 = 2\ncr = 1.3\n", "drag_area_m2 = 3\ncd = 2.2\n"]
OPM = """CCSDS_OPM_VERS = 3.0
CREATION_DATE = 2024-03-01T00:00:00
ORIGINATOR = X
OBJECT_NAME = A
OBJECT_ID = 2020-001A
CENTER_NAME = EARTH
REF_FRAME = {frame}
TIME_SYSTEM = UTC
EPOCH = 2024-03-01T00:00:00
X = 4000.0
Y = 3000.0
Z = 4900.0
X_DOT = 5.0
Y_DOT = 1.0
Z_DOT = -5.0
"""
MANOEUVRE = """MAN_EPOCH_IGNITION = 2024-03-01T01:00:00
MAN_DURATION = 0
MAN_DELTA_MASS = {}
MAN_REF_FRAME = {}
MAN_DV_1 = 0.01
MAN_DV_2 = 0
MAN_DV_3 = 0
"""
PARAMETERS = ["MASS", "SOLAR_RAD_AREA", "SOLAR_RAD_COEFF", "DRAG_AREA", "DRAG_COEFF"]


def _subsets(items: list[str]) -> Iterator[str]:
    for count in range(len(items) + 1):
        yield from map("".join, itertools.combinations(items, count))


def _scenarios() -> Iterator[str]:
    changes = [
        *({"scale": it} for it in ("TAI", "TT", "TDB", "GPS")),
        *({"duration": it} for it in ("0 s", "1 min", "3 min", "-20 min", "1200.1 s")),
        *({"frame": it} for it in ("EME2000", "ecliptic", "TEME", "ITRF")),
        *({"center": it, "frame": "body-fixed"} for it in ("Moon", "Mars")),
        # Retrograde in the equator, and hyperbolic.
        *({"velocity": it} for it in ("[0.0, -7.6, 0.0]", "[0.0, 12.0, 1.0]")),
        {"conventions": "gmat", "frame": "EME2000"},
        *({"tables": "[spacecraft]\nname = 'R&D <1>'\n" + it} for it in _subsets(SPACECRAFT)),
        *({"tables": COVARIANCE + IMPULSE.format(it)} for it in ("0 s", "90 s", "599.9 s")),
        {"tables": COVARIANCE + IMPULSE.format("600.1 s"), "frame": "ITRF"},
    ]
    return (SCENARIO.format(**USUAL | change) for change in changes)


def _messages() -> Iterator[str]:
    plain = OPM.format(frame="EME2000")
    yield from (plain + it for it in _subsets([f"{key} = 1.5\n" for key in PARAMETERS]))
    yield plain + "MASS = 100\nDRAG_COEFF = -3.75\n"
    yield plain + MANOEUVRE.format(0, "RTN") + MANOEUVRE.format(-1.5, "TNW")
    yield from (OPM.format(frame=it) for it in ("ITRF-93", "ITRF2008", "TOD"))


def validate(command: Path, folder: Path, schemas: Path, others: list[Path]) -> bool:
    """`others` are further files to convert. The result is whether all that were written pass."""
    schema, count, is_valid = ccsds_schema.load(schemas), 0, True
    inputs = [("convert", path) for path in others]
    for verb, texts in (("propagate", _scenarios()), ("convert", _messages())):
        for index, text in enumerate(texts):
            path = folder / f"{verb}-{index}.txt"
            path.write_text(text)
            inputs.append((verb, path))
    for (verb, path), ending in itertools.product(inputs, ("oem", "xml", "opm", "opm.xml")):
        output = folder / f"message.{ending}"
        words: list[str | Path] = [command, verb, path, "-o", output]
        run = subprocess.run(words, text=True, capture_output=True, check=False)
        if run.returncode != 0 and path in others:
            continue
        faults = [run.stderr] if run.returncode != 0 else ccsds_schema.faults(output, schema)
        count += 1
        if faults:
            print(f"{path.name} as .{ending} FAILED: {faults[0]}")
            is_valid = False
    print(f"{count} messages held against the CCSDS schemas{'' if is_valid else '  FAILED'}")
    return is_valid
