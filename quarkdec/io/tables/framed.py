"""The cells of a DataFrame, whether it came from Python or from a Parquet or Feather file."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.notes import excerpt, warn
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import shared
from quarkdec.io.tables.columns import Column, Ids, number_nodes, text_index
from quarkdec.io.tables.rows import Row, Shape
from quarkdec.io.tables.sample import ROWS, Sample
from quarkdec.io.tables.types import series
from quarkdec.io.tables.values import as_names, as_texts, spell


class Held(NamedTuple):
    """A column whose values have their types already."""

    series: pd.Series
    title: str

    @property
    def rows(self) -> int:
        return len(self.series)

    def values(self, *_: object) -> pd.Series:
        return self.series.reset_index(drop=True)

    def spread(self, step: int) -> list[str]:
        return _spelled(self.series.iloc[::step]).tolist()

    def filtered(self, kept: NDArray[np.bool_]) -> "Held":
        return Held(self.series[kept], self.title)


class FrameTable:
    is_sheet = False

    def __init__(
        self, frame: pd.DataFrame, notes: list[str], from_file: bool = False, in_order: bool = False
    ) -> None:
        """in_order is for a user who counts the columns: it leaves the index last, as files store it."""
        limits.check_cells(0, frame.shape[1], 0)
        self._frame, self.notes, self.from_file = frame, notes, from_file
        if not frame.shape[1]:
            raise QuarkdecError("the table is empty: an edge list needs two columns.")
        self._titles = ["" if title is pd.NA else title for title in frame.columns]
        self._columns = [values.rename(None) for _, values in frame.items()]
        levels = [name for name in frame.index.names if name is not None or frame.index.nlevels > 1]
        holds_ends = bool(levels) and _index_holds_ends(frame, levels)
        if holds_ends or (levels and (from_file or in_order) and not isinstance(frame.index, pd.RangeIndex)):
            at = 0 if holds_ends and not in_order else len(self._titles)
            self._titles[at:at] = [f"level_{at}" if name is None else name for at, name in enumerate(levels)]
            self._columns[at:at] = [self._level(index) for index in range(len(levels))]

    def _level(self, index: int) -> pd.Series:
        return pd.Series(self._frame.index.get_level_values(index), self._frame.index)

    @cached_property
    def sample(self) -> Sample:
        rows = list(self.rows(min(ROWS, max(20_000 // max(len(self._columns), 1), 20))))
        return Sample("", rows, whole=len(rows) > len(self._frame), titled=True)

    def with_row_names(self) -> "FrameTable":
        index, titles = self._frame.index, self._frame.columns
        numbers, names = [str(row) for row in range(len(titles))], list(map(spell, titles))
        counts = index.equals(pd.RangeIndex(len(index)))
        shuffled = len(index) == len(titles) and names != numbers and set(names) == set(numbers)
        if index.nlevels > 1 or (counts and not (shuffled or headers.names_nodes(index.name))):
            return self
        table = FrameTable(self._frame.rename_axis(None), self.notes, self.from_file)
        table._titles.insert(0, "" if index.name in (None, "__index_level_0__") else index.name)
        table._columns.insert(0, self._level(0))
        return table

    def rows(self, count: int | None = None) -> Iterator[Row]:
        yield Row(1, [spell(title) for title in self._titles])
        cells = np.empty((len(self._frame.index[:count]), len(self._columns)), object)
        for index, values in enumerate(self._columns):
            cells[:, index] = _spelled(values.iloc[:count])
        yield from (Row(line, fields.tolist()) for line, fields in enumerate(cells, 2))

    def names(self, texts: list[str]) -> pd.Index:
        if self.from_file:
            return text_index(texts)
        lacking, found = set(texts), {}
        for values in (self._columns[0], self._titles, *self._columns[1:]):
            for value in values if lacking else ():
                if (text := spell(value)) in lacking:
                    found[text] = int(value) if isinstance(value, float) and value.is_integer() else value
                    lacking.remove(text)
        return as_names([found.get(text, text) for text in texts])

    def columns(self, shape: Shape) -> list[Held]:
        return [Held(values, str(title)) for values, title in zip(self._columns, self._titles, strict=True)]

    def number(self, source: Held, target: Held) -> tuple[pd.Index, Ids, Ids]:
        for values, title in (source, target):
            if values.hasnans:
                row = int(values.isna().argmax())
                if self.from_file:
                    raise QuarkdecError(f"row {row + 1} has no value for {excerpt(title)}. Remove such rows.")
                raise QuarkdecError(
                    f"Row {values.index[row]} of the table has no {title}. Drop such rows; if a node is "
                    "called NA, read the file with keep_default_na=False or with quarkdec.read_edges."
                )
            exact = 2 ** (24 if values.dtype.kind == "f" and values.dtype.itemsize < 8 else 53)
            if values.dtype.kind == "f" and (values.abs() > exact).any():
                cause = f"the ids in {excerpt(title)} are too long for their floating-point type"
                warn(self.notes, f"{cause}, so they may have been rounded. Store them as integers or text.")
        if self.from_file:
            return number_nodes(_as_written(source), _as_written(target))
        return _number_values(source.values(), target.values())


def _index_holds_ends(frame: pd.DataFrame, levels: list[Any]) -> bool:
    """As after groupby on two columns, and not as after concat with keys."""
    titles = list(frame.columns)
    plain = [values for title, values in frame.items() if not headers.is_measure(str(title))]
    if headers.named_ends(titles) or headers.named_ends([*levels, *titles]) or len(titles) < 2:
        return not headers.named_ends(titles)
    if len(levels) < 2 or len(plain) < 2:
        return len(levels) > 1
    if any(name is None or headers.is_measure(str(name)) for name in levels[:2]):
        return False
    index = (frame.index.get_level_values(level)[:ROWS].map(spell) for level in (0, 1))
    counts = all(values.dtype.kind in "iufb" for values in plain)
    return counts and shared(*index) >= shared(*(_spelled(values.iloc[:ROWS]) for values in plain[:2])) / 2


def plain_type(kind: pa.DataType) -> pa.DataType:
    kind = kind.value_type if pa.types.is_dictionary(kind) and not kind.ordered else kind
    return pa.large_string() if pa.types.is_string_view(kind) else kind


def from_arrow_table(table: pa.Table) -> pd.DataFrame:
    """The table, with the index that pandas stored in it, and with integers that stay so beside gaps."""
    columns = dict(enumerate(series(column.cast(plain_type(column.type))) for column in table.columns))
    frame = pd.DataFrame(columns, copy=False).set_axis(table.column_names, axis="columns")
    levels = (table.schema.pandas_metadata or {}).get("index_columns", [])
    if stored := [name for name in levels if isinstance(name, str) and table.column_names.count(name) == 1]:
        frame = frame.set_index(stored)
        if isinstance(frame.index, pd.RangeIndex):  # which would pass for one that the file does not hold
            frame.index = pd.Index(frame.index.to_numpy(), name=frame.index.name)
        return frame
    for span in (level for level in levels[:1] if isinstance(level, dict)):
        if len(index := range(span["start"], span["stop"], span["step"])) == len(frame):
            frame.index = pd.RangeIndex.from_range(index, span["name"])
    return frame


def _spelled(values: pd.Series) -> NDArray[Any]:
    if values.dtype.kind not in "iufb" or not getattr(values.dtype, "isnative", True):
        return np.array([spell(value) for value in values.tolist()], object)
    codes, distinct = pd.factorize(values)
    return np.array([*map(spell, distinct), ""], object)[codes]


def _as_written(held: Held) -> Column:
    """A file's column of nodes as integers or as text."""
    try:
        values = pa.chunked_array(pa.table([pa.array(held.series)], names=[""]).column(0))
        if pa.types.is_floating(values.type) and pc.all(pc.equal(pc.floor(values), values)).as_py():
            values = values.cast(pa.int64())  # integers that pandas turned to floats
        values = values if pa.types.is_signed_integer(values.type) else values.cast(pa.string())
    except pa.ArrowException:
        raise QuarkdecError(
            f"the column {excerpt(held.title)} cannot name nodes. Choose others with --source and --target."
        ) from None
    return Column(chunk.slice(at, 1 << 20) for chunk in values.chunks for at in range(0, len(chunk), 1 << 20))


def _number_values(start: pd.Series, end: pd.Series) -> tuple[pd.Index, Any, Any]:
    categorical = all(isinstance(column.dtype, pd.CategoricalDtype) for column in (start, end))
    if categorical and start.cat.categories.equals(end.cat.categories):
        names, codes = start.cat.categories, [column.cat.codes.to_numpy(np.int32) for column in (start, end)]
        used = np.zeros(len(names), bool)
        used[codes[0]] = used[codes[1]] = True
        if not used.all():
            names, codes = names[used], [(used.cumsum(dtype=np.int32) - 1)[ids] for ids in codes]
        return names, codes[0], codes[1]
    if start.dtype != end.dtype or categorical:  # a common type could round large integers
        start, end = start.astype(object), end.astype(object)
    both = pd.concat([start, end], ignore_index=True)
    kind = pd.api.types.infer_dtype(both)
    if both.dtype == object and kind == "string":  # as objects, texts are compared only up to a NUL
        both = as_texts(both)
    try:
        flat, names = pd.factorize(both, sort=kind == "integer")
    except TypeError as error:
        raise QuarkdecError(f"The table's source and target must be names or numbers ({error}).") from None
    if names.dtype == object:
        names = as_names(list(names))
    ends = flat.astype(np.int32).reshape(2, len(start))
    if not pd.api.types.is_integer_dtype(names):
        flat, order = pd.factorize(ends.T.ravel())
        names, ends = names.take(order), flat.astype(np.int32).reshape(len(start), 2).T.copy()
    return names, ends[0], ends[1]
