"""Real Dask clusters, on loopback alone."""

import threading
import time
from contextlib import contextmanager, suppress

import dask
from distributed import Client, LocalCluster, Nanny


class TolerantNanny(Nanny):
    """Dask gives a killed worker a second to end. If it takes longer, closing the cluster waits for ever."""

    async def kill(self, *arguments, **options):
        with suppress(TimeoutError):
            await super().kill(*arguments, **options)


@contextmanager
def local_client(workers=2, threads=2, **options):
    """Without a host, Dask would look for its interface by an outside address."""
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        # Or else the cluster closes a worker that happens to be restarting 15 s after an earlier loss.
        dask.config.set({"distributed.deploy.lost-worker-timeout": "1h"}),
        dask.config.set({"distributed.worker.profile.enabled": False}),  # it samples the stacks every 10 ms
        LocalCluster(
            n_workers=workers, threads_per_worker=threads, worker_class=TolerantNanny, **loopback, **options
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def wait_until(condition, seconds=30):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.05)


def held(dask_worker):
    """Tasks, their results, actors, and threads that are at work."""
    state, threads = dask_worker.state, [thread.name for thread in threading.enumerate()]
    ours = sum(name.startswith("quarkdec") for name in threads)
    return len(state.tasks) + len(state.actors) + len(dask_worker.active_threads) + ours


def wait_until_free(client):
    wait_until(lambda: not any(client.run(held).values()))
    wait_until(lambda: not client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)))
