"""Calls on a cluster: `python -m benchmarks.cluster_jobs NAME FILE WORKERS OPTIONS` prints their result."""

import json
import logging
import resource
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from typing import Any

import igraph as ig
import pandas as pd
import psutil
from distributed import Client, LocalCluster

import quarkdec as qd
from benchmarks.jobs import Measurement, measured
from benchmarks.timing import Result


@contextmanager
def _client(workers: int, direct: bool = True) -> Iterator[Client | None]:
    if not workers:
        yield None
        return
    local: dict[str, Any] = {"host": "127.0.0.1", "dashboard_address": None}
    cluster = LocalCluster(n_workers=workers, threads_per_worker=1, **local)
    with cluster, Client(cluster, direct_to_workers=direct) as client:
        yield client


def _warm_up(client: Client | None, options: dict[str, Any]) -> None:
    small = ig.Graph.Full(8).as_directed("acyclic")
    fewer: dict[str, Any] = {"samples": 20} if "samples" in options else {}
    qd.decompose(small, client=client, **options | fewer)


def _digests(result: qd.Decomposition) -> Result:
    tables = {name: getattr(result, name) for name in ("numbers", "quarks", "members")}
    digests = {name: int(pd.util.hash_pandas_object(table).sum()) for name, table in tables.items()}
    return digests | ({"null": result.summary["null"]} if "null" in result.summary else {})


def timed(file: str, workers: int, options: dict[str, Any]) -> Measurement:
    edges = qd.read_edges(file)
    with _client(workers, options.pop("direct", True)) as client:
        return measured(
            lambda: qd.decompose(edges, client=client, **options), _digests, lambda: _warm_up(client, options)
        )


def sizes(file: str, workers: int, options: dict[str, Any]) -> list[str]:
    kept, stages = BufferingHandler(100), BufferingHandler(100)
    with _client(workers) as client:
        assert client
        _warm_up(client, options)
        for name, level, handler in (("cluster", logging.INFO, kept), ("stages", logging.DEBUG, stages)):
            log = logging.getLogger(f"quarkdec.{name}")
            log.setLevel(level)
            log.addHandler(handler)
        before = client.run(lambda: psutil.Process().memory_info().rss)
        qd.decompose(file, client=client, **options)
        peaks = client.run(lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    told: Any = {name: value for record in kept.buffer for name, value in vars(record)["args"].items()}
    growth = max(peaks[each] * (1 if sys.platform == "darwin" else 1024) - before[each] for each in peaks)
    largest, growth, sent, received = (
        f"{size / 2**20:,.0f}" for size in (max(told["bytes"]), growth, told["sent"], told["received"])
    )
    uneven = max(told["bytes"]) * workers / sum(told["bytes"])
    each_round = dict(vars(record)["args"] for record in stages.buffer)["Peel"] / told["rounds"]
    return [
        largest,
        f"{uneven:.2f}",
        growth,
        f"{told['rounds']:,}",
        f"{1000 * each_round:.1f}",
        sent,
        received,
    ]


if __name__ == "__main__":
    name, file, workers, options = sys.argv[1:]
    print(json.dumps(globals()[name](file, int(workers), json.loads(options))))
