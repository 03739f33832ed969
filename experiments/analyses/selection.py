"""Picks quarks out of a decomposition."""

from typing import Any

import pandas as pd

import quarkdec as qd


def holding(decomposition: qd.Decomposition, names: list[str], min_nodes: int) -> pd.DataFrame:
    """The rows of the quarks that are large enough and hold all the names, smallest first."""
    quarks = decomposition.quarks[decomposition.quarks["nodes"] >= min_nodes]
    members = set(decomposition.members["node"])
    for name in names:
        ids = decomposition.quarks_of(name).index if name in members else []
        quarks = quarks[quarks.index.isin(ids)]
    return quarks.sort_values("nodes", kind="stable")


def top(decomposition: qd.Decomposition) -> pd.DataFrame:
    """The rows of the maximum quarks, largest first."""
    quarks = decomposition.quarks
    return quarks[quarks["k"] == decomposition.max_k].sort_values("units", ascending=False, kind="stable")


def best(decomposition: qd.Decomposition) -> pd.DataFrame:
    """The rows of the innermost quarks, in the order in which the command lists them.

    With weights one heavy instance alone often has the highest k, so they need more nodes than the motif.
    """
    quarks = decomposition.quarks
    if "weight" in quarks and len(quarks):
        size = len(
            decomposition.quark(quarks["units"].idxmin()).instances().columns.drop("motif", errors="ignore")
        )
        quarks = quarks[quarks["nodes"] > size] if quarks["nodes"].max() > size else quarks
    order = ["p"] * ("p" in quarks) + ["k", "avg_motif_degree"]
    innermost = quarks[~quarks.index.isin(quarks["parent"].dropna())]
    return innermost.sort_values(order, ascending=[key == "p" for key in order])


def first(decomposition: qd.Decomposition, rows: pd.DataFrame) -> dict[str, Any]:
    """The number and the nodes of the first row's quark; no nodes when there is no row."""
    if rows.empty:
        return {"motif": decomposition.motif, "k": 0, "nodes": []}
    quark = decomposition.quark(rows.index[0])
    return {"motif": decomposition.motif, "k": quark.k, "nodes": list(quark.nodes)}
