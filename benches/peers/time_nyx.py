"""Times Nyx through its Python package, without keeping a trajectory."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from nyx_space import Mass, Spacecraft, SRPData, anise, mission_design
from nyx_space.time import Epoch, Unit

from case import Case
from locations import de440_kernel, package_file
from measurement import Job, Measurement, Run, best_of, serve, solar_pressure

TOLERANCES = {"RK89, 1e-12 (default)": 1e-12, "RK89, 1e-13": 1e-13, "RK89, 1e-14": 1e-14}


def offline_almanac(case: Case) -> anise.Almanac:
    """Nyx would download its planetary constants, so make them from GMAT's kernel."""
    shapes = package_file("gmatpy", "data/planetary_coeff/SPICEPlanetaryConstantsKernel.tpc")
    gm_km3_s2 = case.conventions.gm_km3_s2
    with tempfile.TemporaryDirectory() as folder:
        masses, constants = Path(folder, "masses.tpc"), Path(folder, "constants.pca")
        masses.write_text(
            "\\begindata\n"
            f"BODY399_GM = ( {gm_km3_s2['Earth']} )\n"
            f"BODY10_GM = ( {gm_km3_s2['Sun']} )\n"
            "\\begintext\n"
        )
        anise.utils.convert_tpc(str(shapes), str(masses), str(constants), True)
        return anise.Almanac(str(constants)).load(str(de440_kernel()))


def run_settings(case: Case, repeats: int) -> Iterator[Run]:
    pressure, almanac = solar_pressure(case), offline_almanac(case)
    earth = almanac.frame_info(anise.constants.Frames.EARTH_J2000)
    epoch = Epoch(f"{case.epoch.isoformat()} {case.time_scale}")
    spacecraft = Spacecraft(
        anise.astro.Orbit(*map(float, case.initial_state), epoch, earth),
        Mass(pressure.mass_kg),
        SRPData(pressure.area_m2, pressure.cr),
    )
    dynamics = mission_design.Dynamics(
        mission_design.AccelModels(),
        mission_design.ForceModels(mission_design.SolarPressure([earth], almanac, estimate=False)),
    )
    for label, tolerance in TOLERANCES.items():
        propagator = mission_design.Propagator(
            dynamics,
            almanac,
            mission_design.IntegratorMethod.RungeKutta89,
            mission_design.IntegratorOptions(tolerance=tolerance),
        )
        run = partial(propagator.for_duration, spacecraft, Unit.Second * case.duration_s, False)
        result, wall_s = best_of(repeats, run)
        yield label, result.state.orbit.cartesian_pos_vel()[:3], wall_s


def measure(job: Job) -> list[Measurement]:
    return job.measurements(run_settings(job.case, job.repeats))


if __name__ == "__main__":
    serve(measure)
