"""Excel workbooks (.xlsx). A sheet is read as the CSV file that it would be saved as."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import openpyxl

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source, excerpt
from quarkdec.io.formats.edgelist import read_edgelist
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions


def read_excel(source: Source, options: ReadOptions) -> Network:
    network = read_edgelist(sheet_as_csv(source), replace(options, sep=","), "utf-8")
    source.notes[:] = [note.removeprefix("comma-separated, ") for note in source.notes]
    return network


def sheet_as_csv(source: Source) -> Source:
    """The chosen sheet without its empty columns, each row on the line of its number."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which play no part
            book = openpyxl.load_workbook(source.random_access(), read_only=True, data_only=True)
            filled = [
                sheet
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
                and not re.fullmatch("(?i)read ?me|notes?|about", sheet.title)
                and any(len(row) > 1 for row in _rows(sheet))
            ]
            titles = [sheet.title for sheet in book.worksheets]
            title = source.choose("sheet", titles, [sheet.title for sheet in filled] or titles)
            rows = list(_rows(book[title]))
    except QuarkdecError:
        raise
    except Exception as error:  # openpyxl raises whatever its parts do
        raise QuarkdecError(f"it is not an Excel workbook, or is damaged: {excerpt(error)}.") from None
    used = sorted({index for row in rows for index in row})
    limits.check_cells(sum(map(bool, rows)), len(used), sum(map(len, rows)))
    text = io.StringIO()
    csv.writer(text).writerows([row.get(index, "") for index in used] if row else [] for row in rows)
    source.notes.append(f"sheet {excerpt(title)}")
    return Source(io.BytesIO(text.getvalue().encode()), source.name, None, notes=source.notes)


def _rows(sheet: Any) -> Iterator[dict[int, str]]:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    for row in sheet.iter_rows(values_only=True):
        yield {index: _text(value) for index, value in enumerate(row) if value not in (None, "")}


def _text(value: object) -> str:
    return str(
        int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value
    )
