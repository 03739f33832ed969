"""Waits for the cluster without ever hanging, and finds out which workers can be used."""

import asyncio
import concurrent.futures
import logging
import time
from collections.abc import Awaitable, Callable, Collection, Coroutine, Iterable
from typing import Any, TypeVar

import dask
from dask.utils import parse_timedelta
from distributed import Client

from quarkdec.cluster.worker import check_release, release, spare_memory, stalled
from quarkdec.engine.runtime.budget import in_units
from quarkdec.engine.runtime.resources import WorkerLostError
from quarkdec.engine.runtime.threads import Threads
from quarkdec.errors import QuarkdecError

Result = TypeVar("Result")

PULSE = 0.2  # seconds between two looks at the cluster, or at the stop flag
_FOR_A_RESTART = 10  # seconds that a lost worker is given to come back


def patience() -> float:
    """Seconds until a silent scheduler, or one without workers, is given up."""
    return float(parse_timedelta(dask.config.get("distributed.comm.timeouts.connect")))


class Connection:
    """Its coroutines run on the client's event loop, where the client's own methods can be awaited."""

    def __init__(self, client: Client) -> None:
        self.client = client
        self.direct = client.direct_to_workers  # None until it is known whether they can be reached
        self._before_loss: set[str] = set()  # the workers of a step that has just failed

    def wait(self, work: Coroutine[Any, Any, Result], threads: Threads | None = None) -> Result:
        """Ends early on Ctrl-C, whether that comes to this thread or stops these."""
        if self.client.status != "running":
            work.close()
            raise self._unreachable()
        loop: Any = self.client.loop
        future = asyncio.run_coroutine_threadsafe(work, loop.asyncio_loop)
        try:
            while not concurrent.futures.wait([future], PULSE).done:
                if threads:
                    threads.end_if_stopped()
                self._check_client()
            if future.cancelled() or future.exception():
                self._check_client()
            return future.result()
        finally:
            future.cancel()

    async def watch(self, work: Awaitable[Result], needed: Collection[str] = ()) -> Result:
        """Gives up when the scheduler falls silent, or no longer has the workers that are needed."""
        task = asyncio.ensure_future(work)
        try:
            while not (await asyncio.wait([task], timeout=PULSE))[0]:
                if not set(needed) <= await self.present():
                    raise WorkerLostError
            return task.result()
        except (OSError, WorkerLostError):
            self._before_loss = set(needed)
            raise WorkerLostError from None
        finally:
            task.cancel()

    async def present(self) -> set[str]:
        """The workers' addresses."""
        try:
            if self.client.status == "running":
                return set(await asyncio.wait_for(self.client.nthreads(), patience()))
        except OSError:
            pass
        raise self._unreachable()

    async def some_present(self) -> set[str]:
        """Waits a while for a first worker."""
        if workers := await self._wait_for(bool, patience()):
            return workers
        raise QuarkdecError(
            f"The cluster has had no worker for {patience():g} seconds. Start some. If they are still in a "
            "queue, wait for them first, as with client.wait_for_workers(4)."
        )

    async def awake(self, workers: Collection[str], enough: Callable[[Iterable[bool]], bool]) -> list[str]:
        """Those that take tasks. Waits a while for `any` or `all` of them to do so."""
        end = time.monotonic() + patience()
        while True:
            paused = await self.watch(self.client.run_on_scheduler(stalled))
            if enough(worker not in paused for worker in workers):
                return [worker for worker in workers if worker not in paused]
            if time.monotonic() > end:
                raise QuarkdecError(
                    f"Not enough memory in the cluster: Dask has paused {len(paused):,} of its workers, and "
                    "they stay paused. Raise their memory limit, to 1 GB at least."
                )
            await asyncio.sleep(PULSE)

    def check_versions(self) -> None:
        async def check() -> None:
            try:
                found = await self.watch(self.client.run_on_scheduler(release))
            except QuarkdecError:
                raise
            except Exception as error:  # it has no such function
                found = error
            check_release("scheduler", found, release())
            await self.usable(0)

        self.wait(check())

    async def usable(self, need: int) -> list[str]:
        """The workers that have so many bytes to spare."""
        rooms = await self._rooms()
        fit = sorted(address for address, room in rooms.items() if room > need)
        if not fit:
            raise QuarkdecError(
                f"Not enough memory in the cluster: a worker needs {in_units(max(need, 2**20))} for the "
                f"graph alone, and none has more than {in_units(max(rooms.values()))} to spare. Raise the "
                "workers' memory limit."
            )
        if need and len(fit) < len(rooms):
            logging.getLogger("quarkdec").warning(
                f"{len(rooms) - len(fit):,} of {len(rooms):,} workers are left out, since they have less "
                f"than {in_units(need)} to spare."
            )
        return fit

    async def _rooms(self) -> dict[str, int]:
        while True:  # a worker that is lost meanwhile leaves the scheduler's list too
            await self._await_restart()
            workers = sorted(await self.some_present())
            try:
                for address, found in (await self._ask_all(release, workers)).items():
                    check_release(f"worker {address}", found, release())
                return await self._ask_all(spare_memory, workers)
            except WorkerLostError:
                if not await self._loses_one_of(set(workers)):
                    raise QuarkdecError(
                        "The scheduler cannot reach all of its workers. Look in its log for the cause."
                    ) from None

    async def _await_restart(self) -> None:
        before, self._before_loss = self._before_loss, set()
        if before:
            await self._wait_for(lambda now: now - before and len(now) >= len(before), _FOR_A_RESTART)

    async def _loses_one_of(self, workers: set[str]) -> bool:
        return not workers <= await self._wait_for(lambda now: workers - now, patience())

    async def _ask_all(self, question: Callable[..., Any], workers: list[str]) -> dict[str, Any]:
        async def ask() -> dict[str, Any]:
            answers = await self.client.run(question, workers=workers, on_error="return")
            if any(isinstance(answer, OSError) for answer in answers.values()):
                raise WorkerLostError
            return dict(answers)

        return await self.watch(ask(), workers)

    async def _wait_for(self, enough: Callable[[set[str]], object], seconds: float) -> set[str]:
        end = time.monotonic() + seconds
        while not enough(workers := await self.present()) and time.monotonic() < end:
            await asyncio.sleep(PULSE)
        return workers

    def _check_client(self) -> None:
        if self.client.status != "running":
            raise self._unreachable()

    def _unreachable(self) -> QuarkdecError:
        return QuarkdecError(
            "The Dask scheduler no longer answers. Check that it still runs and can be reached."
        )
