"""Runs a case with manoeuvres on GMAT, stopping at each of them and at each output time."""

import math
import tempfile
from pathlib import Path

import gmatpy
import numpy as np

import gmat
from case import Case
from errors import RunError, UnsupportedError
from manoeuvres import Manoeuvre, Manoeuvres
from trajectory import Trajectory

STANDARD_GRAVITY_M_S2 = 9.80665
# GMAT keeps the propellant apart from the dry mass, and only their sum counts here.
DRY_SHARE = 0.125


def propagate(case: Case, manoeuvres: Manoeuvres) -> Trajectory:
    """Each stop can cost GMAT a little, so a case should have few output times."""
    gmat._refuse_unsupported(case)
    if case.duration_s < 0 or case.solar_pressure:
        raise UnsupportedError("a case with manoeuvres must run forward, with gravity alone")
    with tempfile.TemporaryDirectory() as folder:
        script, report = Path(folder, "case.script"), Path(folder, "report.txt")
        statements = [
            f"SolarSystem.DEFilename = '{gmat._de440_as_de405()}'",
            *gmat._spacecraft(case),
            *_hardware(case, manoeuvres),
            *gmat._forces(case),
            *gmat._propagator(gmat.REFERENCE),
            *_mission(case, manoeuvres, report),
        ]
        script.write_text("".join(f"{statement};\n" for statement in statements))
        try:
            gmatpy.run_script(script, outputs={})
        except RuntimeError as error:
            raise RunError(str(error)) from error
        states = np.loadtxt(report, ndmin=2)
    return Trajectory(np.column_stack([case.output_times_s, states]).astype(np.longdouble))


def _hardware(case: Case, manoeuvres: Manoeuvres) -> list[str]:
    statements = [
        f"Sat.DryMass = {DRY_SHARE * manoeuvres.mass_kg}",
        "Create ChemicalTank Tank",
        f"Tank.FuelMass = {(1 - DRY_SHARE) * manoeuvres.mass_kg}",
        f"Tank.Volume = {manoeuvres.mass_kg}",
        "Sat.Tanks = {Tank}",
        "Create CoordinateSystem Orbital",
        f"Orbital.Origin = {gmat._name(case.center)}",
        "Orbital.Axes = ObjectReferenced",
        f"Orbital.Primary = {gmat._name(case.center)}",
        "Orbital.Secondary = Sat",
        "Orbital.XAxis = R",
        "Orbital.ZAxis = N",
    ]
    thrusters = []
    for index, manoeuvre in enumerate(manoeuvres.in_order):
        name = f"Engine{index}"
        kind = "ChemicalThruster" if manoeuvre.duration_s else "ImpulsiveBurn"
        statements.append(f"Create {kind} {name}")
        statements += [f"{name}.{key} = {value}" for key, value in _fields(case, manoeuvre).items()]
        if manoeuvre.duration_s:
            thrusters.append(name)
            statements += [f"Create FiniteBurn Burn{index}", f"Burn{index}.Thrusters = {{{name}}}"]
    return statements + ([f"Sat.Thrusters = {{{', '.join(thrusters)}}}"] if thrusters else [])


def _fields(case: Case, manoeuvre: Manoeuvre) -> dict[str, object]:
    axes: dict[str, dict[str, object]] = {
        "inertial": {"CoordinateSystem": gmat._frame(case)},
        "RIC": {"CoordinateSystem": "Orbital"},
        "VNB": {"CoordinateSystem": "Local", "Origin": gmat._name(case.center), "Axes": "VNB"},
    }
    fields = axes[manoeuvre.axes] | {"Tank": "{Tank}", "GravitationalAccel": STANDARD_GRAVITY_M_S2}
    if manoeuvre.isp_s:
        fields |= {
            "DecrementMass": "true",
            "K1" if manoeuvre.duration_s else "Isp": manoeuvre.isp_s,
        }
    components = enumerate(manoeuvre.vector, start=1)
    if not manoeuvre.duration_s:
        return fields | {f"Element{axis}": value / 1e3 for axis, value in components}
    thrust_n = math.hypot(*manoeuvre.vector)
    fields["C1"] = thrust_n
    return fields | {f"ThrustDirection{axis}": value / thrust_n for axis, value in components}


def _mission(case: Case, manoeuvres: Manoeuvres, report: Path) -> list[str]:
    commands = []
    for index, manoeuvre in enumerate(manoeuvres.in_order):
        if manoeuvre.duration_s:
            end_s = manoeuvre.start_s + manoeuvre.duration_s
            commands.append((manoeuvre.start_s, f"BeginFiniteBurn Burn{index}(Sat)"))
            commands.append((end_s, f"EndFiniteBurn Burn{index}(Sat)"))
        else:
            commands.append((manoeuvre.start_s, f"Maneuver Engine{index}(Sat)"))
    if not all(0 <= time_s < case.duration_s for time_s, _ in commands):
        raise UnsupportedError("every manoeuvre must lie within the run")
    row = "Report Out " + " ".join(f"Sat.{gmat._frame(case)}.{name}" for name in gmat.COMPONENTS)
    commands += [(float(time_s), row) for time_s in case.output_times_s]

    statements = ["Create ReportFile Out", f"Out.Filename = '{report}'", "Out.Precision = 17"]
    statements += ["Out.WriteHeaders = false", "Out.ColumnWidth = 28", "BeginMissionSequence"]
    now_s = 0.0
    for time_s, command in sorted(commands, key=lambda it: it[0]):
        if time_s > now_s:
            statements.append(f"Propagate Prop(Sat) {{Sat.ElapsedSecs = {time_s - now_s}}}")
        statements.append(command)
        now_s = time_s
    return statements
