"""Work on a Dask cluster."""

from __future__ import annotations

import math
import pickle
import threading
import time
import uuid
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable
from itertools import islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ._errors import InputError

if TYPE_CHECKING:
    from distributed import Client, Future

Work = TypeVar("Work")
Result = TypeVar("Result")

# Enough to keep every thread busy while an earlier task is still awaited.
_TASKS_PER_THREAD = 4
# Each count is a request to the scheduler.
_RECOUNT_INTERVAL_S = 0.2


class _Parcel(Generic[Work]):
    """Pickled work, which each worker opens once and all its tasks then share."""

    def __init__(self, pickled: bytes) -> None:
        self._pickled = pickled
        self._lock = threading.Lock()
        self._work: Work | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _Parcel, (self._pickled,)

    def __sizeof__(self) -> int:
        return len(self._pickled)

    def open(self) -> Work:
        with self._lock:
            if self._work is None:
                self._work = pickle.loads(self._pickled)
            return self._work


def _run(parcel: _Parcel[Work], task: Callable[[Work, range], Result], part: range) -> Result:
    return task(parcel.open(), part)


class Cluster:
    """A client, whose workers may come and go."""

    def __init__(self, client: Client) -> None:
        if not hasattr(client, "submit") or not hasattr(client, "nthreads"):
            raise InputError(
                f"client is {client!r}; give a distributed.Client, or None to run here"
            )
        self._client = client
        self._threads, self._recount_s = 1, -math.inf

    def threads(self) -> int:
        """An empty cluster counts as one thread, since an adaptive one grows only for tasks."""
        if time.monotonic() >= self._recount_s:
            self._threads = max(1, sum(self._client.nthreads().values()))
            self._recount_s = time.monotonic() + _RECOUNT_INTERVAL_S
        return self._threads

    def map_in_order(
        self, work: Work, task: Callable[[Work, range], Result], parts: Iterable[range]
    ) -> Generator[Result, None, None]:
        """Gives `task(work, part)` for each part, with a bounded number under way or waiting."""
        import cloudpickle
        import distributed

        client, name = self._client, f"orbitrace-{uuid.uuid4().hex}"
        # Scattered data die with their worker. The scheduler keeps a task, and can run it again.
        pickled = cloudpickle.dumps(work)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            parcel: Future[_Parcel[Work]] = client.submit(_Parcel, pickled, key=f"parcel-{name}")
        del pickled
        waiting: deque[Future[Result]] = deque()
        parts = iter(parts)
        try:
            while True:
                room = _TASKS_PER_THREAD * self.threads() - len(waiting)
                for part in islice(parts, max(0, room)):
                    key, priority = f"{name}-{part.start}", -part.start
                    waiting.append(
                        client.submit(_run, parcel, task, part, key=key, priority=priority)
                    )
                if not waiting:
                    return
                if not waiting[0].done():
                    # Workers that join during a long task must not be idle until it ends.
                    try:
                        waiting[0].exception(timeout=_RECOUNT_INTERVAL_S)
                    except distributed.TimeoutError:
                        continue
                yield waiting[0].result()
                waiting.popleft().release()
        finally:
            client.cancel([parcel, *waiting])
