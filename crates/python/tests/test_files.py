import tempfile
from pathlib import Path

import numpy as np
import pytest
from conftest import EXAMPLES, command

from orbitrace import InputError, OrbitraceWarning, Scenario, Trajectory, compare, run_script


@pytest.mark.parametrize(
    ("extension", "tolerance_m"),
    # CCSDS allows 16 digits.
    [("oem", 1e-9), ("xml", 1e-9), ("parquet", 0), ("e", 1e-6), ("sp3", 1e-3), ("bsp", 1e-3)],
)
def test_a_file_reads_back(leo, extension, tolerance_m):
    written = leo.propagate()
    written.write(f"leo.{extension}")
    read = Trajectory.from_file(f"leo.{extension}", frame="GCRF")
    assert 1e3 * np.abs(read.position_km - written.position_km).max() <= tolerance_m


@pytest.mark.parametrize(("frame", "label"), [("GCRF", "ICRF"), ("body-fixed", "MOON_PA")])
def test_a_lunar_frame_has_the_name_that_the_command_gives_it(leo, frame, label):
    orbit = {"center": "Moon", "position_km": [2000.0, 0, 0], "velocity_km_s": [0, 1.0, 1.2]}
    covariance = {"position_sigma_m": 1, "velocity_sigma_m_s": 0.001}
    lunar = leo.replace({"orbit": orbit, "covariance": covariance, "output": {"frame": frame}})
    with pytest.warns(OrbitraceWarning, match="gets no covariance"):
        run = lunar.propagate(output="lunar.csv")
    assert run.frame == run.summary["output"]["frame"] == label
    assert run.covariance_frame == run.summary["model"]["frame"] == "ICRF"
    for given in frame, label:
        arrays = run.epochs, run.position_km, run.velocity_km_s
        made = Trajectory(*arrays, center="Moon", frame=given)
        made.write("lunar.oem")
        assert made.frame == Trajectory.from_file("lunar.oem").frame == label


@pytest.mark.parametrize(
    "direction", [{}, {"epoch": "2024-03-01T04:00:00 UTC", "duration": "-4 h"}]
)
def test_a_written_run_keeps_its_jumps_and_covariance(leo, direction):
    impulse = {"epoch": "2024-03-01T01:00:30 UTC", "axes": "VNB", "delta_v_m_s": [10, 0, 0]}
    covariance = {"position_sigma_m": 1, "velocity_sigma_m_s": 0.001}
    scenario = leo.replace({"impulses": [impulse], "covariance": covariance, **direction})
    scenario.propagate(output="streamed.oem").write("kept.oem")
    Trajectory.from_file("kept.oem").write("again.oem")
    expected = Trajectory.from_file("streamed.oem")
    for name in "kept.oem", "again.oem":
        assert Path(name).read_text().count("META_START") == 2
        found = Trajectory.from_file(name)
        np.testing.assert_array_equal(found.velocity_km_s, expected.velocity_km_s)
        np.testing.assert_array_equal(found.covariance, expected.covariance)


def test_compare_finds_a_known_offset_and_agrees_with_the_command(leo):
    run = leo.propagate()
    outward = run.position_km / np.linalg.norm(run.position_km, axis=1, keepdims=True)
    raised = Trajectory(run.epochs, run.position_km + 0.002 * outward)
    comparison = compare(run, raised)
    assert np.abs(comparison.position_m - [2, 0, 0]).max() < 1e-6
    run.write("a.parquet")
    raised.write("b.parquet")
    assert (
        comparison.max_position_m == command("compare", "a.parquet", "b.parquet")["max_position_m"]
    )


def test_an_exported_script_runs():
    scenario = Scenario.from_file(EXAMPLES / "leo.toml")
    scenario = scenario.replace({"duration": "3 h", "conventions": "gmat", "forces": None})
    scenario = scenario.replace({"output.columns": None})
    scenario.export("leo.script")
    summary = run_script("leo.script", out_dir="ours")
    assert compare(scenario.propagate(), summary["written"][0]).max_position_m < 0.01


def test_bad_files_and_arrays_are_refused(leo):
    Path("elapsed.csv").write_text("elapsed_s,x_km,y_km,z_km\n0,7000,0,0\n")
    with pytest.raises(InputError, match="as in epoch"):
        Trajectory.from_file("elapsed.csv")
    with pytest.raises(InputError, match="for 'frame'"):
        Trajectory.from_file("elapsed.csv", frame="ITFR")
    with pytest.raises(InputError, match="shape"):
        Trajectory(leo.epoch + np.arange(2), np.ones((3, 2)))
    with pytest.raises(InputError, match="row 0"):
        Trajectory(leo.epoch, [np.nan, 0, 0])
    with pytest.raises(InputError, match="absent"):
        run_script("absent.script")


@pytest.mark.parametrize(
    ("changes", "extension"),
    [
        ({}, "parquet"),
        ({"duration": "-3 h"}, "parquet"),
        ({"impulses": [{"elapsed": "3630 s", "axes": "VNB", "delta_v_m_s": [1, 0, 0]}]}, "oem"),
    ],
)
def test_trajectories_are_compared_as_their_files_are(leo, changes, extension, monkeypatch):
    one = leo.replace(changes).propagate()
    other = leo.replace({**changes, "spacecraft.cr": 1.0, "output.step": "70 s"}).propagate()
    one.write(f"a.{extension}")
    other.write(f"b.{extension}")
    expected = compare(f"a.{extension}", f"b.{extension}")
    monkeypatch.setattr(tempfile, "tempdir", "absent")
    found = compare(one, other)
    np.testing.assert_array_equal(found.elapsed_s, expected.elapsed_s)
    # An OEM rounds to 16 digits.
    tolerance_m = 1e-7 if extension == "oem" else 0
    assert np.abs(found.position_m - expected.position_m).max() <= tolerance_m
    assert [file["path"] for file in found.summary["files"]] == ["a", "b"]
    assert found.summary["files"][0]["format"] == expected.summary["files"][0]["format"]


def test_arrays_get_the_checks_of_a_file(leo):
    run = leo.propagate()
    with pytest.warns(OrbitraceWarning, match='"b": every velocity is zero'):
        compare(run, Trajectory(run.epochs, run.position_km, 0 * run.velocity_km_s))
    twice = Trajectory(leo.epoch + np.zeros(2), run.position_km[:2])
    with pytest.raises(InputError, match="do not ascend"):
        compare(run, twice)


@pytest.mark.parametrize(
    "keywords", [{"out_dir": True}, {"out_dir": ""}, {"out_dir": ["a", "b"]}, {"max_steps": -1}]
)
def test_a_keyword_with_a_bad_value_is_named(keywords):
    with pytest.raises(InputError, match=next(iter(keywords))):
        run_script("absent.script", **keywords)
