"""Time the whole command on ten times the span, rows and observations, and on a run of 0 s."""

import argparse
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import cargo
import command
from formatting import figure, quantity, verdict
from locations import CASES, ORBITRACE
from measurement import rounds
from memory import peak_memory_mb
from time_orbitrace import propagation_s

MAX_TIME_RATIO = 11
MAX_ROUNDS = 3
# The peak of one and the same command varies by about this much.
MEMORY_NOISE_MB = 0.5
FORMATS = (".csv", ".parquet", ".oem", ".xml", ".e", ".sp3", ".bsp")
FITS = {
    "batch": '[fit]\nestimate = ["state", "cr"]\n',
    "filter": (
        '[fit]\nestimate = ["state", "cr"]\nmethod = "filter"\nposition_sigma_m = 1.0\n'
        "[covariance]\nposition_sigma_m = 10.0\nvelocity_sigma_m_s = 0.01\n"
        "parameter_sigmas = { cr = 0.1 }\n"
    ),
}

type Words = tuple[str | Path, ...]


@dataclass(frozen=True)
class Pair:
    name: str
    small: Words
    large: Words

    @property
    def streams(self) -> bool:
        return self.small[0] == "propagate"


def add_arguments(_parser: argparse.ArgumentParser) -> None:
    """This comparison has no options of its own."""


def _scenario(folder: Path, duration: str, step: str, tables: str = "") -> Path:
    text = (CASES / "srp-leo.toml").read_text()
    for key, value in (("duration", duration), ("step", step)):
        text = re.sub(rf"(?m)^{key} = .*", f'{key} = "{value}"', text)
    path = folder / f"{len(list(folder.glob('*.toml')))}.toml"
    path.write_text(text + tables)
    return path


def _pairs(folder: Path) -> Iterator[Pair]:
    def propagate(duration: str, step: str, suffix: str = ".csv") -> Words:
        return ("propagate", _scenario(folder, duration, step), "-o", folder / f"out{suffix}")

    yield Pair("span: 24 and 240 days", propagate("24 days", "6 h"), propagate("240 days", "6 h"))
    for suffix in FORMATS:
        # The small file has two of Parquet's row groups, by which its buffers are full grown.
        small, large = (propagate("24 days", step, suffix) for step in ("30 s", "3 s"))
        yield Pair(f"rows of {suffix}: 69 121 and 691 201", small, large)
    positions = [folder / f"{step}.csv" for step in ("60 s", "6 s")]
    for path in positions:
        command.propagate(_scenario(folder, "6 days", path.stem), path)
    for method, tables in FITS.items():
        scenario = _scenario(folder, "6 days", "6 h", tables)
        small, large = (("fit", scenario, path) for path in positions)
        yield Pair(f"positions in a {method}: 8641 and 86 401", small, large)


def _wall_s(words: Words) -> float:
    # Replacing a large file would make the command wait for the disk.
    if "-o" in words:
        Path(words[-1]).unlink(missing_ok=True)
    start_s = time.perf_counter()
    subprocess.run([ORBITRACE, *words], capture_output=True, check=True)
    return time.perf_counter() - start_s


def _scale(pair: Pair, repeats: int) -> list[str]:
    # The mean of ten small runs meets as many slow spells of the machine as one large run.
    times_s = [
        (statistics.mean(_wall_s(pair.small) for _ in range(10)), _wall_s(pair.large))
        for _ in range(min(repeats, MAX_ROUNDS))
    ]
    small_s, large_s = map(min, zip(*times_s, strict=True))
    small_mb, large_mb = (peak_memory_mb(*words) for words in (pair.small, pair.large))
    ratio = large_s / small_s
    times = f"{quantity(small_s, 's')} | {quantity(large_s, 's')} | {figure(ratio)}"
    print(f"| {pair.name} | {times} | {small_mb:.1f} MB | {large_mb:.1f} MB |", flush=True)
    aim = f"at most {MAX_TIME_RATIO}x the time for {pair.name}"
    verdicts = [verdict(aim, f"{figure(ratio)}x", met=ratio <= MAX_TIME_RATIO)]
    if pair.streams:
        growth_mb, aim = large_mb - small_mb, f"constant memory for {pair.name}"
        verdicts.append(verdict(aim, f"{growth_mb:+.1f} MB", met=growth_mb <= MEMORY_NOISE_MB))
    return verdicts


def _start_up(folder: Path, repeats: int) -> str:
    idle = ("propagate", _scenario(folder, "0 s", "6 h"), "-o", folder / "out.csv")
    full = _scenario(folder, "24 days", "6 h")
    times_s = [(_wall_s(idle), *propagation_s([full], 1)) for _ in rounds(repeats)]
    idle_s, full_s = map(min, zip(*times_s, strict=True))
    finding = f"{quantity(idle_s, 's')} against {quantity(full_s, 's')}"
    aim = "the whole command for 0 s no longer than the propagation of srp-leo"
    return verdict(aim, finding, met=idle_s <= full_s)


def compare(arguments: argparse.Namespace) -> int:
    cargo.run("build", "--release", "-p", "orbitrace-cli")
    print("| work | time | of ten times | ratio | peak memory | of ten times |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        verdicts = [line for pair in _pairs(folder) for line in _scale(pair, arguments.repeats)]
        print("", *verdicts, _start_up(folder, arguments.repeats), sep="\n")
    return 0
