"""Measurements made from Python: `python -m benchmarks.jobs NAME ARGUMENT...` prints [seconds, result]."""

import hashlib
import json
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import igraph as ig
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
from scipy import sparse

import quarkdec as qd

Measurement = tuple[float, Any]


def _timed(work: Callable[[], Any], warm: bool = True) -> Measurement:
    """A run beforehand loads kernels and modules."""
    if warm:
        work()
    began = time.perf_counter()
    result = work()
    return time.perf_counter() - began, result


def _digest(*arrays: Any) -> str:
    return hashlib.sha256(np.array(arrays, np.int64).tobytes()).hexdigest()


def _matrix(file: str) -> sparse.csr_matrix:
    arcs = pd.read_csv(file, sep=" ", header=None).to_numpy()
    return sparse.csr_matrix((np.ones(len(arcs)), tuple(arcs.T)), (arcs.max() + 1,) * 2)


def _adjacencies(build: Callable[[str], Any], motifs: list[str], warm: bool) -> Measurement:
    seconds, matrices = _timed(lambda: [build(motif) for motif in motifs], warm)
    return seconds, [_digest(*sparse.find(matrix)) for matrix in matrices]


def our_adjacency(file: str) -> Measurement:
    matrix = _matrix(file)
    motifs = ["cycle", "cycle+", "cycle++", "reciprocal", "acyclic", "out+", "in+"]
    return _adjacencies(lambda motif: qd.baselines.motif_adjacency(matrix, motif), motifs, True)


def their_adjacency(file: str) -> Measurement:
    from motifcluster.motifadjacency import build_motif_adjacency_matrix

    matrix = _matrix(file)
    motifs = [f"M{number}" for number in range(1, 8)]
    return _adjacencies(lambda motif: build_motif_adjacency_matrix(matrix, motif, "struc"), motifs, False)


def our_truss(file: str, kind: str, output: str) -> Measurement:
    """From the file to a file of numbers, as the peer works."""

    def work() -> None:
        table = pa.Table.from_pandas(getattr(qd.baselines, f"{kind}_truss")(file).numbers)
        pa.csv.write_csv(
            table, output, pa.csv.WriteOptions(include_header=False, delimiter=" ", quoting_style="none")
        )

    return _timed(work)


def our_pattern(file: str, arcs: str) -> Measurement:
    graph, pattern = qd.read_graph(file).simplify(), ", ".join(f"(n{a})->(n{b})" for a, b in json.loads(arcs))
    return _timed(lambda: qd.decompose(graph, pattern, induced=False).motif_count)


def their_pattern(file: str, arcs: str, method: str) -> Measurement:
    graph, pattern = qd.read_graph(file).simplify(), ig.Graph(json.loads(arcs), directed=True)
    seconds, found = _timed(lambda: getattr(graph, f"get_subisomorphisms_{method}")(pattern), False)
    return seconds, len(found) // pattern.count_isomorphisms_vf2()


def question(file: str, options: str) -> Measurement:
    """Every arc gets a sign, and a weight of 1 or more."""
    edges, rng = qd.read_edges(file), np.random.default_rng(0)
    edges["sign"], edges["weight"] = rng.choice([-1, 1], len(edges)), rng.integers(1, 10, len(edges))
    seconds, result = _timed(lambda: qd.decompose(edges, **json.loads(options)))
    return seconds, _digest(result.edge_numbers)


def our_null(file: str, samples: str) -> Measurement:
    """The result is the number of swaps that were tried for each edge."""
    edges = qd.read_edges(file)
    qd.census(edges[:1000], samples=2)
    seconds, table = _timed(lambda: qd.census(edges, samples=int(samples), seed=0), warm=False)
    return seconds, table.attrs["null"]["swaps"]


def _their_sample(graph: ig.Graph, swaps: int) -> list[int]:
    graph.rewire(swaps)  # its own copy, since it came from another process
    return list(graph.triad_census())


def their_null(file: str, samples: str, swaps: str) -> Measurement:
    """In two processes, since igraph holds Python's lock."""
    graph = ig.Graph.Read_Edgelist(file).simplify()
    tries = int(swaps) * graph.as_undirected().ecount()
    with ProcessPoolExecutor(2) as pool:
        work = partial(pool.map, _their_sample, [graph] * (int(samples) + 1), [0] + [tries] * int(samples))
        return _timed(lambda: len(list(work())), warm=False)


def our_reader(file: str) -> Measurement:
    seconds, edges = _timed(lambda: qd.read_edges(file))
    return seconds, len(edges)


def their_reader(file: str) -> Measurement:
    seconds, edges = _timed(lambda: pd.read_csv(file, sep=" ", header=None, engine="c"))
    return seconds, len(edges)


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
