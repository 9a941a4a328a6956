"""Times the propagation of the orbitrace command, each run in a new process."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import command
from measurement import Job, Measurement, Run, rounds, serve
from trajectory import Trajectory

DEFAULT = "default"
# Lines for [integrator].
SETTINGS = [f"tolerance = 1e-{power}" for power in (7, 9, 10, 11, 12, 13, 14)]
TIGHTEST = "tolerance = 1e-18"


def write_variant(scenario: Path, path: Path, setting: str, *, partials: bool = False) -> Path:
    """Every case ends with its [output] table."""
    columns = 'columns = ["stm"]' if partials else ""
    lines = "" if setting == DEFAULT else setting
    path.write_text(f"{scenario.read_text()}{columns}\n[integrator]\n{lines}\n")
    return path


def propagation_s(scenarios: list[Path], repeats: int) -> list[float]:
    """The best time of each. They take turns, so that a slow spell of the machine hits all."""
    times_s = [
        [command.propagate(path, path.with_suffix(".csv")).propagation_s for path in scenarios]
        for _ in rounds(repeats)
    ]
    return [min(column) for column in zip(*times_s, strict=True)]


def run_settings(job: Job, folder: Path) -> Iterator[Run]:
    for setting in [*SETTINGS, DEFAULT, TIGHTEST]:
        scenario = write_variant(job.scenario, folder / "scenario.toml", setting)
        [wall_s] = propagation_s([scenario], job.repeats)
        yield setting, Trajectory.read(scenario.with_suffix(".csv")).positions_km[-1], wall_s


def measure(job: Job) -> list[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        return job.measurements(run_settings(job, Path(folder)))


if __name__ == "__main__":
    serve(measure)
