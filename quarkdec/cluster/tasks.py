"""Runs many calls of one function as Dask tasks. What the function holds goes to each worker once."""

import asyncio
import uuid
from collections.abc import Callable
from typing import Any, TypeVar

from distributed import Future, KilledWorker

from quarkdec.cluster.connection import Connection
from quarkdec.cluster.errands import Errand, run_errand
from quarkdec.cluster.parcels import Parcel, result_in
from quarkdec.cluster.worker import release
from quarkdec.engine.runtime.resources import Run, WorkerLostError
from quarkdec.errors import QuarkdecError

Result = TypeVar("Result")

_MOST_TASKS = 2048  # beyond that, a task makes several calls
_ATTEMPTS = 4  # in a row that bring no result
_GLANCE = 0.05  # seconds


def map_tasks(
    connection: Connection, function: Callable[[int, Run], Result], calls: int, need: int, run: Run
) -> list[Result]:
    """Dask repeats a lost worker's tasks by itself, unless the last copy of the function went with it."""
    errand, failures = Errand(function, need, release(), uuid.uuid4().hex), 0
    results: dict[int, Result] = {}
    while len(results) < calls:
        before, futures = len(results), list[Future]()
        try:
            connection.wait(_attempt(connection, errand, (results, calls), futures, run), run.threads)
        except WorkerLostError:
            failures = failures + 1 if len(results) == before else 0
            if failures == _ATTEMPTS:
                raise _keeps_dying() from None
        finally:
            for future in futures:
                future.release()
    return [results[number] for number in range(calls)]


async def _attempt(
    connection: Connection,
    errand: Errand,
    wanted: tuple[dict[int, Any], int],
    futures: list[Future],
    run: Run,
) -> None:
    (results, calls), client = wanted, connection.client
    missing = [number for number in range(calls) if number not in results]
    workers = await connection.usable(errand.need)
    futures += await connection.watch(client.scatter([errand], workers, broadcast=True, hash=False), workers)
    batches = [Parcel(missing[first::_MOST_TASKS]) for first in range(min(len(missing), _MOST_TASKS))]
    only, name = None if set(workers) == await connection.present() else workers, uuid.uuid4().hex
    keys = [f"quarkdec-sample-{name}-{at}" for at in range(len(batches))]
    pending = client.map(
        run_errand, batches, key=keys, workers=only, allow_other_workers=bool(only), errand=futures[0]
    )
    futures += pending
    while pending:
        await asyncio.sleep(_GLANCE)
        await connection.some_present()
        if futures[0].status != "finished":
            raise WorkerLostError
        done = [future for future in pending if future.done()]
        for reply in await _gather(connection, done) if done else []:
            results.update(result_in(reply))
        for future in done:
            future.release()
        pending = list(set(pending) - set(done))
        run.report("sampling", len(results), calls)


async def _gather(connection: Connection, done: list[Future]) -> list[Parcel]:
    holders = await connection.present()
    try:
        return list(await connection.watch(connection.client.gather(done), holders))
    except KilledWorker:
        raise _keeps_dying() from None
    except (QuarkdecError, WorkerLostError):
        raise
    except Exception as error:
        if any(future.cancelled() for future in done):
            raise WorkerLostError from None
        raise QuarkdecError(
            f"A worker could not start its task ({error!r}). Install the same quarkdec on every worker."
        ) from None


def _keeps_dying() -> QuarkdecError:
    return QuarkdecError(
        "Workers keep dying while they draw samples. Look in their logs for the cause. If it is memory, give "
        "Dask the limit that they really have."
    )
