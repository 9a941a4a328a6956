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
from ._keys import FilePath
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


class SamplingPlan:
    """What the members are. It pickles with every file that the scenario names."""

    def __init__(
        self, scenario: Scenario, members: int | None, seed: int | None, keeps_states: bool
    ) -> None:
        require_whole("members", members, minimum=1)
        require_whole("seed", seed, minimum=0)
        self._scenario, self._choices = scenario, (members, seed, keeps_states)
        self.keeps_states = keeps_states
        self.core = _core.Ensemble(scenario._source(), self._choices)

    def __reduce__(self) -> tuple[Any, ...]:
        return SamplingPlan, (self._scenario, *self._choices)

    def members(self, indices: range) -> list[bytes]:
        return self.core.members(indices.start, indices.stop)


def require_whole(name: str, value: int | None, minimum: int, maximum: int = 2**64 - 1) -> None:
    if value is not None and not (hasattr(value, "__index__") and minimum <= value <= maximum):
        raise InputError(f"{name} is {value!r}; give a whole number from {minimum} to {maximum}")


def _parts(plan: SamplingPlan, collector: _core.Collector, cluster: Cluster) -> Iterator[range]:
    """They start small, since the cluster may yet grow, and end small, to finish together."""
    max_size = _MAX_PER_TASK_WITH_STATES if plan.keeps_states else _MAX_PER_TASK
    given, lacking = 0, plan.core.count - collector.finished()
    for start, end in collector.missing():
        while start < end:
            even = min(given, lacking - given) // (_TASKS_PER_THREAD * cluster.threads())
            size = min(max_size, max(1, even), end - start)
            yield range(start, start + size)
            start, given = start + size, given + size


def run(
    plan: SamplingPlan,
    files: list[FilePath | None],
    threads: int | None,
    client: Client | None,
    progress: Callable[[int, int], object] | None,
) -> Ensemble:
    """`files` are the table, the states, the report and the checkpoint."""
    require_whole("threads", threads, minimum=1, maximum=4096)
    if client is not None and threads is not None:
        raise InputError("a cluster has its own threads; give threads or client")
    warn(plan.core.warnings)
    started_s, reported = time.perf_counter(), -1
    paths = [None if it is None else Path(it).absolute() for it in files]
    with closing(_core.Collector(plan.core, paths)) as collector:

        def report_progress() -> None:
            nonlocal reported
            if progress is not None and reported != (reported := collector.finished()):
                progress(reported, plan.core.count)

        if client is None:
            collector.run(threads or 0, report_progress)
        else:
            cluster = Cluster(client)
            parts = _parts(plan, collector, cluster)
            with closing(cluster.map_in_order(plan, SamplingPlan.members, parts)) as results:
                for members in results:
                    collector.push(members)
                    report_progress()
        report_progress()
        wanted = [paths[0] is None, plan.keeps_states and paths[1] is None]
        text, tables = collector.finish(wanted, time.perf_counter() - started_s)
    summary = json.loads(text)
    if summary["failed"]:
        first = summary["failures"][0]
        count = f"{summary['failed']} of {summary['members']} members failed"
        warn([f"{count}, such as member {first['index']}: {first['message']}"])
    table, states = (None if it is None else Table(unpack(it)) for it in tables)
    return Ensemble(table, states, summary)
