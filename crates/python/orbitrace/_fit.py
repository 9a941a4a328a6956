"""Fits, here or on a cluster."""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._cluster import Cluster
from ._epochs import Epochs
from ._errors import InputError, warn
from ._files import Mirror, map_texts, pack
from ._keys import FilePath
from ._table import Table
from ._trajectory import Trajectory, as_input

if TYPE_CHECKING:
    from distributed import Client

    from ._core import Fitted, Input
    from ._scenario import Scenario

Observations: TypeAlias = Trajectory | FilePath | Sequence[Trajectory | FilePath]


@dataclass(frozen=True, eq=False)
class Fit:
    """The fit of one arc.

    Attributes:
        summary: The arc's fields in the JSON of `orbitrace fit`.
        residuals: Observed less computed, with the columns of the command's `--residuals`.
        trajectory: The fitted one, at the `step` of `[output]`, if the fit has converged.
    """

    summary: dict[str, Any] = field(repr=False)
    residuals: Table
    trajectory: Trajectory | None

    @property
    def converged(self) -> bool:
        """If not, the numbers are no result."""
        return bool(self.summary["converged"])

    @property
    def rms_m(self) -> float | None:
        """The 3D RMS of the positions, or else that of the ranges, if there are any."""
        return self.summary.get("rms_m")

    @property
    def normalised_rms(self) -> float | None:
        """The residuals over the stated noise, which should be near 1. None without a noise."""
        return self.summary.get("normalised_rms")

    @property
    def values(self) -> dict[str, float]:
        """The estimates by name: the inertial state, then the parameters.

        A station's bias is the correction to its stated bias. `totals` has their sum.
        """
        if "error" in self.summary:
            return {}
        state = self.summary["state"]["position_km"] + self.summary["state"]["velocity_km_s"]
        parameters = {name: each["value"] for name, each in self.summary["parameters"].items()}
        names = [name for name in self.summary["names"] if name not in parameters]
        return dict(zip(names, state, strict=False)) | parameters

    @property
    def totals(self) -> dict[str, float]:
        """As `values`, with each stated bias added to its estimate."""
        parameters = self.summary.get("parameters", {})
        return self.values | {name: each["total"] for name, each in parameters.items()}

    @property
    def sigmas(self) -> dict[str, float]:
        """Those of `values`. One that the data do not determine is NaN."""
        sigmas = np.array(self.summary.get("sigmas", []), dtype=np.float64).tolist()
        return dict(zip(self.summary.get("names", []), sigmas, strict=True))

    @property
    def covariance(self) -> NDArray[np.float64]:
        """That of `values`, in their order."""
        return np.array(self.summary.get("covariance", np.empty((0, 0))), dtype=np.float64)

    def __repr__(self) -> str:
        return f"<Fit converged={self.converged} rms_m={self.rms_m} totals={self.totals}>"


def failure_of(fit: Fit) -> str:
    unconverged = "the fit has not converged, so its numbers are no result"
    if since := fit.summary.get("misfit_since"):
        unconverged += f": the observations contradict it since {since}"
    else:
        unconverged += "; give a better first guess, and check the forces and [fit]"
    return str(fit.summary.get("error", unconverged))


class OrbitDetermination:
    """A scenario and observations. It pickles with all of their files."""

    def __init__(self, scenario: Scenario, inputs: list[Input], object: str | None) -> None:
        self._scenario, self._inputs, self._object = scenario, inputs, object
        self._core = _core.OrbitDetermination(scenario._source(), inputs, object)
        self.count, self._scale, self.warnings = self._core.outline()
        self._names: dict[str, str] = {}
        self._mirror: Mirror | None = None

    def __getstate__(self) -> tuple[Any, ...]:
        paths = {it: it.absolute() for it in self._inputs if isinstance(it, Path)}
        return self._scenario, self._inputs, paths, pack(paths), self._object

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        scenario, inputs, paths, contents, object = state
        mirror = Mirror(contents)
        moved = [mirror.place(paths[it]) if isinstance(it, Path) else it for it in inputs]
        OrbitDetermination.__init__(self, scenario, moved, object)
        # Results name the files as the user did, wherever they are read.
        self._names = {str(mirror.place(path)): str(name) for name, path in paths.items()}
        self._mirror = mirror

    def fit(self, arcs: range) -> list[Fit]:
        return [self._result(fitted) for fitted in self._core.fit(arcs.start, len(arcs))]

    def _result(self, fitted: Fitted) -> Fit:
        text, residuals, track = fitted
        summary = map_texts(json.loads(text), self._scenario._restore)
        summary["files"] = [self._names.get(name, name) for name in summary["files"]]
        units = {kind: each["unit"] for kind, each in summary.get("residuals", {}).items()}
        parts = np.array([row[4] for row in residuals]).reshape(-1, 4).T
        columns: dict[str, NDArray[Any] | Epochs] = {
            "epoch": Epochs._of([row[0] for row in residuals], self._scale),
            "kind": np.array([row[1] for row in residuals], dtype=str),
            "station": np.array([row[2] for row in residuals], dtype=str),
            "used": np.array([row[3] for row in residuals], dtype=bool),
            "unit": np.array([units.get(row[1], "") for row in residuals], dtype=str),
            **dict(zip(("residual", "radial", "along_track", "cross_track"), parts, strict=True)),
        }
        return Fit(summary, Table(columns), Trajectory._of(track) if track else None)


def fit_arcs(
    scenario: Scenario,
    observations: Observations,
    object: str | None,
    client: Client | None = None,
    *,
    is_single: bool = False,
) -> list[Fit]:
    if isinstance(observations, np.ndarray):
        raise InputError("an array has no times; give Trajectory(times, position_km)")
    is_list = isinstance(observations, Sequence) and not isinstance(observations, str)
    sources: Any = observations if is_list else [observations]
    if not sources:
        raise InputError("there are no observations; give a trajectory or a file")
    inputs = [as_input(it, f"trajectory-{number}") for number, it in enumerate(sources, start=1)]
    problem = OrbitDetermination(scenario, inputs, object)
    if is_single and problem.count > 1:
        raise InputError(f"the observations make {problem.count} arcs; use fit_arcs")
    warn(problem.warnings)
    if client is None:
        fits = problem.fit(range(problem.count))
    else:
        parts = (range(arc, arc + 1) for arc in range(problem.count))
        with closing(
            Cluster(client).map_in_order(problem, OrbitDetermination.fit, parts)
        ) as results:
            fits = [fit for part in results for fit in part]
    given = set(problem.warnings)
    for number, fit in enumerate(fits, start=1):
        messages = [it for it in fit.summary.get("warnings", []) if it not in given]
        given.update(messages)
        if not fit.converged and not is_single:
            messages.append(failure_of(fit))
        warn(message if is_single else f"arc {number}: {message}" for message in messages)
    return fits
