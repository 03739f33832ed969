"""Reads a table that has a row for each edge."""

import ast
import re
import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec.errors import QuarkdecError
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, warning
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables import headers
from quarkdec.io.tables.checks import check_order, doubts, stray_rows
from quarkdec.io.tables.columns import Attributes, named_values, taken, with_directions
from quarkdec.io.tables.ends import CONSIDERED, guess_ends
from quarkdec.io.tables.layout import Layout, edge_layout
from quarkdec.io.tables.table import Table
from quarkdec.io.tables.values import spell

_GEPHI_TYPES = {"", "directed", "undirected", "mutual"}
_PROBED = 5_000  # rows, spread over the table, by which the ends are judged


def read_edge_list(table: Table, options: ReadOptions) -> Network:
    layout = edge_layout(table.sample, options, table.notes)
    columns = table.columns(layout.shape)
    for column, field in zip(columns, layout.glued, strict=False):
        column.add(pa.array([field]))
        column.chunks.insert(0, column.chunks.pop())  # it is the first row
    if not columns[0].rows and not table.sample.titled:
        raise QuarkdecError("it is empty but for its header. If that line is an edge, give --no-header.")
    ends = layout.shape.keys
    if layout.guessed and columns[0].rows:
        step = -(-columns[0].rows // _PROBED)
        ends, unsure = guess_ends(layout.titles, layout.names, [c.spread(step) for c in columns[:CONSIDERED]])
        layout = replace(layout, shape=replace(layout.shape, keys=ends))
        table.notes += unsure
    table.notes.append(f"edges run from {excerpt(layout.names[ends[0]])} to {excerpt(layout.names[ends[1]])}")

    network = _network(table, layout, columns)
    if (stray := stray_rows(network, layout, table.notes, options.header is False)) is not None:
        check_order([column.filtered(stray).spread(1) for column in columns], layout)
        network = _network(table, layout, [column.filtered(~stray) for column in columns])
        network = network if table.from_file else _with_loops_for(stray, network)
    remarks = "\n".join(table.sample.remarks)
    if len(network.source):
        table.notes += map(warning, doubts(network, layout, remarks, options))
    if re.search(r"(?m)^#\s*Undirected graph", remarks):  # as SNAP has it
        return replace(network, directed=False)
    return _with_gephi_types(network, table)


def _network(table: Table, layout: Layout, columns: list[Any]) -> Network:
    ends, names = layout.shape.keys, layout.names
    others = {name: columns[at].values(name, table.notes) for at, name in enumerate(names) if at not in ends}
    if not table.sample.titled:
        others = named_values(others)
    if len(others) == 1 and table.from_file:
        others = _from_dictionaries(*others.values()) or others
    return Network(
        *table.number(*(columns[end] for end in ends)),
        end_titles=tuple(names[end] for end in ends),
        edge_attributes=others,
        value_column=headers.value_column(list(others)) if table.from_file else None,
    )


def _with_loops_for(stray: np.ndarray, network: Network) -> Network:
    """Gives the caller's stray rows their places back, as self-loops, which count for nothing."""
    rows = np.where(stray, -1, (~stray).cumsum() - 1)
    source, target = (ends[rows] * ~stray for ends in (network.source, network.target))
    others = {name: taken(values, rows) for name, values in network.edge_attributes.items()}
    return replace(network, source=source, target=target, edge_attributes=others)


def _with_gephi_types(network: Network, table: Table) -> Network:
    """Follows a column Type that calls rows undirected."""
    name = next((name for name in network.edge_attributes if name.lower() == "type"), "")
    if not name or (values := network.edge_attributes[name]).dtype.kind != "O":
        return network
    if not {spell(value).lower() for value in values[:100]} <= _GEPHI_TYPES:  # most other text fails at once
        return network
    kinds = values.astype(TEXT).fillna("").str.lower()
    undirected = kinds.isin(["undirected", "mutual"]).to_numpy()
    if not (undirected.any() and kinds.isin(_GEPHI_TYPES).all()):
        return network
    if table.from_file or undirected.all():
        return with_directions(network, undirected)
    cause = f"each row is one arc, though {excerpt(name)} calls some undirected"
    return network.noting(warning(f"{cause}. Add their reverses, or give --undirected."))


def _from_dictionaries(values: pd.Series) -> dict[str, pd.Series] | None:
    """The attributes in a column like {'weight': 3}, which networkx writes by default."""
    if not pd.api.types.is_string_dtype(values) or not values.str.match(r"\{['}]").all():
        return None
    codes, texts = pd.factorize(values)
    attributes = Attributes()
    with warnings.catch_warnings(action="ignore"):  # about escapes in the text
        for row, text in enumerate(texts):
            try:
                items = ast.literal_eval(re.sub(r"(?<=: )np\.\w+\(([^()]*)\)", r"\1", text[:100_000])).items()
                attributes.update(row, ((str(key), str(value)) for key, value in items if value is not None))
            except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
                return None
    return {name: v.take(codes).reset_index(drop=True) for name, v in attributes.values(len(texts)).items()}
