"""Reads a job's network and prepares it as the paper does, so that no later call needs a label option."""

from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

import quarkdec as qd

_EXAMPLE_ARCS = ["12", "32", "13", "35", "15", "34", "45", "14", "16", "64"]


def load(job: dict[str, Any]) -> Any:
    """An edge frame, or for a labelled network an igraph.Graph whose attribute `label` is F, M or None."""
    if job["origin"] == "embedded":
        return example() if job["name"] == "example" else synthetic()
    path, options = job["files"]["edges"]["path"], job.get("read", {})
    if job["kind"] == "labelled":
        if "nodes" in job["files"]:
            options = options | {"nodes": job["files"]["nodes"]["path"]}
        return _labelled(qd.read_graph(path, **options), job.get("label"), job.get("values", ["F", "M"]))
    edges = qd.read_edges(path, **options)
    return _signed(edges, job.get("sign"), job.get("time")) if job["kind"] == "signed" else edges


def example() -> pd.DataFrame:
    """The graph of the paper's Figure 2."""
    return pd.DataFrame([tuple(arc) for arc in _EXAMPLE_ARCS], columns=["source", "target"])


def synthetic() -> pd.DataFrame:
    """A seeded random network with planted groups: three ranked, two mutual and one mixed."""
    rng = np.random.default_rng(0)
    names = [f"noise-{number}" for number in range(400)]
    arcs = []
    groups = {"rankedA": (14, 0.0), "rankedB": (20, 0.0), "rankedC": (30, 0.0)}
    groups |= {"mutualA": (12, 1.0), "mutualB": (18, 1.0), "mixed": (24, 0.4)}
    for group, (size, reciprocity) in groups.items():
        members = [f"{group}-{number}" for number in range(size)]
        names += members
        for first, second in combinations(members, 2):
            if rng.random() < 0.85:
                arcs += [(first, second), (second, first)][: 1 + (rng.random() < reciprocity)]
    arcs += rng.choice(names, (3000, 2)).tolist()
    return pd.DataFrame(arcs, columns=["source", "target"])


def _column(edges: pd.DataFrame, key: str, name: str) -> pd.Series:
    if name not in edges:
        raise qd.QuarkdecError(f"{key}: there is no column {name!r}. The columns are {', '.join(edges)}.")
    return edges[name]


def _signed(edges: pd.DataFrame, sign: str | None, time: str | None) -> pd.DataFrame:
    """Keeps the last row of each ordered pair, and drops loops and both arcs of a reciprocated pair."""
    if edges.shape[1] < 3:
        raise qd.QuarkdecError("The file has no column of signs. Add one, or set kind to directed.")
    named = next((name for name in edges if name.lower() == "sign"), None)
    column = _column(edges, "sign", sign or named or edges.columns[2])
    values = pd.to_numeric(
        column.astype(object).map(lambda text: {"+": 1, "-": -1}.get(text, text)), errors="coerce"
    )
    if (unread := column[values.isna() & column.notna()]).size:
        raise qd.QuarkdecError(
            f"The column {column.name} holds {unread.iloc[0]!r}, which is no number, + or -. "
            "Name the column of signs with the key sign."
        )
    arcs = edges[["source", "target"]].assign(sign=np.sign(values))
    if time:
        arcs = arcs.iloc[_instants(_column(edges, "time", time)).argsort(kind="stable")]
    arcs = arcs.drop_duplicates(["source", "target"], keep="last")
    pairs = pd.MultiIndex.from_frame(arcs[["source", "target"]])
    # A loop is its own reverse.
    arcs = arcs[~pairs.isin(pairs.swaplevel())].reset_index(drop=True)
    if not {1, -1} <= set(arcs["sign"].unique()):
        raise qd.QuarkdecError(
            f"The column {column.name} does not give both signs to the arcs that are not reciprocated. "
            "Name the column of signs with the key sign, or set kind to directed."
        )
    return arcs


def _instants(column: pd.Series) -> Any:
    times = column
    if not pd.api.types.is_numeric_dtype(column):
        # Parsed together, pandas 2 would give a time without an offset that of the row before.
        by_offset = column.astype(object).groupby(column.astype(str).str.contains(r"\d[T ].*[Z+-]", na=False))
        times = by_offset.transform(pd.to_datetime, format="ISO8601", utc=True, errors="coerce")
    if times.isna().any():
        raise qd.QuarkdecError(
            f"time: the column {column.name} holds {column[times.isna()].iloc[0]!r}. "
            "Write every time as a number, or like 2020-12-31 23:59:00."
        )
    return times.array


def _labelled(graph: Any, label: str | None, values: list[str]) -> Any:
    attributes = [name for name in graph.vs.attributes() if name != "name"]
    label = label or (attributes[0] if len(attributes) == 1 else "gender")
    if label not in attributes:
        raise qd.QuarkdecError(
            f"The nodes have no attribute {label!r} (they have: {', '.join(attributes) or 'none'}). "
            "Give a node table with the key nodes, and its column with the key label."
        )
    # A column of whole numbers with gaps is read as floats.
    labels = [
        None if pd.isna(value) else f"{value:g}" if isinstance(value, float) else str(value)
        for value in graph.vs[label]
    ]
    if not set(values) <= set(labels):
        found = ", ".join(sorted({value for value in labels if value})[:10])
        raise qd.QuarkdecError(
            f"The attribute {label} does not hold both {values[0]} and {values[1]}, but: {found}. "
            "Name the two labels that stand for F and M with the key values."
        )
    for name in attributes:
        del graph.vs[name]
    letters: dict[str | None, str] = dict(zip(values, "FM", strict=True))
    graph.vs["label"] = [letters.get(value) for value in labels]
    return graph
