"""Makes a table in parts of a bounded size, so that a file can be larger than the memory."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.engine.runtime.compiler import Array
from quarkdec.io.tables.values import python_values

_MOST_ROWS = 1 << 18
_MOST_BYTES = 4 << 20  # of attributes. Writing a part takes several copies of it


class _Attribute(NamedTuple):
    """A whole column, converted once so that all parts agree on its type."""

    values: pa.Array | pa.ChunkedArray
    codes: Array | None  # of categories, which are spelled out only in a part

    @classmethod
    def of(cls, column: pd.Series) -> "_Attribute":
        if isinstance(column.dtype, pd.CategoricalDtype):
            return cls(storable(pd.Series(column.cat.categories)), column.cat.codes.to_numpy())
        return cls(storable(column), None)

    def widths(self) -> Array | int:
        if self.values.type not in (pa.string(), pa.large_string()):
            return 8
        lengths = 8 + pc.binary_length(self.values).fill_null(0).to_numpy().astype(np.int64)
        return lengths if self.codes is None else np.append(lengths, 8)[self.codes]

    def at(self, rows: Array) -> pa.Array | pa.ChunkedArray:
        if self.codes is not None:
            return self.values.take(pa.array(self.codes[rows], mask=self.codes[rows] < 0))
        # Arrow joins a column's chunks to take from them, so it gets only those that are needed.
        first, last = (int(rows.min()), int(rows.max())) if len(rows) else (0, -1)
        return self.values[first : last + 1].take(rows - first)


def in_parts(
    count: int,
    make: Callable[[Array], pa.Table],
    attributes: Mapping[str, pd.Series] | None = None,
    rows: Array | None = None,
) -> Iterator[pa.Table]:
    """What `make` gives for each range below `count`, and beside it the attributes: all, or those `rows`."""
    titles = list(map(as_storable_text, attributes or {}))
    columns = list(map(_Attribute.of, (attributes or {}).values()))
    widths = sum(column.widths() for column in columns)
    for first in range(0, max(count, 1), _MOST_ROWS):
        ids = np.arange(first, min(first + _MOST_ROWS, count))
        places = ids if rows is None else rows[ids]
        sizes = widths[places] if isinstance(widths, np.ndarray) else np.full(len(ids), widths)
        cuts = np.flatnonzero(np.diff(sizes.cumsum() // _MOST_BYTES)) + 1
        for start, end in pairwise([0, *cuts, len(ids)]):
            ours, theirs = make(ids[start:end]), [column.at(places[start:end]) for column in columns]
            yield pa.table([*ours.columns, *theirs], names=[*ours.column_names, *titles])


def rows_of(table: pa.Table) -> Callable[[Array], pa.Table]:
    """The `make` of a table that exists already."""
    return lambda ids: table.slice(ids[0] if len(ids) else 0, len(ids))


def storable_table(columns: Mapping[str, pd.Series]) -> pa.Table:
    return pa.table(list(map(storable, columns.values())), names=list(map(as_storable_text, columns)))


def storable(values: pd.Series) -> pa.Array | pa.ChunkedArray:
    """Numbers, truth values, times and text stay as they are. Anything else, such as a list, becomes text."""
    with suppress(pa.ArrowException, ValueError, TypeError, OverflowError):
        packed = isinstance(values.dtype, pd.CategoricalDtype | pd.SparseDtype)
        array = pa.array(values.astype(object) if packed else values)
        if pa.types.is_decimal(array.type):
            return array.cast(pa.string()).cast(pa.float64())
        if pa.types.is_primitive(array.type) or array.type in (pa.string(), pa.large_string()):
            return array
    texts = [None if value is None else as_storable_text(value) for value in python_values(values)]
    return pa.array(texts, pa.string())


def as_storable_text(value: object) -> str:
    return str(value).encode(errors="backslashreplace").decode()
