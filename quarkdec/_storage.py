"""A decomposition as the tables of a saved result, and back. docs/saved-results.md describes them."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec._graph import Graph, clean, with_labels
from quarkdec._state import State
from quarkdec._units import NODE_COLUMNS, Units
from quarkdec.engine.arrays import NONE
from quarkdec.engine.forest import Forest
from quarkdec.engine.jit import Array
from quarkdec.io import Network
from quarkdec.io.columns import distinct
from quarkdec.io.saved import read_result, write_result
from quarkdec.motifs import resolve

_CHUNK = 1 << 20  # rows, so that a large result is never held twice


def save_state(state: State, folder: str | os.PathLike[str], csv: bool) -> None:
    units, graph = state.units, state.units.graph
    names = _storable(graph.names)
    nodes = {"name": names} | (
        {} if graph.node_labels is None else {"label": graph.node_labels.astype("str")}
    )
    tables = {
        "numbers": _chunks(len(units.k), lambda ids: _arrow(units.table(ids, names))),
        "nodes": iter([_arrow(pd.DataFrame(nodes))]),
        "edges": _chunks(len(graph.row_arcs), lambda rows: _edges(graph, rows)),
        "units": _chunks(len(units.k), lambda ids: _units(units, ids)),
    }
    if state.quarks is not None:
        tables["quarks"] = iter([_arrow(state.quarks.reset_index())])
        tables["members"] = iter([_arrow(state.members(names))])
    metadata = {"directed": graph.directed, "orbits": units.orbits, "notes": graph.notes}
    write_result(folder, state.summary, tables, metadata, csv)


def _storable(names: pd.Index) -> pd.Index:
    """Parquet keeps numbers and texts as they are. Other names, such as tuples, become text."""
    if names.dtype.kind in "iuf" or isinstance(names.dtype, pd.StringDtype):
        return names
    texts = [str(name).encode(errors="backslashreplace").decode() for name in names]
    return pd.Index(distinct(texts, range(len(texts))), dtype="str")


def _chunks(count: int, make: Callable[[Array], pa.Table]) -> Iterator[pa.Table]:
    return (make(np.arange(first, min(first + _CHUNK, count))) for first in range(0, max(count, 1), _CHUNK))


def _arrow(frame: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(frame, preserve_index=False)


def _edges(graph: Graph, rows: Array) -> pa.Table:
    arcs = graph.row_arcs[rows]
    kept = arcs != NONE
    place = pa.array(kept.cumsum() - 1, mask=~kept)
    columns = dict(
        zip(NODE_COLUMNS["edge"], (pa.array(end, pa.int32()) for end in graph.ends(arcs[kept])), strict=True)
    )
    if graph.arc_labels is not None:
        columns["label"] = pa.array(graph.arc_labels[arcs[kept]]).cast(pa.string())
    return pa.table(columns).take(place)


def _units(units: Units, ids: Array) -> pa.Table:
    owner = np.full(len(ids), -1, np.int32) if units.owner is None else units.owner[ids]
    columns = {"quark": pa.array(owner, mask=owner < 0)}
    if units.kind == "triangle":
        for title, nodes in zip(NODE_COLUMNS["triangle"], units.nodes_of(ids), strict=True):
            columns[title] = pa.array(nodes, pa.int32())
    return pa.table(columns)


def load_state(folder: str | os.PathLike[str]) -> State:
    summary, tables, metadata = read_result(folder)
    graph = replace(
        _graph(tables["nodes"], tables["edges"], metadata["directed"]), notes=tuple(metadata["notes"])
    )
    owner = forest = quarks = corners = None
    if "quarks" in tables:
        owner = _integers(tables["units"], "quark", -1)
        quarks = tables["quarks"].to_pandas().drop(columns="quark").rename_axis("quark")
        forest = _forest(tables["quarks"], tables["members"], graph.names)
    if summary["unit"] == "triangle":
        width = len(metadata["orbits"] or [None])
        corners = np.stack([_integers(tables["units"], title)[::width] for title in NODE_COLUMNS["triangle"]])
    units = Units(
        graph, summary["unit"], metadata["orbits"], _integers(tables["numbers"], "k"), owner, corners
    )
    return State(resolve(summary["motif"]), summary, units, forest, quarks)


def _integers(table: pa.Table, title: str, missing: int = 0) -> Array:
    return table[title].fill_null(missing).to_numpy()


def _graph(nodes: pa.Table, edges: pa.Table, directed: bool) -> Graph:
    names = pd.Index(nodes["name"].to_pandas()).rename(None)
    network = Network(names, _integers(edges, "source"), _integers(edges, "target"), directed)
    labels = (
        pd.Categorical(t["label"].to_pandas()) if "label" in t.column_names else None for t in (nodes, edges)
    )
    return with_labels(clean(network), next(labels), next(labels))


def _forest(quarks: pa.Table, members: pa.Table, names: pd.Index) -> Forest:
    start = _integers(members, "quark").searchsorted(np.arange(len(quarks) + 1))
    node = names.get_indexer(members["node"].to_pandas()).astype(np.uint32)
    k, parent, descendants, units = (
        _integers(quarks, title, -1) for title in ("k", "parent", "descendants", "units")
    )
    return Forest(k, parent, descendants, units, start, node)
