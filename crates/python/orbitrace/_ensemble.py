"""Ensembles, here or on a cluster."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from ._cluster import Cluster
from ._errors import InputError, warn
from ._options import FilePath
from ._table import Table, unpack

if TYPE_CHECKING:
    from distributed import Client

    from ._scenario import Scenario

# Enough tasks to share the work evenly, and few enough members in each to bound what is in flight.
_TASKS_PER_THREAD = 8
_MAX_PER_TASK = 200
_MAX_PER_TASK_WITH_STATES = 10


@dataclass(frozen=True, eq=False)
class Ensemble:
    """The result of `Scenario.ensemble`.

    Attributes:
        members: A row for each, unless they went to a file.
        states: A row for each member and output step, if `states` was True.
        summary: The JSON of `orbitrace ensemble`, with the statistics and the failures.
    """

    members: Table | None
    states: Table | None
    summary: dict[str, Any] = field(repr=False)


class Design:
    """What the members are. It pickles with every file that the scenario names."""

    def __init__(
        self, scenario: Scenario, members: int | None, seed: int | None, keeps_states: bool
    ) -> None:
        require_whole("members", members, least=1)
        require_whole("seed", seed, least=0)
        self._scenario, self._choices = scenario, (members, seed, keeps_states)
        self.keeps_states = keeps_states
        self.core = _core.Ensemble(scenario._source(), self._choices)

    def __reduce__(self) -> tuple[Any, ...]:
        return Design, (self._scenario, *self._choices)

    def members(self, indices: range) -> list[bytes]:
        return self.core.members(indices.start, indices.stop)


def require_whole(name: str, value: int | None, least: int, most: int = 2**64 - 1) -> None:
    if value is not None and not (hasattr(value, "__index__") and least <= value <= most):
        raise InputError(f"{name} is {value!r}; give a whole number from {least} to {most}")


def _parts(design: Design, sink: _core.Sink, cluster: Cluster) -> Iterator[range]:
    """They start small, since the cluster may yet grow, and end small, to finish together."""
    most = _MAX_PER_TASK_WITH_STATES if design.keeps_states else _MAX_PER_TASK
    given, lacking = 0, design.core.count - sink.finished()
    for start, end in sink.missing():
        while start < end:
            even = min(given, lacking - given) // (_TASKS_PER_THREAD * cluster.threads())
            size = min(most, max(1, even), end - start)
            yield range(start, start + size)
            start, given = start + size, given + size


def run(
    design: Design,
    files: list[FilePath | None],
    threads: int | None,
    client: Client | None,
    progress: Callable[[int, int], object] | None,
) -> Ensemble:
    """`files` are the table, the states, the report and the checkpoint."""
    require_whole("threads", threads, least=1, most=4096)
    if client is not None and threads is not None:
        raise InputError("a cluster has its own threads; give threads or client")
    warn(design.core.warnings)
    started_s, told = time.perf_counter(), -1
    paths = [None if it is None else Path(it).absolute() for it in files]
    with closing(_core.Sink(design.core, paths)) as sink:

        def tell() -> None:
            nonlocal told
            if progress is not None and told != (told := sink.finished()):
                progress(told, design.core.count)

        if client is None:
            sink.run(threads or 0, tell)
        else:
            cluster = Cluster(client)
            parts = _parts(design, sink, cluster)
            with closing(cluster.map_in_order(design, Design.members, parts)) as results:
                for members in results:
                    sink.push(members)
                    tell()
        tell()
        wanted = [paths[0] is None, design.keeps_states and paths[1] is None]
        text, tables = sink.finish(wanted, time.perf_counter() - started_s)
    summary = json.loads(text)
    if summary["failed"]:
        first = summary["failures"][0]
        count = f"{summary['failed']} of {summary['members']} members failed"
        warn([f"{count}, such as member {first['index']}: {first['message']}"])
    table, states = (None if it is None else Table(unpack(it)) for it in tables)
    return Ensemble(table, states, summary)
