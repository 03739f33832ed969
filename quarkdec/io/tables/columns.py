"""Columns of text as node numbers and attribute values, with no Python object for each row."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from quarkdec.io import limits
from quarkdec.io.files.watching import check_ahead
from quarkdec.io.network import Network
from quarkdec.io.notes import warning
from quarkdec.io.pandas_versions import from_arrow
from quarkdec.io.tables import integers
from quarkdec.io.tables.hashed_names import number_names
from quarkdec.io.tables.types import typed

Ids = NDArray[np.int32]
_SAMPLE, _BYTES_PER_NAME = 100_000, 100


class Column:
    """A column that grows by chunks, and is kept as integers while that loses nothing."""

    def __init__(self, chunks: Iterable[pa.Array] = ()) -> None:
        self.chunks: list[pa.Array] = []
        self.integer = True
        self.targets: Column | None = None  # for sources that were numbered with them, as they were read
        for chunk in chunks:
            self.add(chunk)

    def add(self, chunk: pa.Array) -> None:
        if len(chunk):
            self.targets = None
            numbers = _exact_integers(chunk) if self.integer else None
            self.integer = numbers is not None
            self.chunks.append(chunk if numbers is None else numbers)

    def cast(self, kind: pa.DataType) -> pa.ChunkedArray:
        return pa.chunked_array([chunk.cast(kind) for chunk in self.chunks], kind)

    @property
    def rows(self) -> int:
        return sum(map(len, self.chunks))

    def values(self, title: str, notes: list[str]) -> pd.Series:
        if self.integer and self.chunks:
            return pd.Series(np.concatenate([c.to_numpy() for c in self.chunks], dtype=np.int64), copy=False)
        return typed(self.cast(pa.large_string()), title, notes)

    def spread(self, step: int) -> list[str]:
        """The first field, and one in every so many after it."""
        fields, passed = [], 0
        for chunk in self.chunks:
            at = slice(-passed % step, None, step)
            fields += (chunk.to_numpy()[at] if self.integer else chunk[at]).tolist()
            passed += len(chunk)
        return list(map(str, fields))

    def filtered(self, kept: NDArray[np.bool_]) -> "Column":
        return Column(self.cast(pa.string()).filter(kept).chunks)


def as_columns(blocks: Iterable[list[pa.Array]], width: int) -> list[Column]:
    columns = [Column() for _ in range(width)]
    for chunks in blocks:
        for column, chunk in zip(columns, chunks, strict=True):
            column.add(chunk)
    return columns


def numbered_ends(names: pa.Array, numbers: list[Ids]) -> tuple[Column, Column]:
    """The sources and the targets, from chunks of their numbers by [end, row]."""
    source, target = ends = Column(), Column()
    for end, column in enumerate(ends):
        column.integer = False
        column.chunks = [pa.DictionaryArray.from_arrays(ids[end], names, safe=False) for ids in numbers]
    source.targets = target
    return ends


def _exact_integers(chunk: pa.Array) -> pa.Array | None:
    """The chunk as integers, if each would be written just as it stands: not 007, +7 or 0x7."""
    for kind in (pa.int32(), pa.int64()):
        try:
            chunk[:8].cast(kind)  # Arrow fails slowly, so let it fail on a few
            numbers = chunk.cast(kind)
        except pa.ArrowInvalid:
            continue
        if not pa.types.is_string(chunk.type):
            return numbers
        _, offsets, data = chunk.buffers()
        starts = np.frombuffer(offsets, np.int32)[chunk.offset :][: len(chunk)]
        odd = np.flatnonzero(np.frombuffer(data, np.uint8).take(starts) < ord("1"))  # a sign or a zero first
        exact = not len(odd) or numbers.take(odd).cast(pa.string()).equals(chunk.take(odd))
        return numbers if exact else None
    return None


def number_nodes(source: Column, target: Column) -> tuple[pd.Index, Ids, Ids]:
    """The names, and both columns as positions in them: integers in order, text by first appearance."""
    if not source.chunks:
        return text_index([]), np.empty(0, np.int32), np.empty(0, np.int32)
    rows = source.rows
    check_ahead(lambda: _bytes_to_number(source, target))
    large = 12 * rows > integers.WORTHWHILE  # about twelve bytes a row
    if source.targets is target:
        values = source.chunks[0].dictionary
        ids = np.concatenate([chunk.indices.to_numpy() for chunk in source.chunks + target.chunks])
    elif not (source.integer and target.integer):
        values, ids = (large and _number_by_hash(source, target)) or _number_texts(source, target)
    elif large:
        values, ids = integers.rank([chunk.to_numpy() for chunk in source.chunks + target.chunks])
    else:
        ids, values = pd.factorize(np.concatenate(source.chunks + target.chunks), sort=True)
        ids = ids.astype(np.int32)
    return text_index(values), ids[:rows], ids[rows:]


def _number_by_hash(source: Column, target: Column) -> tuple[pa.Array, Ids] | None:
    ends = source.cast(pa.string()).chunks, target.cast(pa.string()).chunks
    aligned = list(map(len, ends[0])) == list(map(len, ends[1]))
    found = number_names(*ends) if aligned else None
    return found and (found[0], found[1].ravel())


def _number_texts(source: Column, target: Column) -> tuple[pa.Array, Ids]:
    texts = source.cast(pa.large_string()).chunks + target.cast(pa.large_string()).chunks
    encoded = pa.chunked_array(texts).dictionary_encode().chunks
    ids = np.concatenate([chunk.indices.to_numpy() for chunk in encoded])
    order = pd.unique(ids.reshape(2, -1).T.ravel())
    return encoded[-1].dictionary.take(order), np.argsort(order).astype(np.int32)[ids]


def _bytes_to_number(source: Column, target: Column) -> int:
    """Texts go through a hash table. Their number is Chao's estimate from a sample."""
    fields = 2 * source.rows
    if source.targets is target or (source.integer and target.integer):
        return 8 * fields
    step = fields // _SAMPLE + 1
    sample = Counter(source.spread(step) + target.spread(step))
    times = Counter(sample.values())
    pool = len(sample) + times[1] * (times[1] - 1) // (2 * times[2] + 2)
    names = max(int(-pool * np.expm1(-fields / pool)), len(sample))  # those of the pool that occur
    return 24 * fields + names * (_BYTES_PER_NAME + 3 * sum(map(len, sample)) // len(sample))


def text_index(values: Any) -> pd.Index:
    """Texts or integers as the names of a file's nodes."""
    array = values if isinstance(values, pa.Array | pa.ChunkedArray) else pa.array(values)
    return pd.Index(from_arrow(array.cast(pa.large_string())))


def distinct(labels: Sequence[Any], ids: Sequence[Any]) -> list[Any]:
    """The labels, with the id in brackets after each repeated one, and the id for a missing one."""
    names = [str(id_) if label is None else label for label, id_ in zip(labels, ids, strict=True)]
    counts = Counter(names)
    for index, id_ in enumerate(ids):
        if counts[name := names[index]] > 1:
            while name in counts:
                name = f"{name} ({id_})"
            names[index], counts[name] = name, 1
    return names


def named_values(columns: dict[str, pd.Series]) -> dict[str, pd.Series]:
    """The columns, less those with neither a name nor a value, which a separator at a line's end makes."""
    return {k: v for k, v in columns.items() if not (re.fullmatch("row|column[0-9]+", k) and v.isna().all())}


def taken(values: pd.Series, rows: NDArray[Any]) -> pd.Series:
    """The values in those rows, and a missing one for row -1."""
    if values.dtype.kind in "iub" and (rows < 0).any():
        values = values.convert_dtypes()  # a gap must not turn the label 1 into 1.0
    return pd.Series(values.array.take(rows, allow_fill=True))


class Attributes:
    """Attribute values that a file gives row by row, where any row may lack any of them."""

    def __init__(self) -> None:
        self._columns: dict[str, dict[int, str]] = {}

    def set(self, row: int, name: str, value: str) -> str | None:
        """Returns the value that it replaces."""
        column = self._columns.setdefault(name, {})
        earlier, column[row] = column.get(row), value
        return earlier

    def update(self, row: int, values: Iterable[tuple[str, str]]) -> None:
        for name, value in values:
            self.set(row, name, value)

    def texts(self, rows: int, also: Iterable[str] = ()) -> dict[str, pa.Array]:
        """Every attribute that some row has, and those that are named too."""
        columns: dict[str, dict[int, str]] = {name: {} for name in also} | self._columns
        limits.check_cells(rows, len(columns), sum(map(len, columns.values())))
        return {
            name: pa.array(list(map(values.get, range(rows))), pa.large_string())
            for name, values in columns.items()
        }

    def values(self, rows: int) -> dict[str, pd.Series]:
        return {name: typed(texts, name) for name, texts in self.texts(rows).items()}


def with_directions(network: Network, undirected: NDArray[np.bool_]) -> Network:
    """The network, given which rows are undirected. Among arcs, each such row gains its reverse."""
    if not undirected.any():
        return network
    if undirected.all():
        return replace(network, directed=False)
    note = f"its {undirected.sum():,} undirected edges give both arcs. For edges alone, give --undirected."
    return both_ways(network, undirected).noting(warning(note))


def both_ways(network: Network, which: NDArray[np.bool_], negated: bool = False) -> Network:
    """The network with the reverse of each of those rows right after it, perhaps with its values negated."""
    rows = np.repeat(np.arange(len(which)), 1 + (which & (network.source != network.target)))
    reverse = np.diff(rows, prepend=-1) == 0
    source, target = network.source[rows], network.target[rows]
    source[reverse], target[reverse] = target[reverse], source[reverse]
    others = {name: taken(values, rows) for name, values in network.edge_attributes.items()}
    if negated:
        others = {name: values.mask(reverse, -values) for name, values in others.items()}
    return replace(network, source=source, target=target, directed=True, edge_attributes=others)
