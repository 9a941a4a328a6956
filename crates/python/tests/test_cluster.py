"""Workers are separate processes on loopback, and must give the local results bit for bit."""

import os
import pickle
import shutil
import signal
import threading
from datetime import date, timedelta
from pathlib import Path

import cloudpickle
import pytest
from conftest import LEO, REPOSITORY, Leak, assert_same_table
from distributed import Client, Future, LocalCluster

from orbitrace import Force, InputError, Scenario

DRAWS = {
    "covariance": {"position_sigma_m": 10, "velocity_sigma_m_s": 0.01},
    "ensemble": {"members": 64, "seed": 5, "random": {"cr": {"sigma": 0.1}}},
}
ARCS = {"epoch": None, "duration": None, "orbit": None, "spacecraft.cr": 1.0}
ARCS["fit"] = {"estimate": ["state", "cr"], "arc_length": "90 min"}


class Watched(Client):
    """Notes what is sent and how much is held at once, and can act before each task."""

    def watch(self, before_task=lambda count: None):
        self.sizes, self.most_held, self.before_task = [], 0, before_task

    def submit(self, function, *arguments, **keywords):
        self.before_task(len(self.sizes))
        sent = [each for each in arguments if not isinstance(each, Future)]
        self.sizes.append(len(cloudpickle.dumps(sent)))
        self.most_held = max(self.most_held, len(self.futures))
        return super().submit(function, *arguments, **keywords)


@pytest.fixture(scope="module")
def shared_client(tmp_path_factory):
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            local_directory=tmp_path_factory.mktemp("workers"),
        ) as cluster,
        Watched(cluster) as client,
    ):
        yield client


@pytest.fixture
def client(shared_client):
    shared_client.wait_for_workers(2, timeout=120)
    shared_client.watch()
    return shared_client


def assert_same_ensemble(one, other):
    assert_same_table(one.members, other.members)
    assert {**one.summary, "ensemble_s": 0} == {**other.summary, "ensemble_s": 0}


def assert_same_fits(ones, others):
    for one, other in zip(ones, others, strict=True):
        assert one.converged
        assert one.summary == other.summary
        assert_same_table(one.residuals, other.residuals)
        assert_same_table(one.trajectory, other.trajectory)


def test_an_ensemble_equals_the_local_one(client, leo):
    scenario = leo.replace({**DRAWS, "output.step": "1 h"})
    local, remote = (scenario.ensemble(states=True, client=it) for it in (None, client))
    assert len(set(local.members["x_km"])) == 64
    assert_same_ensemble(remote, local)
    assert_same_table(remote.states, local.states)


def test_a_large_ensemble_goes_to_its_file_a_few_tasks_at_a_time(client, leo):
    scenario = leo.replace({**DRAWS, "duration": "1 min", "ensemble.members": 10_000})
    assert scenario.ensemble(output="remote.parquet", client=client).members is None
    scenario.ensemble(output="local.parquet")
    assert Path("remote.parquet").read_bytes() == Path("local.parquet").read_bytes()
    assert len(client.sizes) > 50
    assert client.most_held < 20


def test_a_python_force_and_its_exception_travel(client, leo):
    sweep = {"duration": "20 min", "ensemble.sweep.leak": [0.0, 1e-4, 2e-4]}
    scenario = leo.replace(sweep).with_forces(Leak(0.0))
    assert_same_ensemble(scenario.ensemble(client=client), scenario.ensemble())

    class Faulty(Force):
        def force_n(self, context):
            return [0, 0, {}["mine"] if context.elapsed_s > 600 else 0]

    with pytest.raises(KeyError, match="mine"):
        scenario.with_forces(Faulty()).ensemble(client=client)


def write_inputs(folder):
    """A scenario with a file of every kind, named by relative, climbing and absolute paths."""
    (folder / "study").mkdir(parents=True)
    for source in (
        "crates/formats/tests/fixtures/c04.txt",
        "crates/environment/tests/fixtures/de440-2100.bsp",
        "crates/estimation/tests/fixtures/station.snx",
    ):
        shutil.copy(REPOSITORY / source, folder)
    slots = [f"{index}{slot}" for index in ("KP", "AP") for slot in range(1, 9)]
    weather = [f"DATE,{','.join(slots)},AP_AVG,F10.7_DATA_TYPE,F10.7_OBS,F10.7_OBS_CENTER81"]
    for day in range(10):
        weather.append(f"{date(2016, 12, 25) + timedelta(day)},{'20,' * 8}{'7,' * 9}OBS,180,170")
    grid = ["latitude_deg,longitude_deg,albedo,emissivity"]
    grid += [f"{i},{j},0.2,0.7" for i in range(-85, 90, 10) for j in range(5, 360, 10)]
    for name, lines in {
        "weather.csv": weather,
        "grid.csv": grid,
        "tides.dat": ["unit = 10^-11", "255.555 M2 2 2 -39.4 46.7 9.6 5.2"],
        "field.tab": ["6378.1363, 398600.4415, 0, 2, 2, 1, 0, 0"]
        + [f"2, {m}, {c}, 0, 0, 0" for m, c in enumerate([-4.84e-4, 0, 2.4e-6])],
        "objects.csv": ["name,cr", "Alpha,1.1", "Beta,1.2", "Gamma,1.3"],
    }.items():
        (folder / "study" / name).write_text("\n".join(lines) + "\n")
    start = Scenario({**LEO, "epoch": "2016-12-30T00:00:00 UTC", "duration": "0 s"})
    start.propagate(output=folder / "start.oem")
    return Scenario(
        {
            "duration": "5 min",
            "orbit": {"file": "../start.oem"},
            "spacecraft": {**LEO["spacecraft"], "drag_area_m2": 5.0, "cd": 2.2},
            "forces": {
                "srp": {},
                "drag": {},
                "gravity": {"field": "field.tab", "degree": 2},
                "ocean_tides": {"file": "tides.dat", "degree": 2},
                "earth_radiation": {"grid": "grid.csv"},
            },
            "data": {"eop": folder.absolute() / "c04.txt", "space_weather": "weather.csv"},
            "tracking": {"sinex": ["../station.snx"]},
            "ensemble": {"objects_file": "objects.csv"},
        },
        folder=folder / "study",
    )


@pytest.mark.parametrize("has_spk", [False, True])
@pytest.mark.filterwarnings("ignore::orbitrace.OrbitraceWarning")
def test_files_reach_the_workers_once_without_their_originals(client, has_spk):
    scenario = write_inputs(Path("inputs"))
    if has_spk:
        keys = {"epoch": "2100-01-05T00:00:00 TT", "orbit": LEO["orbit"], "forces": {"srp": {}}}
        scenario = scenario.replace({**keys, "data": {"spk": ["../de440-2100.bsp"]}})
    local = scenario.ensemble()
    client.watch(lambda count: count or shutil.rmtree("inputs"))
    assert_same_ensemble(scenario.ensemble(client=client), local)
    assert local.summary["completed"] == 3
    assert client.sizes[0] > 10_000 > 10 * max(client.sizes[1:])
    with pytest.raises(InputError, match="cannot read"):
        scenario.ensemble()


@pytest.mark.filterwarnings("ignore:the ocean tides")
def test_a_pickle_holds_the_files_and_a_label():
    scenario = write_inputs(Path("inputs")).replace({"ensemble": None})
    Path("inputs/study/field.lbl").write_text("PDS_VERSION_ID = PDS3\nEND\n")
    expected, pickled = scenario.propagate(), pickle.dumps(scenario)
    shutil.rmtree("inputs")
    assert b"PDS_VERSION_ID" in pickled
    twice = pickle.loads(pickle.dumps(pickle.loads(pickled)))
    assert_same_table(twice.with_parameters(cr=1.4).propagate(), expected)


def test_fits_equal_the_local_ones_without_the_observation_files(client, leo):
    Path("observed").mkdir()
    leo.replace({"duration": "6 h"}).propagate(output="observed/leo.oem")
    scenario = leo.replace(ARCS)
    local = scenario.fit_arcs("observed/leo.oem")
    client.watch(lambda count: count or shutil.rmtree("observed"))
    assert len(local) == 4
    assert_same_fits(scenario.fit_arcs("observed/leo.oem", client=client), local)


@pytest.mark.parametrize(("work", "victims"), [("ensemble", 1), ("ensemble", 2), ("fits", 1)])
def test_killed_workers_change_nothing(client, leo, work, victims):
    before = client.run(os.getpid)

    def kill_part_way(count):
        # By then some results are in, and others are under way or still to be asked for.
        if count == 11:
            for process in list(before.values())[:victims]:
                os.kill(process, signal.SIGKILL)

    client.watch(kill_part_way)
    if work == "ensemble":
        scenario = leo.replace(DRAWS)
        assert_same_ensemble(scenario.ensemble(client=client), scenario.ensemble())
    else:
        truth, scenario = leo.replace({"duration": "1 day"}).propagate(), leo.replace(ARCS)
        assert_same_fits(scenario.fit_arcs(truth, client=client), scenario.fit_arcs(truth))
    client.wait_for_workers(2, timeout=120)
    assert len(set(before.values()) - set(client.run(os.getpid).values())) == victims


class Gate(Force):
    """Holds each thread of this process that comes to it, until 32 have come."""

    threads, opened = set(), threading.Event()

    def force_n(self, context):
        # Reading the scenario tries the force at the start.
        if context.elapsed_s > 0 and not self.opened.is_set():
            self.threads.add(threading.get_ident())
            if len(self.threads) >= 32:
                self.opened.set()
            assert self.opened.wait(timeout=120), f"only {len(self.threads)} threads got work"
        return [0, 0, 0]


@pytest.mark.parametrize("first_workers", [0, 1])
def test_a_cluster_that_grows_has_work_for_every_thread(leo, tmp_path, first_workers):
    Gate.threads.clear()
    Gate.opened.clear()
    scenario = leo.replace({**DRAWS, "duration": "1 min"}).with_forces(Gate())
    with (
        LocalCluster(
            n_workers=first_workers,
            threads_per_worker=4,
            processes=False,
            protocol="tcp",
            host="127.0.0.1",
            dashboard_address=None,
            # A scheduler without a dashboard still serves HTTP, and the other cluster has its port.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=tmp_path,
        ) as cluster,
        Watched(cluster) as client,
    ):
        # By then the work has begun. No task can end before the new workers have theirs.
        client.watch(lambda count: count == 4 and cluster.scale(8))
        remote = scenario.ensemble(client=client)
    assert_same_ensemble(remote, scenario.ensemble())
