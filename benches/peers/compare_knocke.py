"""Time one evaluation of Knocke's Earth radiation in orbitrace and in Orekit."""

import argparse
import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass

import cargo
import earth_flux
import orekit_knocke
from errors import RunError
from formatting import figure, processor, verdict
from geometry import length
from knocke import EARTH_RADIUS_KM
from orekit_knocke import Evaluation
from records import POSITION, Record, read_records, vector_of

ENGINES = ("orbitrace", "Orekit")
RESOLUTIONS_DEG = (15.0, 10.0, 5.0, 4.0, 3.5, 3.0, 2.5, 2.0, 1.0)
ERROR_TARGET = 1e-3
SPEED_TARGET = 100


@dataclass(frozen=True)
class Ours:
    single: Evaluation
    batched: Evaluation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=ENGINES)
    parser.add_argument(
        "--rows",
        nargs="+",
        type=int,
        choices=range(len(read_records(earth_flux.PATH))),
        metavar="ROW",
        help=f"of {earth_flux.PATH.name}, counted from 0 (default: all)",
    )


def compare(arguments: argparse.Namespace) -> int:
    stored = read_records(earth_flux.PATH)
    rows = sorted(set(arguments.rows or range(len(stored))))
    records = [stored[row] for row in rows]
    which = f"all {len(rows)} rows" if records == stored else f"rows {', '.join(map(str, rows))}"
    notes = [
        f"CPU: {processor()}. Times are means, and errors the worst, over {which} of"
        f" {earth_flux.PATH.name} ({_altitudes(records)}).",
        "An error is that of the net flux vector, over the row's total irradiance.",
    ]

    ours, theirs = None, {}
    # orbitrace goes first, so that the threads of the Java virtual machine cannot disturb it.
    if "orbitrace" in arguments.engines:
        print("timing orbitrace", file=sys.stderr)
        ours = _time_orbitrace(rows)
    if "Orekit" in arguments.engines:
        print("timing Orekit", file=sys.stderr)
        timer = orekit_knocke.Timer(records, arguments.repeats)
        theirs = {degrees: timer.measure(degrees) for degrees in RESOLUTIONS_DEG}
        notes.append(
            f"Orekit's time on a row is the best of up to {arguments.repeats} once warm, less"
            f" {_microseconds(timer.call_overhead_s)} for the call from Python."
        )
    print("\n".join([*_table(ours, theirs), "", *notes, "", *_targets(ours, theirs)]))
    return 0


def _time_orbitrace(rows: list[int]) -> Ours:
    program = ("--release", "-q", "-p", "orbitrace-benches", "--bin", "knocke")
    output = cargo.run("run", *program, "--", *map(str, rows))
    try:
        fields = json.loads(output)
        single_s, batched_s, error = (
            float(fields[key]) for key in ("single_s", "batched_s", "worst_error")
        )
    except (ValueError, KeyError, TypeError) as failure:
        raise RunError(f"could not read the knocke benchmark's output: {output!r}") from failure
    return Ours(Evaluation(single_s, error), Evaluation(batched_s, error))


def _table(ours: Ours | None, theirs: dict[float, Evaluation]) -> Iterator[str]:
    yield "| engine | setting | worst error | time for one point | ratio to orbitrace |"
    yield "|---|---|--:|--:|--:|"
    rows = [("Orekit", f"{degrees:g}°", evaluation) for degrees, evaluation in theirs.items()]
    if ours:
        rows[:0] = [
            ("orbitrace", "one point", ours.single),
            ("orbitrace", "eight points at once", ours.batched),
        ]
    for engine, setting, evaluation in rows:
        error, time = _percent(evaluation.worst_error), _microseconds(evaluation.mean_s)
        ratio = figure(evaluation.mean_s / ours.single.mean_s) if ours else ""
        yield f"| {engine} | {setting} | {error} | {time} | {ratio} |"


def _targets(ours: Ours | None, theirs: dict[float, Evaluation]) -> Iterator[str]:
    limit = _percent(ERROR_TARGET)
    target = f"one evaluation {SPEED_TARGET}x faster than Orekit"
    if ours and theirs:
        accurate = [degrees for degrees, row in theirs.items() if row.worst_error <= ERROR_TARGET]
        if accurate:
            degrees, reason = max(accurate), f"the coarsest tried that is within {limit}"
        else:
            degrees, reason = min(theirs), f"the finest tried, as none is within {limit}"
        ratio = theirs[degrees].mean_s / ours.single.mean_s
        target += f" at {degrees:g}°, {reason}"
        yield verdict(target, f"{figure(ratio)}x", met=ratio >= SPEED_TARGET)
    else:
        yield f"- not measured: {target}"

    target = f"net flux within {limit}"
    if ours:
        error = ours.single.worst_error
        yield verdict(target, _percent(error), met=error <= ERROR_TARGET)
    else:
        yield f"- not measured: {target}"


def _altitudes(records: list[Record]) -> str:
    altitudes_km = [length(vector_of(record, POSITION)) - EARTH_RADIUS_KM for record in records]
    return f"{min(altitudes_km):.0f} to {max(altitudes_km):.0f} km up"


def _percent(share: float) -> str:
    return f"{figure(100 * share)}%"


def _microseconds(time_s: float) -> str:
    return f"{figure(1e6 * time_s)} µs"
