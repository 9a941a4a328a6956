"""Turns a state from each realisation of the ITRF into GCRF, beside Orekit."""

import subprocess
from pathlib import Path

import numpy as np

import orekit_bridge
import peer_readers
from check_messages import OPM
from orekit_bridge import from_java, to_java

# The two programs' ITRF2020 lie up to 1.5 mm apart, so that is taken off first.
TOLERANCE_M = 1e-5


def check(command: Path, folder: Path) -> bool:
    """The result is whether each realisation moves the state as it does in Orekit."""
    orekit, shifts_m = orekit_bridge.start(), {}
    source, output = folder / "realisation.opm", folder / "realisation.csv"
    date = peer_readers.date("2024-03-01T00:00:00 UTC")
    for version in orekit.frames.ITRFVersion.values():
        source.write_text(OPM.format(frame=f"ITRF{version.getYear()}"))
        words: list[str | Path] = [command, "convert", source, output, "--frame", "GCRF"]
        subprocess.run(words, check=True, capture_output=True)
        conventions = orekit.utils.IERSConventions.IERS_2010
        frame = orekit.frames.FramesFactory.getITRF(version, conventions, False)
        turn = frame.getTransformTo(orekit_bridge.gcrf(), date)
        theirs_m = from_java(turn.transformPosition(to_java((4000e3, 3000e3, 4900e3))))
        shifts_m[int(version.getYear())] = 1e3 * peer_readers.table(output).rows[0, :3] - theirs_m
    worst_m = max(np.linalg.norm(it - shifts_m[2020]) for it in shifts_m.values())
    verdict = "" if worst_m <= TOLERANCE_M else "  FAILED"
    print(f"{len(shifts_m)} realisations of the ITRF beside Orekit's {worst_m:9.1e} m{verdict}")
    return bool(worst_m <= TOLERANCE_M)
