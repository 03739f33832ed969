"""The role that each node of one quark holds most often: in the food web, and among subreddits."""

from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments import networks, results
from experiments.analyses import selection


def run(job: dict[str, Any], output: Path) -> None:
    graph, study = networks.load(job), job["roles"]
    plain = qd.decompose(graph, study["motif"], threads=job["threads"])
    aware = qd.decompose(graph, study["motif"], roles=True, threads=job["threads"])
    if "holding" in study:
        studied, rows = plain, selection.holding(plain, study["holding"], job["min_nodes"])
    else:
        studied, rows = aware, selection.top(aware)
    quark = selection.first(studied, rows)
    dominant: dict[str, list[str]] = {name: [] for name in study["names"]}
    if quark["nodes"]:
        counts = studied.quark(rows.index[0]).roles().set_axis(study["names"], axis="columns")
        for node, role in counts.idxmax(axis="columns").items():
            dominant[role].append(node)
    mean_k = [plain.numbers.groupby(end, observed=True)["k"].mean() for end in ("target", "source")]
    found = {
        "quark": quark | {"holding": study.get("holding")},
        "dominant": dominant,
        "plain": selection.first(plain, selection.top(plain)),
        "aware": selection.first(aware, selection.top(aware)),
        "mean_k": {node: [means.get(node, 0) for means in mean_k] for node in quark["nodes"]},
    }
    results.write(output, found)
