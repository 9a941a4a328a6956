"""Runs the release build of the orbitrace command."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from errors import RunError, ScenarioError
from locations import ORBITRACE

BAD_INPUT_EXIT_CODE = 2


@dataclass(frozen=True)
class Summary:
    propagation_s: float
    force_evaluations: int


def summary(*words: str | Path) -> dict[str, Any]:
    """Runs a command, and gives its JSON."""
    run = subprocess.run([ORBITRACE, *words, "--json"], text=True, capture_output=True, check=False)
    if run.returncode != 0:
        failure = ScenarioError if run.returncode == BAD_INPUT_EXIT_CODE else RunError
        raise failure(f"orbitrace exited with {run.returncode}: {run.stderr.strip()}")
    return dict(json.loads(run.stdout))


def propagate(scenario: Path, output: Path) -> Summary:
    fields = summary("propagate", scenario, "-o", output)
    return Summary(fields["propagation_s"], fields["force_evaluations"])
