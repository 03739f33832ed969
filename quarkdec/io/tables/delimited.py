"""The cells of delimited text. Sheets and blocks of cells are read as the CSV file that they would make."""

import csv
import io
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

import pyarrow.compute as pc

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import Text
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import integers, words
from quarkdec.io.tables.blocks import NotPlainError, parsed_blocks
from quarkdec.io.tables.columns import Column, as_columns, number_nodes, text_index
from quarkdec.io.tables.rows import Row, Shape, read_columns, read_rows
from quarkdec.io.tables.sample import Sample, take_sample

SparseRow = tuple[int, dict[int, str]]  # its number, and its filled cells by column


def cropped(rows: Iterable[SparseRow], options: ReadOptions) -> Iterator[SparseRow]:
    """The cells within any --range."""
    if options.range is None:
        yield from rows
        return
    lines, columns = options.block
    found = False
    for number, row in rows:
        if number >= lines.stop:
            break
        if number in lines and (row := {index: cell for index, cell in row.items() if index in columns}):
            found = True
            yield number, row
    if not found:
        raise QuarkdecError(f"the cells {options.range} are all empty. Give another --range.")


class TextTable:
    from_file = True
    names = staticmethod(text_index)
    number = staticmethod(number_nodes)

    def __init__(self, source: Source, encoding: str, sample: Sample, is_sheet: bool = False) -> None:
        self._source, self._encoding = source, encoding
        self.sample, self.notes, self.is_sheet = sample, source.notes, is_sheet

    @classmethod
    def of_cells(cls, cells: Iterable[SparseRow], notes: list[str], skip: int = 0) -> "TextTable":
        """Those cells without their empty columns, each row on the line of its number."""
        rows = [(number, row) for number, row in cells if row]
        used = sorted({index for _, row in rows for index in row})
        limits.check_cells(len(rows), len(used), sum(len(row) for _, row in rows))
        text, line = io.StringIO(), 0
        writer = csv.writer(text)
        for number, row in rows:
            text.write("\n" * (number - line - 1))
            writer.writerow([row.get(index, "") for index in used])
            line = number
        source = Source(io.BytesIO(text.getvalue().encode(errors="backslashreplace")), "", None, notes=notes)
        return cls(source, "utf-8", take_sample(Text(source, "utf-8"), ",", skip=skip), True)

    def with_row_names(self) -> "TextTable":
        return self

    def rows(self) -> Iterator[Row]:
        return read_rows(Text(self._source, self._encoding).lines(), self.sample.sep)

    def columns(self, shape: Shape) -> list[Column]:
        source = self._source
        if self._encoding == "utf-8" and shape.sep in " \t,;|" and source.size > integers.WORTHWHILE:
            if shape.numbered:
                with suppress(NotPlainError):
                    blocks = parsed_blocks(
                        source.rewound(), shape.start, partial(integers.parse_integers, shape=shape)
                    )
                    return as_columns(blocks, shape.width)
            if shape.width <= words.WIDEST:
                with suppress(NotPlainError):
                    return words.read_words(source.rewound(), shape)
        columns, rows, filled = [Column() for _ in range(shape.width)], 0, 0
        for chunks in read_columns(Text(source, self._encoding), shape):
            if shape.width > limits.CELLS_PER_VALUE:
                rows += len(chunks[0])
                filled += sum(pc.sum(pc.not_equal(chunk, ""), min_count=0).as_py() for chunk in chunks)
                limits.check_cells(rows, shape.width, filled)
            for column, chunk in zip(columns, chunks, strict=True):
                column.add(chunk)
        return columns
