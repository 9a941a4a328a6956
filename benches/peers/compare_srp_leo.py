"""Time orbitrace and its peers on validation/cases/srp-leo.toml."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import cargo
import report
from measurement import Measurement

ENGINES = ("orbitrace", "GMAT", "Nyx", "satkit", "heyoka")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=ENGINES)


def time_engine(engine: str, repeats: int) -> list[Measurement]:
    """In a process of its own, so that no engine's threads or memory disturb the next."""
    script = Path(__file__).with_name(f"time_{engine.lower()}.py")
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder, "results.json")
        arguments = [sys.executable, str(script), str(repeats), str(results)]
        run = subprocess.run(arguments, text=True, capture_output=True, check=False)
        # Nyx alone logs a hundred lines, so a peer is heard only when it fails.
        if run.returncode != 0 or engine == "orbitrace":
            sys.stderr.write(run.stdout + run.stderr)
        run.check_returncode()
        return [Measurement(**fields) for fields in json.loads(results.read_text())]


def compare(arguments: argparse.Namespace) -> int:
    if "orbitrace" in arguments.engines:
        cargo.run("build", "--release", "-p", "orbitrace-cli")
    results: report.Results = {}
    exit_code = 0
    for engine in arguments.engines:
        print(f"timing {engine}", file=sys.stderr)
        try:
            for measurement in time_engine(engine, arguments.repeats):
                results[engine, measurement.setting] = measurement
        except subprocess.CalledProcessError:
            print(f"error: {engine} failed, and is left out of the table", file=sys.stderr)
            exit_code = 1
    print(report.markdown(results, arguments.repeats))
    return exit_code
