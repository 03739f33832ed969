"""Quarks and MC-k-means against ground-truth classes (Table 2)."""

from pathlib import Path
from typing import Any

import pandas as pd

import quarkdec as qd
from experiments import results
from experiments.networks import Network
from quarkdec import baselines, metrics


def run(job: dict[str, Any], output: Path) -> None:
    network, study = Network(job), job["classes"]
    truth = _truth(job["files"]["classes"]["path"], study["columns"], network.names)
    decomposition = network.as_in_paper(study["motif"])
    options = network.paper_options(study["motif"], baselines.mc_kmeans)
    clusterings = {"quarks": [decomposition.quark(id).nodes for id in decomposition.quarks.index]}
    for count in study["clusters"]:
        clusterings[f"MC-k-means {count}"] = baselines.mc_kmeans(
            network.graph, study["motif"], count, seed=job["seed"], **options
        )
    scores = {
        method: {column: metrics.agreement(clusters, truth[column]) for column in truth}
        for method, clusters in clusterings.items()
    }
    results.write(output, {"motif": study["motif"], "clusters": clusterings, "scores": scores})


def _truth(path: str, columns: list[str], names: pd.Index) -> pd.DataFrame:
    """Reads Benson's table, whose node_id is a node's position in the network's file."""
    try:
        table = pd.read_csv(path)
        return table[columns].set_axis(names[table["node_id"]])
    except (ValueError, LookupError):
        raise qd.QuarkdecError(
            f"classes: {path} must be a CSV file with the columns node_id (a node's position, from 0), "
            f"{', '.join(columns)}."
        ) from None
