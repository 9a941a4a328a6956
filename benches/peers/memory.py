"""The peak memory of a command."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from errors import RunError
from locations import ORBITRACE


def peak_memory_mb(*words: str | Path) -> float:
    """A child inherits its parent's peak, so the small GNU time, not Python, must be the parent."""
    gnu_time = shutil.which("gtime") or shutil.which("time")
    if gnu_time is None:
        raise RunError("measuring memory needs GNU time; install it")
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "memory.txt")
        measured = [gnu_time, "-f", "%M", "-o", str(report), str(ORBITRACE), *map(str, words)]
        run = subprocess.run(measured, text=True, capture_output=True, check=False)
        if run.returncode != 0:
            raise RunError(f"the peak memory could not be measured: {run.stderr.strip()}")
        return int(report.read_text()) * 1024 / 1e6
