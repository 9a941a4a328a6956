"""Time orbitrace and its peers on the validation cases, each at many settings."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cargo
import plot
from errors import RunError, ScenarioError
from formatting import figure, processor, quantity, verdict
from locations import CASES
from measurement import Measurement
from targets import MAX_PARTIALS_COST, RACES, Race, best_setting, default_setting, safe_setting
from time_orbitrace import DEFAULT, propagation_s, write_variant

type Engines = dict[str, list[Measurement]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    names = [race.case for race in RACES]
    parser.add_argument("--cases", nargs="+", choices=names, default=names)
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="plot error against time")


def _scenario(race: Race) -> Path:
    return CASES / f"{race.case}.toml"


def _time_engine(engine: str, race: Race, repeats: int) -> list[Measurement]:
    """In a process of its own, so that no engine's threads or memory disturb the next."""
    print(f"timing {engine} on {race.case}", file=sys.stderr)
    script = Path(__file__).with_name(f"time_{engine.lower()}.py")
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder, "results.json")
        words = map(str, (sys.executable, script, _scenario(race), repeats, results))
        run = subprocess.run(list(words), text=True, capture_output=True, check=False)
        # Nyx alone logs a hundred lines, so a peer is heard only when it fails.
        if run.returncode != 0:
            raise RunError(f"{engine} failed on {race.case}:\n{run.stdout}{run.stderr}")
        return [Measurement(**fields) for fields in json.loads(results.read_text())]


def _cells(row: Measurement) -> str:
    error = quantity(row.error_m, "m") + (" †" if row.against_itself else "")
    return f"{row.setting} | {error} | {quantity(row.wall_s, 's')}"


def _all_settings(results: dict[Race, Engines]) -> Iterator[str]:
    yield "| case | engine | setting | final error | time |\n|---|---|---|--:|--:|"
    for race, engines in results.items():
        for engine, rows in engines.items():
            yield from (f"| {race.case} | {engine} | {_cells(row)} |" for row in rows)
    yield "\n† From the engine's own tightest run.\n"


def _chosen_settings(results: dict[Race, Engines], verdicts: list[str]) -> Iterator[str]:
    yield "| case | engine | setting | final error | time | ratio | to the default | target |"
    yield "|---|---|---|--:|--:|--:|--:|--:|"
    for race, engines in results.items():
        ours = safe_setting(engines["orbitrace"], race.accuracy_m)
        default = default_setting(engines["orbitrace"])
        accuracy = quantity(race.accuracy_m, "m")
        yield f"| `{race.case}`, {accuracy} | orbitrace | {_cells(ours)} | | | |"
        if default != ours:
            yield f"| | orbitrace | {_cells(default)} | | | |"
        for target in race.targets:
            rows = engines[target.peer]
            row = (
                default_setting(rows) if target.at_default else best_setting(rows, race.accuracy_m)
            )
            ratio, to_default = row.wall_s / ours.wall_s, row.wall_s / default.wall_s
            ratios = f"{figure(ratio)} | {figure(to_default)} | {target.speedup:g}"
            yield f"| | {target.peer} | {_cells(row)} | {ratios} |"
            aim = f"{race.case} within {accuracy}, {target.speedup:g}x the speed of {target.peer}"
            met = ratio >= target.speedup and ours.error_m <= race.accuracy_m
            verdicts.append(verdict(aim, f"{figure(ratio)}x", met=met))


def _time_ratio(race: Race, setting: str, repeats: int, *, partials: bool) -> float:
    """That of a run with partials to the same without, or else of the setting to the default."""
    with tempfile.TemporaryDirectory() as folder:
        base = write_variant(_scenario(race), Path(folder, "a.toml"), setting if partials else "")
        other = write_variant(_scenario(race), Path(folder, "b.toml"), setting, partials=partials)
        base_s, other_s = propagation_s([base, other], repeats)
    return other_s / base_s


def _variants(results: dict[Race, Engines], repeats: int, verdicts: list[str]) -> Iterator[str]:
    yield "\n| case | with partials | the same at the default | AVX2 | portable |"
    yield "|---|--:|--:|--:|--:|"
    for race, engines in results.items():
        chosen = safe_setting(engines["orbitrace"], race.accuracy_m).setting
        costs = [_time_ratio(race, it, repeats, partials=True) for it in (chosen, DEFAULT)]
        cells = [figure(cost) for cost in costs]
        for simd in ("avx2", "portable"):
            try:
                cells.append(figure(_time_ratio(race, f'simd = "{simd}"', repeats, partials=False)))
            except ScenarioError:
                cells.append("not on this processor")
        yield f"| `{race.case}` | {' | '.join(cells)} |"
        aim = f"{race.case} with partials, at most {MAX_PARTIALS_COST}x the plain run"
        verdicts.append(verdict(aim, f"{figure(max(costs))}x", met=max(costs) <= MAX_PARTIALS_COST))


def compare(arguments: argparse.Namespace) -> int:
    cargo.run("build", "--release", "-p", "orbitrace-cli")
    results = {
        race: {
            engine: _time_engine(engine, race, arguments.repeats)
            for engine in ("orbitrace", *(target.peer for target in race.targets))
        }
        for race in RACES
        if race.case in arguments.cases
    }
    verdicts: list[str] = []
    print(*_all_settings(results), *_chosen_settings(results, verdicts), sep="\n")
    print(*_variants(results, arguments.repeats, verdicts), sep="\n")
    print(f"\nCPU: {processor()}.\n", *verdicts, sep="\n")
    if arguments.plot:
        plot.write(arguments.plot, results)
    return 0
