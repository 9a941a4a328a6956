"""The scenario, and what can be done with one."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._ensemble import Ensemble, SamplingPlan, run
from ._epochs import Epochs, Times, as_seconds
from ._errors import FitError, InputError
from ._files import Mirror, map_texts, named_files, pack
from ._fit import Fit, Observations, failure_of, fit_arcs
from ._force import Adapter, Force, Parameter, names
from ._keys import FilePath, as_texts, change, to_toml
from ._table import Table, numbers
from ._trajectory import Trajectory

if TYPE_CHECKING:
    from distributed import Client

    from ._core import Source

_UNNAMED = "scenario"
_SPACECRAFT = ("mass_kg", "srp_area_m2", "cr", "drag_area_m2", "cd")


@dataclass(frozen=True, eq=False)
class Partials:
    """Inertial states and their derivatives, in km and km/s, with a first axis of time.

    Attributes:
        state: Of shape (times, 6).
        transition: Of shape (times, 6, 6): by the initial state, which is the last axis.
        sensitivities: Of shape (times, 6, parameters).
    """

    state: NDArray[np.float64]
    transition: NDArray[np.float64]
    sensitivities: NDArray[np.float64]


class Scenario:
    """An orbit, a spacecraft and forces, stated by the keys of the scenario file.

    A scenario never changes: `replace` and the `with_` methods give another. The names of its keys
    are checked at once, and their values on first use. It pickles with the files that it names.

    In `keys`, an epoch may also be any kind of instant, a duration a `timedelta`, a list an array,
    and a file a `Path`. Paths are relative to `folder`.
    """

    def __init__(self, keys: Mapping[str, Any], *, folder: FilePath = ".") -> None:
        if not isinstance(keys, Mapping):
            raise InputError(f"{keys!r} is no dict; use Scenario.from_file or Scenario.from_text")
        self._take(to_toml(keys), Path(folder) / _UNNAMED)

    def _take(self, text: str, path: Path) -> Scenario:
        self._path = path.absolute()
        self._forces: list[Adapter] = []
        self._values: dict[str, float] = {}
        self._mirror: Mirror | None = None
        self._text = _core.check_keys(text, self._path)
        return self

    @classmethod
    def from_file(cls, path: FilePath) -> Scenario:
        """Reads a scenario file."""
        return object.__new__(cls)._take(_core.read_text(Path(path)), Path(path))

    @classmethod
    def from_text(cls, text: str, *, folder: FilePath = ".") -> Scenario:
        """Reads the text of a scenario file."""
        return object.__new__(cls)._take(text, Path(folder) / _UNNAMED)

    def to_dict(self) -> dict[str, Any]:
        """The keys as they were given, without your forces and the values of forces' parameters."""
        return _core.parse_keys(self._text)

    def to_text(self) -> str:
        """The same as TOML."""
        return self._text

    def _like(self, text: str, path: Path) -> Scenario:
        other = object.__new__(type(self))._take(text, path)
        other._forces, other._values = list(self._forces), dict(self._values)
        other._mirror = self._mirror
        return other

    def replace(self, changes: Mapping[str, Any]) -> Scenario:
        """With other keys, as in `{"spacecraft.cr": 1.2, "forces.drag": None}`.

        None removes a key or a table, and a dict takes the place of a whole table.
        """
        keys = self.to_dict()
        for dotted, value in changes.items():
            change(keys, dotted, value)
        return self._like(to_toml(keys), self._path.with_name(_UNNAMED))

    def with_parameters(self, **values: float) -> Scenario:
        """With other values of the `parameters` that are named.

        Those of the spacecraft become its keys. Those of a force count in place of any key.
        """
        keys = {f"spacecraft.{name}": values.pop(name) for name in _SPACECRAFT if name in values}
        other = self.replace(keys)
        other._values |= {name: float(value) for name, value in values.items()}
        return other

    def with_forces(self, *forces: Force) -> Scenario:
        """With forces of your own besides the scenario's."""
        other = self._like(self._text, self._path)
        other._forces += map(Adapter, forces)
        return other

    def _source(self) -> Source:
        return self._text, self._path, self._forces, list(self._values.items())

    @cached_property
    def _read(self) -> _core.Scenario:
        return _core.Scenario(self._source())

    @property
    def epoch(self) -> Epochs:
        """The start."""
        return Epochs._of(*self._read.start()[:2])

    @property
    def state(self) -> NDArray[np.float64]:
        """The inertial position in km and velocity in km/s at the start."""
        return np.array(self._read.start()[2])

    @property
    def parameters(self) -> dict[str, Parameter]:
        """Those of the spacecraft and of the forces, by name."""
        return {each[0]: Parameter(*each) for each in self._read.parameters()}

    def propagate(
        self, *, output: FilePath | None = None, check: bool = False, report: FilePath | None = None
    ) -> Trajectory:
        """Runs for the duration, and gives the rows that `[output]` asks for.

        The keywords are the options of `orbitrace propagate`: a trajectory file to write, an
        estimate of the numerical error in the summary, and a page of plots.
        """
        if check not in (None, False, True):
            raise InputError(f"check is {check!r}; give True or False")
        summary, rows = self._read.propagate(bool(check), as_texts(output=output, report=report))
        trajectory = Trajectory._of(*rows)
        trajectory.summary = map_texts(json.loads(summary), self._restore)
        return trajectory

    def _elapsed_s(self, times: Times) -> list[float]:
        seconds = as_seconds(times)
        if seconds is None:
            seconds = Epochs(times) - self.epoch
        if not len(seconds):
            raise InputError("there are no times; give at least one")
        return [float(each) for each in seconds]

    def states_at(self, times: Times) -> Trajectory:
        """The rows at instants, or at seconds from the epoch.

        They may be in any order and on both sides of the epoch, whatever the duration. Nothing is
        interpolated, and a time beyond an impact or a stopping event is an error. Unlike that of
        `propagate`, the result does not mark impulses, so its file may be interpolated across one.
        """
        return Trajectory._of(*self._read.states_at(self._elapsed_s(times)))

    def partials_at(self, times: Times, parameters: str | Sequence[str] = ()) -> Partials:
        """The states at `times` as in `states_at`, and their derivatives."""
        wanted = names(parameters)
        packed = self._read.partials_at(self._elapsed_s(times), wanted)
        matrices = numbers(packed, 7 + len(wanted), 6).transpose(0, 2, 1)
        return Partials(matrices[:, :, 0], matrices[:, :, 1:7], matrices[:, :, 7:])

    def eclipses(self) -> Table:
        """A row for each eclipse, with the fields of `orbitrace eclipses` and `umbra_s`."""
        rows = json.loads(self._read.eclipses())["eclipses"]
        for row in rows:
            row["umbra_s"] = sum((phase["duration_s"] for phase in row["umbra"]), 0.0)
        times = ["entry", "exit", "entry_elapsed_s", "exit_elapsed_s", "duration_s", "umbra_s"]
        return Table._of_rows(["body", "kind", *times, "complete"], rows)

    def simulate(self, output: FilePath, *, seed: int | None = None) -> dict[str, Any]:
        """Writes what the `[[stations]]` would measure as a TDM, and gives the command's JSON."""
        return dict(json.loads(self._read.simulate(as_texts(output=output, seed=seed))))

    def export(self, output: FilePath) -> dict[str, Any]:
        """Writes the scenario as a GMAT script, and gives the JSON of `orbitrace export`."""
        if self._forces or self._values:
            raise InputError("a script holds only keys; leave out with_forces and with_parameters")
        return dict(json.loads(self._read.export(as_texts(output=output))))

    def fit(self, observations: Observations, *, object: str | None = None) -> Fit:
        """Estimates what `[fit]` names, from trajectories or files that make one arc.

        It raises `FitError` unless the fit converges. `object` picks one from files of several.
        """
        (fit,) = fit_arcs(self, observations, object, is_single=True)
        if not fit.converged:
            raise FitError(failure_of(fit), fit)
        return fit

    def fit_arcs(
        self, observations: Observations, *, object: str | None = None, client: Client | None = None
    ) -> list[Fit]:
        """Fits each arc, in parallel here or on the workers of a Dask `client`.

        An arc that fails gets a warning and is not `converged`, and the others go on.
        """
        return fit_arcs(self, observations, object, client)

    def ensemble(
        self,
        *,
        members: int | None = None,
        seed: int | None = None,
        output: FilePath | None = None,
        states: FilePath | bool = False,
        report: FilePath | None = None,
        checkpoint: FilePath | None = None,
        threads: int | None = None,
        client: Client | None = None,
        progress: Callable[[int, int], object] | None = None,
    ) -> Ensemble:
        """Runs the members of `[ensemble]`, here or on the workers of a Dask `client`.

        The other keywords are the options of `orbitrace ensemble`. A table that goes to a file is
        not held in memory, and `states=True` keeps that table in memory instead. `progress` is
        given the number of finished members, and that of all. Members that fail get a warning.
        """
        files = [output, None if isinstance(states, bool) else states, report, checkpoint]
        plan = SamplingPlan(self, members, seed, bool(states))
        return run(plan, files, threads, client, progress)

    def _restore(self, message: str) -> str:
        return self._mirror.restore(message) if self._mirror else message

    def __getstate__(self) -> tuple[Any, ...]:
        contents = pack(named_files(self.to_dict(), self._path.parent))
        return self._text, self._path, [it.force for it in self._forces], self._values, contents

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        text, path, forces, values, contents = state
        mirror = Mirror(contents) if contents else None
        if mirror:
            keys = _core.parse_keys(text)
            moved = {name: str(mirror.place(name)) for name in contents}
            changed = map_texts(keys, lambda it: moved.get(str(Path(it)), it))
            text, path = text if changed == keys else to_toml(changed), mirror.place(path)
        self._take(text, path)
        self._forces, self._values, self._mirror = list(map(Adapter, forces)), values, mirror

    def __repr__(self) -> str:
        return f"Scenario({self.to_dict()})"
