"""States at epochs, and their files."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._epochs import Epochs, Times
from ._errors import InputError
from ._keys import FilePath, as_texts
from ._table import Table, numbers, unpack

if TYPE_CHECKING:
    from datetime import timedelta

    from ._core import Columns, Input, Track

_STATE = ("elapsed_s", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")


class Trajectory(Table):
    """A table of states, with the columns of the command's CSV file.

    One comes from a run, a fit or a file, or from arrays with a row of three for each of `times`.

    Attributes:
        summary: For a trajectory from `Scenario.propagate`, the command's JSON. Else it is empty.
    """

    summary: dict[str, Any]

    def __init__(
        self,
        times: Times,
        position_km: ArrayLike,
        velocity_km_s: ArrayLike | None = None,
        *,
        center: str = "Earth",
        frame: str = "GCRF",
        name: str | None = None,
    ) -> None:
        epochs = Epochs(times)
        if not len(epochs):
            raise InputError("there are no times; give at least one")
        rows = np.zeros((len(epochs), len(_STATE)))
        rows[:, 0] = epochs - epochs[:1]
        rows[:, 1:4] = _vectors("position_km", position_km, len(epochs))
        if velocity_km_s is not None:
            rows[:, 4:] = _vectors("velocity_km_s", velocity_km_s, len(epochs))
        track: Track = {
            "name": name,
            "id": None,
            "conventions": None,
            "center": center,
            "frame": _core.frame_label(frame, center),
            "scale": epochs.scale,
            "has_velocity": velocity_km_s is not None,
            "tai_ns": epochs._tai_ns.tobytes(),
            "numbers": rows.tobytes(),
            "covariances": b"",
            "covariance_frame": None,
            "spacecraft": [None] * 5,
            "breaks": [],
            "jumps": [],
        }
        self._take(track, [])

    @classmethod
    def _of(cls, track: Track, extras: Columns | None = None) -> Trajectory:
        trajectory = object.__new__(cls)
        trajectory._take(track, extras or [])
        return trajectory

    def _take(self, track: Track, extras: Columns) -> None:
        self._epochs = Epochs._of(np.frombuffer(track["tai_ns"], np.int64), track["scale"])
        self._rows = numbers(track["numbers"], len(_STATE))
        if not track["has_velocity"]:
            self._rows[:, 4:] = np.nan
        self._covariance = numbers(track["covariances"], 6, 6)
        self._track = track.copy()
        self._track.update({"tai_ns": b"", "numbers": b"", "covariances": b""})
        self._extras = unpack(extras)
        self.summary = {}

    # The state's columns are views, which a pickle would turn into copies.
    @property
    def _columns(self) -> dict[str, NDArray[Any] | Epochs]:  # type: ignore[override]
        state = dict(zip(_STATE, self._rows.T, strict=True))
        return {"epoch": self._epochs, **state, **self._extras}

    @classmethod
    def from_file(
        cls,
        path: FilePath,
        *,
        object: str | None = None,
        epoch: Times | None = None,
        input_center: str | None = None,
        input_frame: str | None = None,
        center: str | None = None,
        frame: str | None = None,
        scale: str | None = None,
        step: str | timedelta | None = None,
        conventions: str | None = None,
        eop: FilePath | None = None,
    ) -> Trajectory:
        """Reads the states of an OEM, OPM, SP3, STK, SPK, CSV or Parquet file, or a GMAT report.

        The keywords are the options of `orbitrace convert`. `epoch`, `input_center` and
        `input_frame` supply what the file leaves open. `center`, `frame`, `scale` and `step` change
        what it holds.
        """
        keywords = as_texts(
            object=object,
            epoch=epoch,
            input_center=input_center,
            input_frame=input_frame,
            center=center,
            frame=frame,
            scale=scale,
            step=step,
            conventions=conventions,
            eop=eop,
        )
        return cls._of(_core.read(os.fspath(path), keywords))

    def write(self, path: FilePath) -> None:
        """Writes the states in the order of time. The extension picks the format.

        Other columns are left out; `Scenario.propagate(output=...)` and pandas can write them.
        """
        _core.write(self._packed(self._covariance), Path(path))

    def _packed(self, covariance: NDArray[np.float64]) -> Track:
        track = self._track.copy()
        track["tai_ns"] = self._epochs._tai_ns.tobytes()
        rows = self._rows.copy()
        if not track["has_velocity"]:
            rows[:, 4:] = 0.0
        track["numbers"], track["covariances"] = rows.tobytes(), covariance.tobytes()
        return track

    @property
    def epochs(self) -> Epochs:
        """The instant of each row."""
        return self._epochs

    @property
    def elapsed_s(self) -> NDArray[np.float64]:
        """SI seconds from the scenario's epoch, or else from the first row."""
        return self._rows[:, 0]

    @property
    def position_km(self) -> NDArray[np.float64]:
        """Of shape (rows, 3), in `frame`."""
        return self._rows[:, 1:4]

    @property
    def velocity_km_s(self) -> NDArray[np.float64]:
        """Of shape (rows, 3), in `frame`. It is NaN if the source has no velocities."""
        return self._rows[:, 4:]

    @property
    def covariance(self) -> NDArray[np.float64] | None:
        """Of shape (rows, 6, 6), in km and km/s and in `covariance_frame`, if any is known."""
        return self._covariance if len(self._covariance) else None

    @property
    def covariance_frame(self) -> str | None:
        """For a run it is the inertial frame, whatever `frame` is."""
        return self._track["covariance_frame"]

    @property
    def center(self) -> str:
        """The body at the origin."""
        return self._track["center"]

    @property
    def frame(self) -> str:
        """The axes, as the command names them: the GCRF is "ICRF" about any body but the Earth."""
        return self._track["frame"]

    @property
    def name(self) -> str | None:
        """That of the object."""
        return self._track["name"]

    @property
    def events(self) -> Table:
        """What the `[[events]]` of a run found: the name, the direction, and the state there."""
        rows = [{**event, **event["state"]} for event in self.summary.get("events", [])]
        state = ["epoch", "elapsed_s", "mass_kg"]
        elements = ["sma_km", "ecc", "inc_deg", "raan_deg", "aop_deg", "ta_deg"]
        for row in rows:
            row.update(zip(_STATE[1:], row["position_km"] + row["velocity_km_s"], strict=True))
        return Table._of_rows(["name", "direction", *state, *_STATE[1:], *elements], rows)


def _vectors(name: str, given: ArrayLike, count: int) -> NDArray[np.float64]:
    if hasattr(given, "unit"):
        raise InputError(f"{name} has a unit of its own; give plain numbers in that of its name")
    vectors = np.array(given, dtype=np.float64, ndmin=2)
    if vectors.shape != (count, 3):
        raise InputError(f"{name} has the shape {vectors.shape}; give ({count}, 3), a row a time")
    if len(faulty := np.flatnonzero(~np.isfinite(vectors).all(axis=1))):
        raise InputError(f"row {faulty[0]} of {name} is not finite; leave it out")
    return vectors


def as_input(source: Trajectory | FilePath, name: str) -> Input:
    """A path as it is, and a trajectory's states with the name by which messages know them."""
    return (name, source._packed(np.empty(0))) if isinstance(source, Trajectory) else Path(source)
