"""Between a Network and the graph types of other libraries."""

import os
import sys
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec.io import headers
from quarkdec.io.columns import distinct, taken
from quarkdec.io.network import Network
from quarkdec.io.reading import read_network

if TYPE_CHECKING:
    import igraph as ig


def as_network(graph: Any) -> Network:
    """Any kind of graph that the interface takes, as a Network. The caller's object is left as it is."""
    if isinstance(graph, Network):
        return graph
    if isinstance(graph, str | os.PathLike):
        return read_network(graph)
    if isinstance(graph, pd.DataFrame):
        return _from_frame(graph)
    # An object of a library's type can only exist once that library is imported.
    if (igraph := sys.modules.get("igraph")) and isinstance(graph, igraph.Graph):
        return _from_igraph(graph)
    if (networkx := sys.modules.get("networkx")) and isinstance(graph, networkx.Graph):
        return _from_networkx(graph)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
        return _from_sparse(graph)
    raise QuarkdecError(
        "A graph is an igraph.Graph, a path, an edge DataFrame, a SciPy sparse matrix or a networkx graph, "
        f"not a {type(graph).__name__}."
    )


def _series(values: list[Any]) -> pd.Series:
    """Python values as a column in which integers stay integers beside missing ones."""
    column = pd.Series(values, dtype=object)
    kind = pd.api.types.infer_dtype(column)
    if kind == "integer" and column.hasnans:
        return column
    return column.infer_objects() if kind in ("integer", "floating", "string", "boolean") else column


def _index(names: list[Any]) -> pd.Index:
    return pd.Index(_series(names), tupleize_cols=False)


def _from_igraph(graph: "ig.Graph") -> Network:
    nodes = {name: _series(graph.vs[name]) for name in graph.vs.attributes()}
    names: pd.Index = pd.RangeIndex(graph.vcount())
    notes: tuple[str, ...] = ()
    if "name" in nodes:
        given = nodes.pop("name")
        names = pd.Index(given, tupleize_cols=False)
        if not all(map(pd.api.types.is_hashable, graph.vs["name"])) or names.hasnans or not names.is_unique:
            labels = [None if absent else str(name) for name, absent in zip(given, given.isna(), strict=True)]
            names = _index(distinct(labels, range(len(labels))))
            notes = ("vertex names are repeated or missing, so those have their index added",)
    ends = np.fromiter(graph.get_edgelist(), np.dtype((np.int32, 2)), graph.ecount())
    edges = {name: _series(graph.es[name]) for name in graph.es.attributes()}
    value = graph["value_column"] if "value_column" in graph.attributes() else None
    start, end = ends.T.copy()
    return Network(
        names, start, end, graph.is_directed(), nodes, edges, value if value in edges else None, notes
    )


def _from_networkx(graph: Any) -> Network:
    position = {node: index for index, node in enumerate(graph)}
    rows = list(graph.edges(data=True))
    start, end = (np.array([position[row[side]] for row in rows], np.int32) for side in (0, 1))
    nodes = _records([data for _, data in graph.nodes(data=True)])
    return Network(
        _index(list(graph)), start, end, graph.is_directed(), nodes, _records([row[2] for row in rows])
    )


def _records(records: list[dict[Any, Any]]) -> dict[str, pd.Series]:
    keys = dict.fromkeys(key for record in records for key in record)
    return {str(key): _series([record.get(key) for record in records]) for key in keys}


def _from_sparse(matrix: Any) -> Network:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise QuarkdecError(
            f"An adjacency matrix is square, and this one has the shape {matrix.shape}. "
            "For a bipartite matrix B, give scipy.sparse.block_array([[None, B], [B.T, None]])."
        )
    if matrix.shape[0] >= 2**31:
        raise QuarkdecError(f"The matrix has {matrix.shape[0]:,} rows; the limit is {2**31 - 1:,}.")
    # Entries for one cell add up, and a stored zero is no edge.
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    entries = entries.tocoo()
    start, end = entries.row.astype(np.int32), entries.col.astype(np.int32)
    weights = {"weight": pd.Series(entries.data)}
    return Network(pd.RangeIndex(matrix.shape[0]), start, end, True, {}, weights, "weight")


def _from_frame(frame: pd.DataFrame) -> Network:
    if frame.shape[1] < 2:
        raise QuarkdecError("An edge DataFrame needs two columns, source and target.")
    if (
        frame.shape[1] > 2
        and frame.columns.equals(frame.index)
        and not isinstance(frame.index, pd.RangeIndex)
    ):
        raise QuarkdecError(
            "This DataFrame looks like an adjacency matrix. Give one with a row for each edge."
        )
    titles = headers.column_names([str(title) for title in frame.columns], frame.shape[1])
    ends = headers.choose_ends(titles, None, None, first=int(titles[0] == "Unnamed: 0" and len(titles) > 2))
    columns = [frame.iloc[:, index].reset_index(drop=True) for index in range(len(titles))]
    for index in ends:
        if columns[index].hasnans:
            row = frame.index[columns[index].isna().argmax()]
            raise QuarkdecError(
                f"Row {row} of the DataFrame has no {titles[index]}. Drop such rows; if a node is called NA, "
                "read the file with keep_default_na=False or with quarkdec.read_edges."
            )
    edges = {title: columns[index] for index, title in enumerate(titles) if index not in ends}
    network = Network(*_number_values(columns[ends[0]], columns[ends[1]]), edge_attributes=edges)
    value, nodes = frame.attrs.get("value_column"), frame.attrs.get("nodes")
    return replace(
        network,
        directed=bool(frame.attrs.get("directed", True)),
        value_column=value if value in edges else None,
        node_attributes=nodes.of(network.names) if isinstance(nodes, _NodeAttributes) else {},
    )


def _number_values(start: pd.Series, end: pd.Series) -> tuple[pd.Index, Any, Any]:
    categorical = all(isinstance(column.dtype, pd.CategoricalDtype) for column in (start, end))
    if categorical and start.cat.categories.equals(end.cat.categories):
        return start.cat.categories, start.cat.codes.to_numpy(np.int32), end.cat.codes.to_numpy(np.int32)
    if start.dtype != end.dtype or categorical:  # a common type could round large integers
        start, end = start.astype(object), end.astype(object)
    both = pd.concat([start, end], ignore_index=True)
    try:
        codes, names = pd.factorize(both, sort=pd.api.types.infer_dtype(both) == "integer")
    except TypeError as error:
        raise QuarkdecError(
            f"The DataFrame's source and target must be names or numbers ({error})."
        ) from None
    if names.dtype == object:
        names = _index(list(names))
    ends = codes.astype(np.int32).reshape(2, len(start))
    if not pd.api.types.is_integer_dtype(names):
        codes, order = pd.factorize(ends.T.ravel())
        names, ends = names.take(order), codes.astype(np.int32).reshape(len(start), 2).T.copy()
    return names, ends[0], ends[1]


class _NodeAttributes(str):
    """Node attributes that ride in DataFrame.attrs, which pandas copies at every step and saves as JSON."""

    table: pd.DataFrame

    def __deepcopy__(self, memo: object) -> "_NodeAttributes":
        return self

    def of(self, names: pd.Index) -> dict[str, pd.Series]:
        rows = self.table.index.get_indexer(names)
        return {title: taken(values, rows) for title, values in self.table.items()}


def to_frame(network: Network) -> pd.DataFrame:
    """A row for each edge, with categorical ends whose categories are all the nodes."""
    # The public constructor would make a Python object of every name, only to see that they differ.
    kind = pd.CategoricalDtype._from_fastpath(network.names, False)
    ends = [
        pd.Categorical.from_codes(codes, dtype=kind, validate=False)
        for codes in (network.source, network.target)
    ]
    titles = headers.column_names(
        ["source", "target", *network.edge_attributes], 2 + len(network.edge_attributes)
    )
    frame = pd.DataFrame(
        dict(zip(titles, [*ends, *network.edge_attributes.values()], strict=True)), copy=False
    )
    renamed = dict(zip(network.edge_attributes, titles[2:], strict=True))
    frame.attrs = {"directed": network.directed, "value_column": renamed.get(network.value_column or "")}
    if network.node_attributes:
        frame.attrs["nodes"] = nodes = _NodeAttributes(", ".join(network.node_attributes))
        nodes.table = pd.DataFrame(network.node_attributes).set_axis(network.names)
    return frame


def to_igraph(network: Network) -> "ig.Graph":
    """The network with its rows as they are, names in vs["name"] and None for a missing value."""
    import igraph as ig

    graph = ig.Graph(len(network.names), directed=network.directed)
    graph.add_edges(zip(network.source.tolist(), network.target.tolist(), strict=True))
    graph.vs["name"] = network.names.tolist()
    for name, values in network.node_attributes.items():
        graph.vs["name (attribute)" if name == "name" else name] = python_values(values)
    for name, values in network.edge_attributes.items():
        graph.es[name] = python_values(values)
    if network.value_column is not None:
        graph["value_column"] = network.value_column
    return graph


def python_values(values: pd.Series) -> list[Any]:
    return list(values.astype(object).where(values.notna(), None))


def read_graph(path: str | os.PathLike[str], **options: Any) -> "ig.Graph":
    """Read a network file as an ``igraph.Graph``.

    Names are text, as written, in ``vs["name"]``; further columns are attributes. Self-loops and repeated
    rows are kept. The graph is directed unless the file declares otherwise. The path ``"-"`` is standard
    input. The options, listed in docs/formats.md, override what is detected: ``format``, ``sep``,
    ``header``, ``skip``, ``encoding``, ``source``, ``target``, ``directed``, ``member`` and ``nodes``.
    """
    return to_igraph(read_network(path, **options))


def read_edges(path: str | os.PathLike[str], **options: Any) -> pd.DataFrame:
    """Read a network file as a DataFrame with a row for each edge, which suits files too large for igraph.

    ``source`` and ``target`` are categorical, and their categories are all the nodes, isolated ones too.
    ``attrs`` carries the direction and any node attributes on to ``decompose``. The options are those
    of :func:`read_graph`.
    """
    return to_frame(read_network(path, **options))
