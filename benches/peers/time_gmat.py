"""Times GMAT, less the start-up of its script."""

from collections.abc import Iterator
from dataclasses import replace

import gmat
from case import Case
from measurement import Measurement, final_error_m, serve

SETTINGS = {
    "RungeKutta89, 1e-11 (default)": gmat.Settings("RungeKutta89", 1e-11),
    "RungeKutta89, 1e-13": gmat.Settings("RungeKutta89", 1e-13),
    "PrinceDormand78, 1e-14": gmat.Settings("PrinceDormand78", 1e-14, longest_step_s=60.0),
}


def measure(case: Case, repeats: int) -> Iterator[Measurement]:
    idle_case = replace(case, duration_s=1.0)
    for label, settings in SETTINGS.items():
        start_up_s = min(gmat.propagate_ends(idle_case, settings)[1] for _ in range(repeats))
        runs = [gmat.propagate_ends(case, settings) for _ in range(repeats)]
        ends, wall_s = min(runs, key=lambda run: run[1])
        yield Measurement(label, wall_s - start_up_s, final_error_m(ends.positions_km[-1]))


if __name__ == "__main__":
    serve(measure)
