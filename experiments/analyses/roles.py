"""The dominant role of each node of one quark: in the food web, and among subreddits."""

from pathlib import Path
from typing import Any

import pandas as pd

import quarkdec as qd
from experiments import results
from experiments.analyses import selection
from experiments.networks import Network


def run(job: dict[str, Any], output: Path) -> None:
    network, study = Network(job), job["roles"]
    plain = network.as_in_paper(study["motif"])
    aware = network.as_in_paper(study["motif"], roles=True)
    if "holding" in study:
        studied, rows = plain, selection.holding(plain, study["holding"], job["min_nodes"])
    else:
        studied, rows = aware, selection.top(aware)
    quark = selection.first(studied, rows)
    counts = numbers = pd.DataFrame(columns=study["names"])
    if quark["nodes"]:
        counts = studied.quark(rows.index[0]).roles()
        numbers = _mean_numbers(aware).reindex(index=quark["nodes"], columns=counts.columns)
    mean_k = [plain.numbers.groupby(end, observed=True)["k"].mean() for end in ("target", "source")]
    found = {
        "quark": quark | {"holding": study.get("holding")},
        "by_numbers": _dominant(numbers, study["names"]),
        "by_counts": _dominant(counts, study["names"]),
        "plain": selection.first(plain, selection.top(plain)),
        "aware": selection.first(aware, selection.top(aware)),
        "mean_k": {node: [means.get(node, 0) for means in mean_k] for node in quark["nodes"]},
    }
    results.write(output, found)


def _mean_numbers(aware: qd.Decomposition) -> pd.DataFrame:
    """For each node and role, the mean of Algorithm 2's numbers for the orbits that give it that role."""
    numbers = aware.numbers
    roles = numbers["orbit"].astype(str).str.split("->", expand=True)
    held = pd.concat(
        pd.DataFrame({"node": numbers[end], "role": roles[side], "k": numbers["k"]})
        for side, end in enumerate(("source", "target"))
    )
    return held.pivot_table("k", "node", "role", observed=True)


def _dominant(scores: pd.DataFrame, names: list[str]) -> dict[str, list[str]]:
    """The nodes by their highest score. One with a tie has no dominant role."""
    highest = scores.eq(scores.max(axis="columns"), axis="index").set_axis(names, axis="columns")
    decided = highest[highest.sum(axis="columns") == 1]
    return {name: list(decided.index[decided[name]]) for name in names}
