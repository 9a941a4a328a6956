import pickle
import subprocess
import sys
import sysconfig
from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES, LEO, REPOSITORY, assert_same_table, command

from orbitrace import InputError, OrbitraceWarning, RunError, Scenario

SRP_LEO = REPOSITORY / "validation/cases/srp-leo.toml"


@pytest.mark.parametrize(
    "path",
    [SRP_LEO]
    + [EXAMPLES / f"{it}.toml" for it in ("temperature-leo", "chang-e-1-magnitude", "box-wing")],
    ids=lambda path: path.stem,
)
def test_every_digit_is_that_of_the_command(path):
    summary = command("propagate", path, "-o", "command.csv")
    trajectory = Scenario.from_file(path).propagate(output="package.csv")
    expected = pd.read_csv("command.csv")
    pd.testing.assert_frame_equal(trajectory.to_pandas(), expected, check_exact=True)
    assert Path("package.csv").read_bytes() == Path("command.csv").read_bytes()
    assert trajectory.summary["end"] == summary["end"]


@pytest.mark.parametrize(
    "program",
    [[Path(sysconfig.get_path("scripts")) / "orbitrace"], [sys.executable, "-m", "orbitrace"]],
)
def test_the_package_holds_the_command(program):
    command("propagate", SRP_LEO, "-o", "cargo.csv")
    subprocess.run([*program, "propagate", SRP_LEO, "-o", "pip.csv"], check=True, timeout=120)
    assert Path("pip.csv").read_bytes() == Path("cargo.csv").read_bytes()
    assert subprocess.run([*program, "propagate", "absent.toml"], timeout=120).returncode == 2


def test_numpy_is_the_only_import():
    optional = "{'pandas', 'astropy', 'dask', 'distributed', 'matplotlib'}"
    script = f"import orbitrace, sys; orbitrace.Scenario({LEO}).states_at(60)\n"
    script += f"assert not {optional} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)


def test_a_dict_its_text_and_its_pickle_agree(leo):
    assert leo.to_dict() == LEO
    expected = leo.propagate()
    for other in Scenario.from_text(leo.to_text()), pickle.loads(pickle.dumps(leo)):
        assert_same_table(other.propagate(), expected)
    assert_same_table(pickle.loads(pickle.dumps(expected)), expected)


def test_changes_leave_the_original_alone(leo):
    by_key = leo.replace({"spacecraft.cr": np.float64(1.1), "duration": timedelta(hours=3)})
    assert_same_table(by_key.propagate(), leo.with_parameters(cr=1.1).propagate())
    assert leo.with_parameters(cr=1.9).replace({"spacecraft.cr": 1.2}).parameters["cr"].value == 1.2
    assert leo.replace({"forces.srp": None}).propagate().summary["model"]["forces"] == []
    assert leo.parameters["cr"].value == 1.4


def test_a_parameter_reaches_the_columns(leo):
    lit = leo.replace({"forces.earth_radiation": {}, "output.columns": ["radiation"]})
    by_key = lit.replace({"forces.earth_radiation.albedo_scale": 0.5}).propagate()
    assert_same_table(lit.with_parameters(albedo_scale=0.5).propagate(), by_key)
    assert by_key["albedo_w_m2"].max() > 100


def test_states_on_both_sides_follow_the_closed_form(leo):
    speed_km_s = np.sqrt(398600.4415 / 7000)
    circle = leo.replace({"forces": None, "orbit.velocity_km_s": [0, speed_km_s, 0]})
    times_s = np.array([20000.123456789123, -500.0, 0.0, 7.0, -3000.0000000004, 7.0])
    angles = times_s * speed_km_s / 7000
    expected_km = 7000 * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    assert np.abs(circle.states_at(times_s).position_km - expected_km).max() < 1e-8


def test_a_temperature_at_any_time_is_that_of_the_run():
    scenario = Scenario.from_file(EXAMPLES / "temperature-leo.toml")
    run = scenario.propagate()
    found = scenario.states_at(run.epochs[::-90])["temperature_k"]
    assert found == pytest.approx(run["temperature_k"][::-90], abs=1e-4)
    with pytest.raises(InputError, match="back in time"):
        scenario.states_at(-1)


def test_events_and_eclipses(leo):
    scenario = leo.replace({"events": [{"kind": "ascending-node"}]})
    events = scenario.propagate().events
    assert len(events) >= 1
    assert np.abs(events["z_km"]).max() < 1e-6
    Path("leo.toml").write_text(scenario.to_text())
    expected = [each["duration_s"] for each in command("eclipses", "leo.toml")["eclipses"]]
    assert len(expected) == 2
    assert scenario.eclipses()["duration_s"].tolist() == expected


def test_partials_match_differences_and_carry_the_covariance(leo):
    times_s = [-4000.0, 9000.0]
    partials = leo.partials_at(times_s, "cr")

    def slope(low, high, step):
        return (high.partials_at(times_s).state - low.partials_at(times_s).state) / step

    by_cr = slope(leo.with_parameters(cr=1.3), leo.with_parameters(cr=1.5), 0.2)
    assert partials.sensitivities[:, :, 0] == pytest.approx(by_cr, rel=1e-4)
    moved = (leo.replace({"orbit.position_km": [7000, y_km, 0]}) for y_km in (-0.01, 0.01))
    assert partials.transition[:, :, 1] == pytest.approx(slope(*moved, 0.02), rel=1e-5)

    uncertain = leo.replace({"covariance": {"position_sigma_m": 10, "velocity_sigma_m_s": 0.01}})
    initial, transition = np.diag([1e-4] * 3 + [1e-10] * 3), partials.transition
    expected = transition @ initial @ transition.transpose(0, 2, 1)
    assert uncertain.states_at(times_s).covariance == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda leo: leo.replace({"spacecraft.mas_kg": 1}), "did you mean mass_kg"),
        (lambda leo: leo.replace({"spacecraft.cr": np.nan}).propagate(), "cr is NaN"),
        (lambda leo: leo.replace({"spacecraft.cr": object()}), "spacecraft.cr is"),
        (lambda leo: leo.replace({"forces.drag": None}), "to remove"),
        (lambda leo: leo.replace({"epoch.day": 1}), "no table"),
        (lambda leo: leo.with_parameters(crr=1).propagate(), "no parameter"),
        (lambda leo: leo.partials_at(1, ["crr"]), "no parameter"),
        (lambda leo: leo.states_at([np.nan]), "times is NaN"),
        (lambda leo: leo.states_at([]), "no times"),
        (lambda leo: leo.fit([]), "no observations"),
        (lambda leo: leo.states_at(None), "no instant"),
        (lambda leo: leo.propagate(output="leo.doc"), "leo.doc"),
        (lambda _: Scenario("leo.toml"), "from_file"),
        (lambda _: Scenario.from_file("absent.toml"), "cannot read"),
    ],
)
def test_bad_input_is_refused(leo, action, message):
    with pytest.raises(InputError, match=message):
        action(leo)


def test_failures_and_warnings(leo):
    with pytest.raises(RunError, match="max_steps"):
        leo.replace({"integrator.max_steps": 2}).propagate()
    falling = leo.replace({"orbit.velocity_km_s": [0, 1, 1]})
    with pytest.warns(OrbitraceWarning, match="impact") as caught:
        assert falling.propagate().summary["stop"] == "impact"
    assert caught[0].filename == __file__
    with pytest.raises(InputError, match="impact"):
        falling.states_at(5000)
