"""The nucleus and the quarks around some words (Figure 5), and the quarks of a homonym."""

from functools import cache
from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments import networks, results
from experiments.analyses import selection


def run(job: dict[str, Any], output: Path) -> None:
    graph, study = networks.load(job), job["words"]

    @cache
    def decomposed(motif: str) -> qd.Decomposition:
        return qd.decompose(graph, motif, threads=job["threads"])

    def smallest(motif: str, holding: list[str]) -> dict[str, Any]:
        rows = selection.holding(decomposed(motif), holding, job["min_nodes"])
        return selection.first(decomposed(motif), rows) | {"holding": holding}

    word, decomposition = study["homonym"]["word"], decomposed(study["homonym"]["motif"])
    rows = selection.holding(decomposition, [word], job["min_nodes"])
    rows = rows[rows["leaf"]]
    found = {
        "nucleus": smallest("triangle", study["nucleus"]),
        "nuclei": len(decomposed("triangle").quarks),
        "contexts": [smallest(**context) for context in study["contexts"]],
        "homonym": [
            selection.first(decomposition, rows[at:]) | {"holding": [word]} for at in range(len(rows))
        ],
    }
    results.write(output, found)
