"""The maximum cycle and flow truss, and the quarks that overlap each most (Figure 4)."""

from pathlib import Path
from typing import Any

import numpy as np

import quarkdec as qd
from experiments import motifs, networks, results
from quarkdec import baselines, metrics

# As in the paper's figure.
_SHOWN, _MAX_NODES, _MIN_SHARED = 15, 1000, 5


def run(job: dict[str, Any], output: Path) -> None:
    graph, threads = networks.load(job), job["threads"]
    quarks, sets = [], []
    for motif in motifs.DIRECTED:
        decomposition = qd.decompose(graph, motif, threads=threads)
        rows = decomposition.quarks[decomposition.quarks["nodes"].between(job["min_nodes"], _MAX_NODES)]
        quarks += rows[["nodes", "avg_motif_degree"]].assign(motif=motif).to_dict("records")
        sets += [decomposition.quark(id).nodes for id in rows.index]

    found = {}
    for name, method, motif in (
        ("cycle", baselines.cycle_truss, "cycle"),
        ("flow", baselines.flow_truss, "acyclic"),
    ):
        truss = method(graph, threads=threads)
        nodes = truss.nodes() if truss.max_k else []
        shared = metrics.overlap([nodes], sets)[0]
        order = np.lexsort(([len(members) for members in sets], -shared))
        nearest = [at for at in order[:_SHOWN] if shared[at] >= _MIN_SHARED]
        found[name] = {
            "max_k": truss.max_k,
            "nodes": len(nodes),
            "avg_motif_degree": metrics.scores(graph, motif, [nodes], threads=threads)[
                "avg_motif_degree"
            ].iloc[0],
            "quarks": [quarks[at] | {"shared": shared[at]} for at in nearest],
            "covered": len(set(nodes) & {node for at in nearest for node in sets[at]}),
            "coverable": _greedy_cover(
                [set(nodes) & set(sets[at]) for at in np.flatnonzero(shared >= _MIN_SHARED)]
            ),
        }
    results.write(output, found)


def _greedy_cover(parts: list[set[Any]]) -> int:
    """Nodes in as many quarks as the figure shows, when each is picked for the nodes that it adds."""
    covered: set[Any] = set()
    for _ in range(_SHOWN):
        covered |= max((part - covered for part in parts), key=len, default=set())
    return len(covered)
