"""The actor that holds a worker's share, and does its jobs within the worker's threads and memory."""

import asyncio
import threading
import weakref
from typing import Any

from distributed import get_worker

from quarkdec.cluster.parcels import Parcel, outcome_of
from quarkdec.cluster.worker import spare_memory
from quarkdec.engine.listing import Share
from quarkdec.engine.runtime.budget import WorkerBudget
from quarkdec.engine.runtime.resources import Run, WorkerLostError
from quarkdec.engine.runtime.threads import Threads

_PULSE = 0.2  # seconds


class Holder:
    """Dask runs the plain methods one at a time, on a thread for actors, and the others at once."""

    def __init__(self, seat: int) -> None:
        worker = get_worker()
        self._share, self._budget = Share(seat), WorkerBudget(spare_memory(worker))
        self._threads, self._busy, self._jobs = Threads(worker.state.nthreads), threading.Lock(), 0
        self._waiting: Any = None  # a job, or its reply
        self._told: tuple[Any, ...] = ()
        worker.loop.add_callback(_stop_if_dropped, weakref.ref(self), worker, worker.get_current_task())

    def accept(self, message: Parcel) -> None:
        self._waiting = message.open()

    def do(self, largest_reply: int) -> Parcel | None:
        """A larger reply waits to be fetched."""
        number, job, arguments = self.fetch()
        known, self._jobs, self._told = number == self._jobs, self._jobs + 1, ()
        run = Run(self._threads, self._budget, self._tell, portion=self._share.portion)
        with self._busy:
            self._waiting = known and outcome_of(lambda: job(self._share, run, *arguments))
        if not known or self._threads.stop[0]:  # Dask has made the actor anew, or dropped it
            self._waiting = Parcel((None, WorkerLostError()))
        return self.fetch() if self._waiting.nbytes <= largest_reply else None

    async def do_at_once(self, message: Parcel, largest_reply: int) -> Parcel | None:
        """On the worker's event loop, for a job that takes less time than waking a thread."""
        self.accept(message)
        return self.do(largest_reply)

    def fetch(self) -> Any:
        waiting, self._waiting = self._waiting, None
        return waiting

    async def progress(self) -> tuple[Any, ...]:
        return self._told

    async def leave(self) -> None:
        self._threads.stop[0] = 1
        while self._busy.locked():
            await asyncio.sleep(0.01)
        self._share, self._waiting = Share(0), None

    def _tell(self, step: str, done: int = 0, total: int | None = None) -> None:
        self._told = step, done, total


async def _stop_if_dropped(holder: weakref.ref[Holder], worker: Any, key: str) -> None:
    """Dask drops the actor of a client that is gone, but lets its method run on."""
    while key in worker.state.actors:
        await asyncio.sleep(_PULSE)
    if dropped := holder():
        await dropped.leave()
