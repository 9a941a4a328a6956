"""Time a Monte Carlo ensemble on one thread and on two, and measure its memory."""

import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path

import cargo
import command
from errors import RunError
from formatting import figure, processor, quantity, verdict
from locations import CASES
from measurement import best_of
from memory import peak_memory_mb

SPEED_TARGET = 1.8
# Peak memory varies from run to run, so the large run is held against several small ones.
SMALL_RUNS = 7
DURATION = 'duration = "6 days"'
DRAWS = """
[covariance]
position_sigma_m = 10.0
velocity_sigma_m_s = 0.01
parameter_sigmas = { cr = 0.1 }
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--members", type=int, default=1000, help="default: 1000")


@dataclass(frozen=True)
class Run:
    scenario: Path
    members: int
    threads: int
    suffix: str = ".csv"

    @property
    def output(self) -> Path:
        return self.scenario.with_name(f"on-{self.threads}{self.suffix}")

    def words(self) -> list[str]:
        options = [f"--members={self.members}", f"--threads={self.threads}"]
        return ["ensemble", str(self.scenario), "-o", str(self.output), *options]

    def wall_s(self, repeats: int) -> float:
        return best_of(repeats, lambda: command.summary(*self.words()))[1]

    def memory_mb(self) -> float:
        return peak_memory_mb(*self.words())


def _compare_threads(scenario: Path, members: int, repeats: int) -> list[str]:
    one, two = Run(scenario, members, 1), Run(scenario, members, 2)
    one_s, two_s = one.wall_s(repeats), two.wall_s(repeats)
    if one.output.read_bytes() != two.output.read_bytes():
        raise RunError("the files from one thread and from two differ")
    print("| members | threads | whole command | speed-up |\n|--:|--:|--:|--:|")
    for run, wall_s in ((one, one_s), (two, two_s)):
        print(f"| {members} | {run.threads} | {quantity(wall_s, 's')} | {figure(one_s / wall_s)} |")
    target = f"{SPEED_TARGET}x faster on two threads"
    return [verdict(target, f"{figure(one_s / two_s)}x", met=one_s / two_s >= SPEED_TARGET)]


def _compare_memory(scenario: Path, members: int) -> list[str]:
    print(f"\n| output | {members} members | {10 * members} members |\n|---|--:|--:|")
    verdicts = []
    for suffix in (".csv", ".parquet"):
        small_mb = [Run(scenario, members, 2, suffix).memory_mb() for _ in range(SMALL_RUNS)]
        large_mb = Run(scenario, 10 * members, 2, suffix).memory_mb()
        least_mb, most_mb = min(small_mb), max(small_mb)
        print(f"| {suffix} | {least_mb:.1f} to {most_mb:.1f} MB | {large_mb:.1f} MB |")
        target = f"no more memory for ten times the members, as {suffix}"
        verdicts.append(verdict(target, f"{large_mb - most_mb:+.2f} MB", met=large_mb <= most_mb))
    return verdicts


def compare(arguments: argparse.Namespace) -> int:
    cargo.run("build", "--release", "-p", "orbitrace-cli")
    lines = (CASES / "srp-leo.toml").read_text().splitlines()
    shortened = (DURATION if line.startswith("duration") else line for line in lines)
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "ensemble.toml")
        scenario.write_text("\n".join(shortened) + DRAWS)
        verdicts = _compare_threads(scenario, arguments.members, arguments.repeats)
        verdicts += _compare_memory(scenario, arguments.members)
    print(f"\nCPU: {processor()}. `srp-leo` with {DURATION}.\n")
    print("\n".join(verdicts))
    return 0
