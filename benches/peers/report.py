"""The srp-leo comparison as Markdown: a table, the processor, and the targets."""

from collections.abc import Iterator

from formatting import figure, processor, quantity, verdict
from measurement import Measurement
from time_orbitrace import DEFAULT, WHOLE_COMMAND

# An engine and one of its settings.
type Row = tuple[str, str]
type Results = dict[Row, Measurement]

PROPAGATION: Row = ("orbitrace", DEFAULT)
COMMAND: Row = ("orbitrace", WHOLE_COMMAND)
NYX: Row = ("Nyx", "RK89, 1e-12 (default)")
GMAT: Row = ("GMAT", "RungeKutta89, 1e-13")
SATKIT: Row = ("satkit", "RKV98, 1e-14")

SPEED_TARGETS = (
    ("propagation", PROPAGATION, 100, "Nyx at its default", NYX),
    ("propagation", PROPAGATION, 100, "GMAT at 1e-13", GMAT),
    ("propagation", PROPAGATION, 15, "satkit at 1e-14", SATKIT),
    ("whole command", COMMAND, 50, "Nyx's propagation", NYX),
)
MEMORY_TARGET_MB = 50
ERROR_TARGET_M = 1e-3


def markdown(results: Results, repeats: int) -> str:
    conditions = f"CPU: {processor()}. Wall time, best of {repeats}."
    return "\n".join([*_table(results), "", conditions, "", *_targets(results)])


def _table(results: Results) -> Iterator[str]:
    yield "| engine | setting | final position error | time | ratio to orbitrace |"
    yield "|---|---|--:|--:|--:|"
    baseline = results.get(PROPAGATION)
    for (engine, setting), row in results.items():
        memory = f" (peak {row.peak_memory_mb:.1f} MB)" if row.peak_memory_mb else ""
        error = quantity(row.error_m, "m") + (" †" if row.against_itself else "")
        ratio = figure(row.wall_s / baseline.wall_s) if baseline else ""
        yield f"| {engine} | {setting}{memory} | {error} | {quantity(row.wall_s, 's')} | {ratio} |"
    yield ""
    yield "† From the engine's own tightest run. The other errors are from the exact trajectory."


def _targets(results: Results) -> Iterator[str]:
    for subject, ours, factor, peer, theirs in SPEED_TARGETS:
        target = f"{subject} {factor}x faster than {peer}"
        if ours in results and theirs in results:
            ratio = results[theirs].wall_s / results[ours].wall_s
            yield verdict(target, f"{figure(ratio)}x", met=ratio >= factor)
        else:
            yield f"- not measured: {target}"

    target = f"peak memory under {MEMORY_TARGET_MB} MB"
    if COMMAND in results and (memory_mb := results[COMMAND].peak_memory_mb):
        yield verdict(target, f"{memory_mb:.1f} MB", met=memory_mb < MEMORY_TARGET_MB)
    else:
        yield f"- not measured: {target}"

    target = f"final position within {quantity(ERROR_TARGET_M, 'm')}"
    if PROPAGATION in results:
        error_m = results[PROPAGATION].error_m
        yield verdict(target, quantity(error_m, "m"), met=error_m <= ERROR_TARGET_M)
    else:
        yield f"- not measured: {target}"
