"""Runs the baselines that the config names, and scores their subgraphs by each motif (Figures 3 and 7)."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments import networks, results
from experiments.analyses.quarks import SCORES
from quarkdec import baselines, metrics

_NUCLEI = {"cores": (1, 2), "nuclei_2_3": (2, 3), "nuclei_3_4": (3, 4)}


def run(job: dict[str, Any], output: Path) -> None:
    graph = networks.load(job)
    options = {"seed": job["seed"], "threads": job["threads"]}
    by_motif: dict[str, Callable[[str], Any]] = {
        "mc_single": lambda motif: [baselines.mc_single(graph, motif, **options)],
        "mc_rec_bisection": lambda motif: baselines.mc_rec_bisection(
            graph, motif, min_nodes=job["min_nodes"], **options
        ),
        "mc_kmeans": lambda motif: baselines.mc_kmeans(graph, motif, job["clusters"], **options),
        "motif_leiden": lambda motif: baselines.motif_leiden(graph, motif, **options),
    }
    found: dict[str, Any] = {motif: {} for motif in job["motifs"]}
    for method in job["baselines"]:
        fixed = None if method in by_motif else _without_motif(graph, method, job)
        for motif in job["motifs"]:
            problem = None
            try:
                sets = by_motif[method](motif) if fixed is None else fixed
            except qd.QuarkdecError as error:  # Such as a motif that does not occur.
                sets, problem = [], str(error)
            if method != "mc_single":
                sets = [nodes for nodes in sets if len(nodes) >= job["min_nodes"]]
            scores = metrics.scores(graph, motif, sets, threads=job["threads"])
            found[motif][method] = {"problem": problem, **scores[SCORES].to_dict("list")}
    results.write(output, found)


def _without_motif(graph: Any, method: str, job: dict[str, Any]) -> list[Any]:
    if method in _NUCLEI:
        nuclei = baselines.nuclei(graph, *_NUCLEI[method], threads=job["threads"])
        large = nuclei.quarks[nuclei.quarks["nodes"] >= job["min_nodes"]]
        return [nuclei.quark(id).nodes for id in large.index]
    if method.endswith("_truss"):
        return getattr(baselines, method)(graph, threads=job["threads"]).components()
    return getattr(baselines, method)(graph, seed=job["seed"])
