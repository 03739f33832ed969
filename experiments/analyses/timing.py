"""Seconds for quark numbers and for MC-single, on one thread and without reading (Table 3)."""

import time
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

import quarkdec as qd
from experiments import motifs, networks, results
from quarkdec import baselines


def run(job: dict[str, Any], output: Path) -> None:
    graph, small = networks.load(job), networks.synthetic()
    found = {}
    with threadpool_limits(1):
        for motif in motifs.TIMED:
            _race(small, motif, job["seed"])  # Loads the kernels.
            found[motif] = _race(graph, motif, job["seed"])
    results.write(output, found)


def _race(graph: Any, motif: str, seed: int) -> dict[str, Any]:
    start = time.perf_counter()
    qd.decompose(graph, motif, hierarchy=False, threads=1)
    middle = time.perf_counter()
    try:
        baselines.mc_single(graph, motif, seed=seed, threads=1)
    except qd.QuarkdecError as error:
        return {"Q": middle - start, "M": None, "problem": str(error)}
    return {"Q": middle - start, "M": time.perf_counter() - middle, "problem": None}
