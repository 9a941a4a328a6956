"""Times Orekit in a warm virtual machine, in both of its usual sets of variables."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import orekit
from measurement import Job, Measurement, Run, against_last, best_of, serve

# Its step control does badly on a rough field, so a cap on the step is tried in its place too.
SETTINGS = [
    *(orekit.Settings("EQUINOCTIAL", tolerance_m, 300.0) for tolerance_m in (1e-4, 1e-6, 1e-7)),
    *(orekit.Settings("EQUINOCTIAL", 1.0, step_s) for step_s in (120.0, 100.0, 85.0, 70.0)),
    *(orekit.Settings("CARTESIAN", 1.0, step_s) for step_s in (85.0, 70.0)),
]


def run_settings(job: Job) -> Iterator[Run]:
    case = replace(job.case, output_step_s=abs(job.case.duration_s))
    for variables in ("EQUINOCTIAL", "CARTESIAN"):
        orekit.propagate(case, replace(SETTINGS[0], variables=variables))
    for settings in [*SETTINGS, orekit.REFERENCE]:
        ends, wall_s = best_of(job.repeats, partial(orekit.propagate, case, settings))
        label = f"DOP853, {settings.variables.lower()}, {settings.tolerance_m:g} m"
        label += f", steps to {settings.longest_step_s:g} s"
        yield label, ends.positions_km[-1], wall_s


def measure(job: Job) -> list[Measurement]:
    return against_last(run_settings(job))


if __name__ == "__main__":
    serve(measure)
