"""A network's size, and its quarks for every motif of its kind (Tables 1, 4 and 5)."""

from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments import motifs, networks, results
from experiments.analyses import selection
from quarkdec import metrics

SCORES = ["nodes", "avg_motif_degree", "conductance", "inside_conductance"]
_BEST, _NAMES = 3, 12  # Leaves that the report lists for a motif, and nodes for a leaf.


def run(job: dict[str, Any], output: Path) -> None:
    graph = networks.load(job)
    found = {motif: _motif(graph, motif, job) for motif in motifs.OF_KIND[job["kind"]]}
    results.write(output, {"size": _size(graph, job), "motifs": found})


def _size(graph: Any, job: dict[str, Any]) -> dict[str, Any]:
    cores = qd.decompose(graph, "edge", hierarchy=False, threads=job["threads"])
    pairs = cores.motif_count
    if job["kind"] == "labelled":
        share = graph.vs["label"].count("F") / graph.vcount()
        return {"nodes": graph.vcount(), "edges": pairs, "ratio": share, "values": job.get("values")}
    arcs = cores.summary["edges"]
    size = {"nodes": (cores.node_numbers > 0).sum(), "arcs": arcs}
    if job["kind"] == "signed":
        return size | {"positive arcs": (graph["sign"] > 0).sum(), "negative arcs": (graph["sign"] < 0).sum()}
    return size | {"reciprocal pairs": arcs - pairs, "one-way arcs": 2 * pairs - arcs}


def _motif(graph: Any, motif: str, job: dict[str, Any]) -> dict[str, Any]:
    decomposition = qd.decompose(graph, motif, threads=job["threads"])
    quarks = decomposition.quarks
    large = quarks[quarks["nodes"] >= job["min_nodes"]]
    best = quarks[quarks["leaf"]].nlargest(_BEST, ["k", "avg_motif_degree"])
    found = {
        "count": decomposition.motif_count,
        "max_k": decomposition.max_k,
        "quarks": len(quarks),
        "top_units": max(selection.top(decomposition)["units"], default=0),
        "best": [
            row | {"names": decomposition.quark(id).nodes[:_NAMES]}
            for id, row in best[["k", "nodes", "avg_motif_degree"]].to_dict("index").items()
        ],
    }
    if motif in job["motifs"]:
        found["points"] = large[SCORES].to_dict("list")
    if job["kind"] == "labelled":
        leaves = large[large["leaf"]]
        sets = [decomposition.quark(id).nodes for id in leaves.index]
        ratios = metrics.label_ratio(graph, sets, "label", "F")
        found["leaves"] = {"nodes": leaves["nodes"], "density": leaves["density"], "ratio": ratios}
    return found
