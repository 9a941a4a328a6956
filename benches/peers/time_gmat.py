"""Times GMAT, less the start-up of its script."""

from collections.abc import Iterator
from dataclasses import replace

import gmat
from measurement import Job, Measurement, Run, rounds, serve

DEFAULT = "RungeKutta89, 1e-11 (default)"
# A field of high degree takes GMAT so long that only these two are run.
FIELD_SETTINGS = {
    DEFAULT: gmat.Settings("RungeKutta89", 1e-11),
    "PrinceDormand78, 1e-13": gmat.Settings("PrinceDormand78", 1e-13),
}
SETTINGS = FIELD_SETTINGS | {
    "RungeKutta89, 1e-12": gmat.Settings("RungeKutta89", 1e-12),
    "RungeKutta89, 1e-13": gmat.Settings("RungeKutta89", 1e-13),
    "RungeKutta89, 1e-13, steps to 3 h": gmat.Settings("RungeKutta89", 1e-13, 10800.0),
    "RungeKutta89, 1e-14": gmat.Settings("RungeKutta89", 1e-14),
    "PrinceDormand78, 1e-14": gmat.Settings("PrinceDormand78", 1e-14),
}
# The first scripts of a process take several times as long as the later ones.
START_UP_RUNS = 5


def run_settings(job: Job) -> Iterator[Run]:
    idle = replace(job.case, duration_s=1.0)
    for label, settings in (FIELD_SETTINGS if job.case.gravity.field else SETTINGS).items():
        start_up_s = min(gmat.propagate_ends(idle, settings)[1] for _ in range(START_UP_RUNS))
        runs = [gmat.propagate_ends(job.case, settings) for _ in rounds(job.repeats)]
        ends, wall_s = min(runs, key=lambda run: run[1])
        yield label, ends.positions_km[-1], wall_s - start_up_s


def measure(job: Job) -> list[Measurement]:
    return job.measurements(run_settings(job))


if __name__ == "__main__":
    serve(measure)
