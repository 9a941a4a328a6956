import pickle
import tempfile
from pathlib import Path

import numpy as np
import pytest
from conftest import EXAMPLES, command

from orbitrace import FitError, InputError, OrbitraceWarning, Scenario, Trajectory, compare

GUESS = {"epoch": None, "orbit": None, "spacecraft.cr": 1.0, "fit.estimate": ["state", "cr"]}


def test_cr_comes_back_from_arrays_of_positions(leo):
    truth = leo.propagate()
    fit = leo.replace(GUESS).fit(Trajectory(truth.epochs.to_datetime64(), truth.position_km))
    assert fit.values["cr"] == pytest.approx(1.4, abs=1e-5)
    assert list(fit.values) == list(fit.sigmas)
    assert list(fit.values.values())[:6] == pytest.approx(leo.state, abs=1e-7)
    assert np.sqrt(np.diag(fit.covariance)) == pytest.approx(list(fit.sigmas.values()))
    assert len(fit.residuals.to_pandas()) == len(truth)
    assert compare(fit.trajectory, truth).max_position_m < 1e-4


def test_simulated_tracking_is_fitted_as_the_command_does():
    path = EXAMPLES / "cr-study.toml"
    scenario = Scenario.from_file(path)
    count = scenario.simulate("pass.tdm", seed=3)["measurements"]
    fit = scenario.fit("pass.tdm")
    assert len(fit.residuals) == count
    assert fit.summary == command("fit", path, "pass.tdm")["arcs"][0]


def test_a_stated_bias_is_in_the_totals():
    scenario = Scenario.from_file(EXAMPLES / "cr-study.toml")
    scenario.replace({"tracking.bias.Heath.range_m": 1000.0}).simulate("pass.tdm")
    fit = scenario.replace({"tracking.bias.Heath.range_m": 900.0}).fit("pass.tdm")
    assert fit.values["range_bias.Heath"] == pytest.approx(100, abs=2)
    assert fit.totals["range_bias.Heath"] == pytest.approx(1000, abs=2)
    assert fit.totals["cr"] == fit.values["cr"]
    assert fit.normalised_rms == pytest.approx(1, abs=0.1)


def test_an_unknown_burn_fails_the_filter_and_the_batch_warns():
    scenario = Scenario.from_file(EXAMPLES / "cr-study.toml")
    burn = {"elapsed": "36 h", "axes": "RIC", "delta_v_m_s": [0, 0.01, 0]}
    scenario.replace({"impulses": [burn]}).simulate("pass.tdm")
    with pytest.warns(OrbitraceWarning) as said:
        assert scenario.fit("pass.tdm").summary["misfit_since"].startswith("2024-03-02")
    assert any("far above the stated noise" in str(it.message) for it in said)
    with pytest.warns(OrbitraceWarning), pytest.raises(FitError, match="since 2024-03-02"):
        scenario.replace({"fit.method": "filter"}).fit("pass.tdm")


def test_several_arcs(leo):
    truth, scenario = leo.propagate(), leo.replace({**GUESS, "fit.arc_length": "90 min"})
    fits = scenario.fit_arcs(truth)
    assert [fit.values["cr"] for fit in fits] == pytest.approx([1.4, 1.4], abs=1e-4)
    with pytest.raises(InputError, match="fit_arcs"):
        scenario.fit(truth)


def test_a_fit_that_has_not_converged_is_no_result(leo):
    truth = leo.propagate()
    scenario = leo.replace({"orbit.position_km": [7050, 0, 0], "fit.max_iterations": 1})
    missed = pytest.warns(OrbitraceWarning, match="positions are missed")
    with missed, pytest.raises(FitError, match="not converged") as caught:
        scenario.fit(truth)
    assert pickle.loads(pickle.dumps(caught.value)).fit.trajectory is None
    with pytest.warns(OrbitraceWarning) as said:
        assert not scenario.fit_arcs(truth)[0].converged
    assert any("arc 1: the fit has not converged" in str(it.message) for it in said)


def test_an_opm_of_the_fitted_trajectory_has_the_estimated_cr(leo):
    fit = leo.replace(GUESS).fit(leo.propagate())
    with pytest.warns(OrbitraceWarning, match="only the first"):
        fit.trajectory.write("fitted.opm")
    (line,) = (it for it in Path("fitted.opm").read_text().splitlines() if "SOLAR_RAD_COEFF" in it)
    assert float(line.split("=")[1]) == pytest.approx(1.4, abs=1e-5)


def test_a_trajectory_is_fitted_from_memory_as_from_its_file(leo, monkeypatch):
    truth, scenario = leo.propagate(), leo.replace(GUESS)
    truth.write("truth.parquet")
    expected = scenario.fit("truth.parquet").summary
    monkeypatch.setattr(tempfile, "tempdir", "absent")
    assert scenario.fit(truth).summary == {**expected, "files": ["trajectory-1"]}
