"""What every container of cells offers."""

from collections.abc import Iterator
from typing import Any, Protocol

import pandas as pd

from quarkdec.io.tables.columns import Ids
from quarkdec.io.tables.rows import Row, Shape
from quarkdec.io.tables.sample import Sample


class Table(Protocol):
    notes: list[str]
    is_sheet: bool  # then its reader has applied --range, before empty columns were dropped
    from_file: bool  # otherwise names keep their Python types, and results stay aligned with the rows

    @property
    def sample(self) -> Sample:
        """The first rows as text, from which the layout is judged."""

    def with_row_names(self) -> "Table":
        """The table with a frame's index as its first column."""

    def rows(self) -> Iterator[Row]:
        """Every row as text. Titles, comments and rows of empty cells are rows too."""

    def names(self, texts: list[str]) -> pd.Index:
        """The nodes that those fields of `rows` stand for."""

    def columns(self, shape: Shape) -> list[Any]:
        """The data as columns, each with the methods of `columns.Column`."""

    def number(self, source: Any, target: Any) -> tuple[pd.Index, Ids, Ids]:
        """The nodes in two of the columns, and both as positions in them."""
