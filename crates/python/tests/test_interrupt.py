"""Each piece of work would take hours, so a test that ends has stopped it."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import LEO

from orbitrace import Scenario

SLOW = {
    **LEO,
    "duration": "30 years",
    "forces": {"gravity": {"field": "EGM96", "degree": 70}},
    "integrator": {"max_step": "1 s", "max_steps": 10**12},
    "output": {"step": "1 year"},
}
ENDLESS_SCRIPT = """Create Variable count
Create ReportFile Log
BeginMissionSequence
Report Log count
While count >= 0
   count = count + 1
EndWhile
"""
# The signal comes from a Python thread, which can run only if the work has released the GIL.
PROGRAM = """
import os, signal, threading, time, warnings
import orbitrace
warnings.simplefilter("ignore")
signal.signal(signal.SIGINT, signal.default_int_handler)
slow, leo = orbitrace.Scenario({slow}), orbitrace.Scenario({leo})
observed = orbitrace.Trajectory(leo.epoch + [0, 4e8, 8e8], [[7000, 0, 0]] * 3)

def interrupt(start_s=time.process_time()):
    while time.process_time() < start_s + 0.3:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

threading.Thread(target=interrupt).start()
try:
    {work}
except KeyboardInterrupt:
    print(len(leo.propagate()))
"""


@pytest.mark.parametrize(
    "work",
    [
        "slow.propagate()",
        "slow.propagate(output='slow.csv', report='slow.html')",
        "slow.partials_at(9e8)",
        "slow.eclipses()",
        "slow.fit(observed)",
        "slow.replace({'ensemble.sweep.cr': [1, 2, 3]}).ensemble()",
        "slow.replace({'ensemble.sweep.cr': [1, 2, 3]}).ensemble(output='slow.csv')",
        "orbitrace.run_script('endless.script', max_steps=10**15)",
    ],
)
def test_ctrl_c_stops_the_work_and_the_package_goes_on(work):
    Path("endless.script").write_text(ENDLESS_SCRIPT)
    words = [sys.executable, "-c", PROGRAM.format(slow=SLOW, leo=LEO, work=work)]
    assert subprocess.check_output(words, text=True, timeout=120) == "181\n"
    assert {it.name for it in Path().iterdir()} <= {"endless.script", "slow.csv.checkpoint"}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_stops_the_command_and_removes_its_draft(number):
    Path("slow.toml").write_text(Scenario(SLOW).to_text())
    with subprocess.Popen(
        [sys.executable, "-m", "orbitrace", "propagate", "slow.toml", "-o", "slow.csv"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        try:
            assert any(line.startswith("propagating") for line in process.stderr)
            assert len(list(Path().glob(".orbitrace-*.tmp"))) == 1
            process.send_signal(number)
            assert process.wait(timeout=120) == -number
            assert [it.name for it in Path().iterdir()] == ["slow.toml"]
        finally:
            process.kill()
