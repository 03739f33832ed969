"""Beyond the paper: which quarks of its case studies stand out from graphs with the same degrees."""

from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

import quarkdec as qd
from experiments import results
from experiments.analyses import selection
from experiments.networks import Network


def run(job: dict[str, Any], output: Path) -> None:
    network = Network(job)
    found: dict[str, Any] = {}

    @cache
    def tested(motif: str, roles: bool = False) -> qd.Decomposition:
        return network.as_in_paper(motif, roles=roles, samples=job["study_samples"], seed=job["seed"])

    def add(result: qd.Decomposition, rows: pd.DataFrame, holding: list[str] | None = None) -> None:
        summary = result.summary
        entry = {key: summary[key] for key in ("motif_count", "max_k", "quarks", "null")}
        entry |= {"significant": (result.quarks["p"] <= 0.05).sum(), "studied": []}
        found.setdefault(result.motif + ", by role" * summary["roles"], entry)["studied"] += [
            selection.first(result, rows[at:]) | {"p": p, "holding": holding}
            for at, p in enumerate(rows["p"])
        ]

    if "classes" in job:
        add(result := tested(job["classes"]["motif"]), result.quarks)
    if "roles" in job and "holding" not in job["roles"]:
        add(result := tested(job["roles"]["motif"], roles=True), selection.top(result)[:1])
    if "words" in job:
        for context in job["words"]["contexts"]:
            result, words = tested(context["motif"]), context["holding"]
            add(result, selection.holding(result, words, job["min_nodes"])[:1], words)
        result, words = tested(job["words"]["homonym"]["motif"]), [job["words"]["homonym"]["word"]]
        add(result, selection.holding(result, words, job["min_nodes"]).query("leaf"), words)
    results.write(output, found)
