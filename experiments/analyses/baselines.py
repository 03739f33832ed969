"""Runs the baselines that the config names, and scores their subgraphs by each motif (Figures 3 and 7)."""

from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments import results
from experiments.analyses.quarks import SCORES
from experiments.networks import Network
from quarkdec import baselines, metrics

_BY_MOTIF = ("mc_single", "mc_rec_bisection", "mc_kmeans", "motif_leiden")
_NUCLEI = {"cores": (1, 2), "nuclei_2_3": (2, 3), "nuclei_3_4": (3, 4)}


def run(job: dict[str, Any], output: Path) -> None:
    network = Network(job)
    found: dict[str, Any] = {motif: {} for motif in job["motifs"]}
    for method in job["baselines"]:
        fixed = None if method in _BY_MOTIF else _without_motif(network, method, job)
        for motif in job["motifs"]:
            problem = None
            try:
                sets = _with_motif(network, method, motif, job) if fixed is None else fixed
            except qd.QuarkdecError as error:  # Such as a motif that does not occur.
                sets, problem = [], str(error)
            if method != "mc_single":
                sets = [nodes for nodes in sets if len(nodes) >= job["min_nodes"]]
            scores = metrics.scores(network.graph, motif, sets, **network.options(metrics.scores, motif))
            found[motif][method] = scores[SCORES].to_dict("list") | {"problem": problem}
    results.write(output, found)


def _with_motif(network: Network, method: str, motif: str, job: dict[str, Any]) -> list[Any]:
    function = getattr(baselines, method)
    more = {"mc_rec_bisection": {"min_nodes": job["min_nodes"]}, "mc_kmeans": {"clusters": job["clusters"]}}
    options = network.options(function, motif) | {"seed": job["seed"]} | more.get(method, {})
    found = function(network.graph, motif, **options)
    return [found] if method == "mc_single" else found


def _without_motif(network: Network, method: str, job: dict[str, Any]) -> list[Any]:
    if method in _NUCLEI:
        nuclei = baselines.nuclei(network.graph, *_NUCLEI[method], **network.paper_options())
        large = nuclei.quarks[nuclei.quarks["nodes"] >= job["min_nodes"]]
        return [nuclei.quark(id).nodes for id in large.index]
    function = getattr(baselines, method)
    if method.endswith("_truss"):
        return function(network.graph, **network.options(function)).components()
    return function(network.graph, **network.options(function) | {"seed": job["seed"]})
