"""Times the orbitrace command: its propagation alone, and the whole process."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import command
from case import Case
from errors import ScenarioError
from measurement import SCENARIO, Measurement, best_of, final_error_m, serve
from trajectory import Trajectory

DEFAULT = "default"
WHOLE_COMMAND = "whole command, with CSV output"


def output_error_m(output: Path) -> float:
    return final_error_m(Trajectory.read(output).positions_km[-1])


def time_propagation(label: str, scenario: Path, output: Path, repeats: int) -> Measurement:
    wall_s = min(command.propagate(scenario, output).propagation_s for _ in range(repeats))
    return Measurement(label, wall_s, output_error_m(output))


def time_simd(simd: str, output: Path, repeats: int) -> Measurement:
    scenario = output.with_name(f"{simd}.toml")
    scenario.write_text(f'{SCENARIO.read_text()}\n[integrator]\nsimd = "{simd}"\n')
    return time_propagation(f'simd = "{simd}"', scenario, output, repeats)


def peak_memory_mb(arguments: list[str], report: Path) -> float | None:
    """A child inherits its parent's peak, so the small GNU time, not Python, must be the parent."""
    gnu_time = shutil.which("gtime") or shutil.which("time")
    if gnu_time is not None:
        measured = [gnu_time, "-f", "%M", "-o", str(report), *arguments]
        if subprocess.run(measured, capture_output=True, check=False).returncode == 0:
            return int(report.read_text()) * 1024 / 1e6
    print("note: measuring memory needs GNU time", file=sys.stderr)
    return None


def time_whole_command(output: Path, repeats: int) -> Measurement:
    arguments = command.propagate_arguments(SCENARIO, output)
    _, wall_s = best_of(repeats, lambda: subprocess.run(arguments, capture_output=True, check=True))
    memory_mb = peak_memory_mb(arguments, output.with_name("memory.txt"))
    return Measurement(WHOLE_COMMAND, wall_s, output_error_m(output), peak_memory_mb=memory_mb)


def measure(_case: Case, repeats: int) -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "trajectory.csv")
        yield time_propagation(DEFAULT, SCENARIO, output, repeats)
        try:
            yield time_simd("avx2", output, repeats)
        except ScenarioError as error:
            print(f"note: skipped avx2: {error}", file=sys.stderr)
        yield time_simd("portable", output, repeats)
        yield time_whole_command(output, repeats)


if __name__ == "__main__":
    serve(measure)
