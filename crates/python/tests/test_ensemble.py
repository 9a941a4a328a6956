import pickle
import shutil
from datetime import datetime, timedelta
from pathlib import Path

import pandas as pd
import pytest
from conftest import EXAMPLES, REPOSITORY, Leak, assert_same_table, command

from orbitrace import InputError, OrbitraceWarning, Scenario


def test_the_members_are_those_of_the_command():
    path = EXAMPLES / "monte-carlo.toml"
    expected = command("ensemble", path, "--members", "20", "--seed", "7", "-o", "command.csv")
    scenario = Scenario.from_file(path)
    result = pickle.loads(pickle.dumps(scenario.ensemble(members=20, seed=7, threads=1)))
    assert result.summary["dispersion"] == expected["dispersion"]
    assert result.members["x_km"].tolist() == pd.read_csv("command.csv")["x_km"].tolist()
    scenario.ensemble(members=20, seed=7, output="package.csv")
    assert Path("package.csv").read_bytes() == Path("command.csv").read_bytes()


def test_a_member_is_a_run_with_its_parameters(leo):
    scenario = leo.with_forces(Leak(0.0)).with_parameters(cr=1.1, leak=1e-4)
    members = scenario.replace({"ensemble.sweep.mass_kg": [40, 60]}).ensemble().members
    assert members["x_km"][1] == scenario.with_parameters(mass_kg=60).propagate()["x_km"][-1]


def test_a_failed_member_and_an_idle_parameter_are_told(leo):
    with pytest.warns(OrbitraceWarning, match="1 of 2 members failed"):
        members = leo.replace({"ensemble.sweep.mass_kg": [50, -1]}).ensemble().members
    assert members["status"].tolist() == ["completed", "failed"]
    with pytest.warns(OrbitraceWarning, match="changes nothing"):
        leo.replace({"ensemble.sweep.cd": [1, 2]}).ensemble()


@pytest.mark.parametrize("fatal_leak", [2e-4, 0.0], ids=["in a member", "in the nominal run"])
def test_an_exception_keeps_the_finished_members_for_a_later_run(leo, fatal_leak):
    class Fragile(Leak):
        is_broken = True

        def force_n(self, context):
            if self.is_broken and self.leak == fatal_leak and context.elapsed_s > 100:
                raise KeyboardInterrupt
            return super().force_n(context)

    sweep = {"duration": "20 min", "ensemble.sweep.leak": [1e-4, 2e-4, 3e-4]}
    scenario = leo.replace(sweep).with_forces(Fragile(0.0))
    with pytest.raises(KeyboardInterrupt):
        scenario.ensemble(output="members.csv", threads=1)
    assert not Path("members.csv").exists()

    Fragile.is_broken, told = False, []
    resumed = scenario.ensemble(
        checkpoint="members.csv.checkpoint", progress=lambda *counts: told.append(counts)
    )
    assert resumed.summary["resumed"] == (1 if fatal_leak else 3)
    assert told[-1] == (3, 3)
    assert_same_table(resumed.members, scenario.ensemble().members)


@pytest.mark.parametrize(
    "keywords", [{"members": -1}, {"seed": 1.5}, {"threads": 0}, {"client": "cluster"}], ids=repr
)
def test_bad_arguments_are_refused(leo, keywords):
    with pytest.raises(InputError, match=next(iter(keywords))):
        leo.replace({"ensemble.sweep.cr": [1, 2]}).ensemble(**keywords)


def test_a_checkpoint_of_release_0_1_with_a_python_force_resumes(leo):
    stored = REPOSITORY / "crates/orbitrace/tests/fixtures/0.1/python-force.checkpoint"
    keys = {"epoch": datetime(2024, 3, 1), "duration": timedelta(minutes=20)}
    draws = {"members": 4, "random": {"leak": {"sigma": 1e-5}}}
    scenario = leo.replace({**keys, "ensemble": draws}).with_parameters(cr=1.2)
    shutil.copy(stored, "kept")
    with pytest.raises(InputError, match="another scenario"):
        scenario.with_forces(Leak(2e-4)).ensemble(checkpoint="kept")
    with pytest.warns(OrbitraceWarning, match=r"orbitrace 0\.1\.0 began"):
        summary = scenario.with_forces(Leak(1e-4)).ensemble(checkpoint="kept").summary
    assert (summary["resumed"], summary["completed"]) == (2, 4)
