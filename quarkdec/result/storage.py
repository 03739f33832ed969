"""A decomposition as the tables of a saved result, and back. docs/saved-results.md describes them."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec.engine.hierarchy import Forest
from quarkdec.engine.runtime.arrays import NONE
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources
from quarkdec.graph import Graph, Labels, clean
from quarkdec.io import Network
from quarkdec.io.pandas_versions import TEXT, from_arrow
from quarkdec.io.saved import damaged, read_result, write_result
from quarkdec.io.tables.columns import distinct
from quarkdec.motifs import resolve
from quarkdec.result.data import Hierarchy, ResultData
from quarkdec.result.units import NODE_COLUMNS, Units

_CHUNK = 1 << 20  # rows, so that a large result is never held twice


def save_data(data: ResultData, folder: str | os.PathLike[str], csv: bool) -> None:
    units, graph = data.units, data.graph
    names = _storable(graph.names)
    nodes = {"name": names} | (
        {} if graph.node_labels is None else {"label": pd.Series(graph.node_labels).astype(TEXT)}
    )
    tables = {
        "numbers": _chunks(len(units.k), lambda ids: _arrow(units.table(ids, names))),
        "nodes": iter([_arrow(pd.DataFrame(nodes))]),
        "edges": _chunks(len(graph.row_arcs), lambda rows: _edges(graph, rows)),
        "units": _chunks(len(units.k), lambda ids: _units(units, ids)),
    }
    if data.hierarchy is not None:
        tables["quarks"] = iter([_arrow(data.quarks.reset_index())])
        tables["members"] = iter([_arrow(data.members(names))])
    metadata = {"directed": graph.directed, "orbits": units.orbits, "notes": graph.notes}
    write_result(folder, data.summary, tables, metadata, csv)


def _storable(names: pd.Index) -> pd.Index:
    """Parquet keeps numbers and texts as they are. Other names, such as tuples, become text."""
    if names.dtype.kind in "iuf" or isinstance(names.dtype, pd.StringDtype):
        return names
    texts = [str(name).encode(errors="backslashreplace").decode() for name in names]
    return pd.Index(distinct(texts, range(len(texts))), dtype=TEXT)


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


def load_data(folder: str | os.PathLike[str]) -> ResultData:
    summary, tables, metadata = read_result(folder)
    try:
        return _assemble(summary, tables, metadata)
    except _MisfitError as misfit:
        raise damaged(Path(folder), f"its column {misfit} does not fit its other tables") from None


class _MisfitError(Exception):
    """Checksums show only that a folder is as some program wrote it, and kernels trust every id."""


def _assemble(summary: dict[str, Any], tables: dict[str, pa.Table], metadata: dict[str, Any]) -> ResultData:
    graph = _graph(tables["nodes"], tables["edges"], metadata)
    owner = hierarchy = corners = None
    if "quarks" in tables:
        owner = _integers(tables["units"], "quark", -1)
        quarks = tables["quarks"].to_pandas().drop(columns="quark").rename_axis("quark")
        hierarchy = Hierarchy(_forest(tables["quarks"], tables["members"], graph.names), quarks)
    if summary["unit"] == "triangle":
        width, nodes = len(metadata["orbits"] or [None]), len(graph.names)
        corners = np.stack(
            [_ids(tables["units"], title, nodes)[::width] for title in NODE_COLUMNS["triangle"]]
        )
    k = _integers(tables["numbers"], "k")
    units = Units(graph, summary["unit"], metadata["orbits"], k, owner, corners)
    return ResultData(resolve(summary["motif"]), summary, units, hierarchy)


def _integers(table: pa.Table, title: str, missing: int = 0) -> Array:
    return table[title].fill_null(missing).to_numpy()


def _ids(table: pa.Table, title: str, count: int) -> Array:
    ids = _integers(table, title)
    if len(ids) and not 0 <= ids.min() <= ids.max() < count:
        raise _MisfitError(title)
    return ids


def _graph(nodes: pa.Table, edges: pa.Table, metadata: dict[str, Any]) -> Graph:
    def labels(table: pa.Table) -> pd.Categorical | None:
        return pd.Categorical(from_arrow(table["label"])) if "label" in table.column_names else None

    names = pd.Index(from_arrow(nodes["name"])).rename(None)
    source, target = (_ids(edges, title, len(names)) for title in NODE_COLUMNS["edge"])
    network = Network(names, source, target, metadata["directed"], notes=tuple(metadata["notes"]))
    return clean(network, Labels(labels(nodes), labels(edges)), Resources.of())


def _forest(quarks: pa.Table, members: pa.Table, names: pd.Index) -> Forest:
    start = np.r_[0, np.bincount(_ids(members, "quark", len(quarks)), minlength=len(quarks)).cumsum()]
    node = names.get_indexer(from_arrow(members["node"])).astype(np.uint32)
    k, parent, descendants, units = (
        _integers(quarks, title, -1) for title in ("k", "parent", "descendants", "units")
    )
    return Forest(k, parent, descendants, units, start, node)
