"""Comparisons and GMAT scripts."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._epochs import Times
from ._errors import RunError
from ._keys import FilePath, as_texts
from ._table import numbers
from ._trajectory import Trajectory, as_input


@dataclass(frozen=True, eq=False)
class Comparison:
    """The second trajectory less the first.

    Attributes:
        max_position_m: The largest distance between them.
        elapsed_s: The time of each sample, from the first.
        position_m: Of shape (samples, 3): radial, in-track and cross-track.
        velocity_m_s: The same, or NaN if a trajectory has no velocities.
        summary: The JSON of `orbitrace compare`, with the statistics and the likely cause.
    """

    max_position_m: float
    elapsed_s: NDArray[np.float64] = field(repr=False)
    position_m: NDArray[np.float64] = field(repr=False)
    velocity_m_s: NDArray[np.float64] = field(repr=False)
    summary: dict[str, Any] = field(repr=False)


def compare(
    a: Trajectory | FilePath,
    b: Trajectory | FilePath,
    *,
    object: str | tuple[str, str] | None = None,
    epoch: Times | None = None,
    input_center: str | None = None,
    input_frame: str | None = None,
    conventions: str | None = None,
    eop: FilePath | None = None,
    report: FilePath | None = None,
) -> Comparison:
    """The differences between two trajectories or files, whatever their frames and steps.

    The keywords are the options of `orbitrace compare`.
    """
    keywords = as_texts(
        object=object,
        epoch=epoch,
        input_center=input_center,
        input_frame=input_frame,
        conventions=conventions,
        eop=eop,
        report=report,
    )
    text, packed = _core.compare(as_input(a, "a"), as_input(b, "b"), keywords)
    summary, rows = json.loads(text), numbers(packed, 7)
    return Comparison(summary["max_position_m"], rows[:, 0], rows[:, 1:4], rows[:, 4:], summary)


def run_script(
    script: FilePath,
    *,
    out_dir: FilePath | None = None,
    gmat_dir: FilePath | None = None,
    spk: FilePath | Sequence[FilePath] = (),
    max_steps: int | None = None,
) -> dict[str, Any]:
    """Runs a GMAT script, writes its files, and gives the JSON of `orbitrace gmat`.

    The keywords are the options of that command. A mission that ends early, as by an impact,
    writes what it has and raises `RunError`.
    """
    keywords = as_texts(out_dir=out_dir, gmat_dir=gmat_dir, spk=spk, max_steps=max_steps)
    summary: dict[str, Any] = json.loads(_core.run_script(os.fspath(script), keywords))
    if ending := summary["ended_early"]:
        raise RunError(f"{script}:{ending['line']}: the mission ended early: {ending['message']}")
    return summary
