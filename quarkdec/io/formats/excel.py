"""Excel workbooks, both .xlsx and the old .xls."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, Any

from quarkdec.io.files.source import Source, refused_as
from quarkdec.io.notes import excerpt, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.delimited import SparseRow, TextTable, cropped
from quarkdec.io.tables.values import spell

Sheets = dict[str, tuple[bool, Callable[[], Iterator[SparseRow]]]]  # whether each is visible, and its rows
_ABOUT = re.compile("(?i)read ?me|notes?|about")  # the titles of sheets that hold no data
_FORMULA = re.compile(rb"<c ([^<>]*+)><f\b[^<]*+(?:</f>)?(?:<v>([^<]*+))?")  # a cell's attributes and value


def open_excel(source: Source, options: ReadOptions) -> TextTable:
    stream, old = source.random_access(), not source.head().startswith(b"PK")
    with (
        refused_as("it is not an Excel workbook, or is damaged or encrypted: {}."),
        warnings.catch_warnings(action="ignore"),  # about styles and extensions, which play no part
    ):
        sheets = _old_sheets(stream) if old else _sheets(stream)
        shown = [title for title in sheets if sheets[title][0] and not _ABOUT.fullmatch(title)]
        filled = [title for title in shown if any(len(row) > 1 for _, row in sheets[title][1]())]
        title = source.choose("sheet", list(sheets), filled or list(sheets))
        cells = list(cropped(sheets[title][1](), options))
        source.notes.append(f"sheet {excerpt(title)}")
        if not old and (place := _uncalculated(stream, title, options)):
            cause = f"the formula in {place} has no calculated value, so such cells count as empty or zero"
            warn(source.notes, f"{cause}. Open the workbook in a spreadsheet and save it.")
    return TextTable.of_cells(cells, source.notes, options.skip or 0)


def _filled(values: Any) -> dict[int, str]:
    cells = ((index, spell(value)) for index, value in enumerate(values) if value is not None)
    return {index: text for index, text in cells if text}


def _sheets(stream: IO[bytes], data_only: bool = True) -> Sheets:
    import openpyxl

    def rows(sheet: Any) -> Iterator[SparseRow]:
        sheet.reset_dimensions()  # the size that a sheet declares is often wrong
        return enumerate(map(_filled, sheet.iter_rows(values_only=True)), 1)

    book = openpyxl.load_workbook(stream, read_only=True, data_only=data_only)
    return {sheet.title: (sheet.sheet_state == "visible", partial(rows, sheet)) for sheet in book.worksheets}


def _uncalculated(stream: IO[bytes], title: str, options: ReadOptions) -> str | None:
    """A cell whose formula no spreadsheet has run. Libraries store nothing for it, or 0 for every formula."""
    from openpyxl.utils import get_column_letter

    archive = zipfile.ZipFile(stream)
    parts = (archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/"))
    formulas = (found for part in parts for found in _FORMULA.findall(part))
    stored = {value for kind, value in formulas if value or b't="str"' not in kind}  # text may be empty
    zeros = stored == {b"0"} and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    if not (zeros or b"" in stored):
        return None
    values = dict(_sheets(stream)[title][1]())
    for number, row in cropped(_sheets(stream, data_only=False)[title][1](), options):
        for index, text in row.items():
            if text.startswith("=") and values[number].get(index) == ("0" if zeros else None):
                return f"{get_column_letter(index + 1)}{number}"
    return None


def _old_sheets(stream: IO[bytes]) -> Sheets:
    import xlrd

    stream.seek(0)
    book = xlrd.open_workbook(file_contents=stream.read(), logfile=io.StringIO(), ragged_rows=True)
    kinds = {
        xlrd.XL_CELL_DATE: lambda value: xlrd.xldate.xldate_as_datetime(value, book.datemode),
        xlrd.XL_CELL_BOOLEAN: bool,
        xlrd.XL_CELL_ERROR: xlrd.biffh.error_text_from_code.get,
    }

    def rows(sheet: Any) -> Iterator[SparseRow]:
        for number, cells in enumerate(sheet.get_rows(), 1):
            yield number, _filled(kinds[c.ctype](c.value) if c.ctype in kinds else c.value for c in cells)

    return {sheet.name: (not sheet.visibility, partial(rows, sheet)) for sheet in book.sheets()}
