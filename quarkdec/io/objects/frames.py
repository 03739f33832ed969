"""DataFrames with a row for each edge."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.io.network import Network
from quarkdec.io.objects.values import as_names, as_texts
from quarkdec.io.pandas_versions import categories_of
from quarkdec.io.tables import headers
from quarkdec.io.tables.columns import taken


def from_frame(frame: pd.DataFrame) -> Network:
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
    kind = pd.api.types.infer_dtype(both)
    if both.dtype == object and kind == "string":  # as objects, texts are compared only up to a NUL
        both = as_texts(both)
    try:
        codes, names = pd.factorize(both, sort=kind == "integer")
    except TypeError as error:
        raise QuarkdecError(
            f"The DataFrame's source and target must be names or numbers ({error})."
        ) from None
    if names.dtype == object:
        names = as_names(list(names))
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
    kind = categories_of(network.names)
    ends = [
        pd.Categorical.from_codes(codes, dtype=kind, validate=False)
        for codes in (network.source, network.target)
    ]
    titles = headers.column_names(
        ["source", "target", *network.edge_attributes], 2 + len(network.edge_attributes)
    )
    # Numbers still lie in Arrow's buffers, which cannot be written to.
    others = [values.copy() for values in network.edge_attributes.values()]
    frame = pd.DataFrame(dict(zip(titles, [*ends, *others], strict=True)), copy=False)
    renamed = dict(zip(network.edge_attributes, titles[2:], strict=True))
    frame.attrs = {"directed": network.directed, "value_column": renamed.get(network.value_column or "")}
    if network.node_attributes:
        frame.attrs["nodes"] = nodes = _NodeAttributes(", ".join(network.node_attributes))
        nodes.table = pd.DataFrame(network.node_attributes).set_axis(network.names)
    return frame
