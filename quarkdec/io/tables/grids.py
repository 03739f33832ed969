"""Tests each way to read a table as a matrix against reading it as an edge list. The best fit is taken."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from enum import IntEnum
from functools import cache
from itertools import chain, combinations, dropwhile, islice, pairwise, product
from typing import NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.io.notes import warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import (
    UNIT,
    Cells,
    all_values,
    are_ids,
    are_words,
    as_float,
    columns_of,
    counts_up,
    is_fraction,
    is_gap,
    is_number,
    is_value,
    shared,
)
from quarkdec.io.tables.rows import Row, is_remark
from quarkdec.io.tables.sample import Sample
from quarkdec.io.tables.table import Table

_NARROW = 5  # an edge list often has fewer columns of numbers than this
_MOST_CELLS = 100_000  # that are weighed in a doubtful table
_EITHER = "Give --format=matrix or --format=edgelist."
Height = Callable[["Grid"], int]  # its rows, counting those past the sample if it could be square
Fit = IntEnum("Fit", "NO BARELY POSSIBLE LIKELY TITLED CERTAIN")


class Grid(NamedTuple):
    """One way to read a table as a matrix."""

    start: int  # the line of its first row of cells
    left: int  # the first column of cells
    names_at: int | None  # the column that names the rows
    corner: str | None  # that column's title
    titles: list[str]
    labels: Cells  # the names of the first rows
    columns: list[Cells]  # the cells of those rows
    with_empty_rows: bool = False  # whether those are nodes, and not spacing

    @property
    def worded(self) -> bool:
        """Whether words stand before the cells, where an edge list has its sources."""
        return self.names_at == self.left - 1 and are_words(self.labels)

    @property
    def of_values(self) -> bool:
        """Whether every cell is a value. In a square, one may be mistyped."""
        odd = (c for column in self.columns if not all_values(column) for c in column if not is_value(c))
        return len(list(islice(odd, 2))) <= (len(self.columns) == len(self.columns[0]) > 3)

    @property
    def diagonal(self) -> list[str]:
        return [column[at] for at, column in enumerate(self.columns) if at < len(column)]

    @property
    def symmetric(self) -> bool:
        pairs = combinations(range(len(self.diagonal)), 2)
        return all(self.columns[i][j] == self.columns[j][i] for i, j in pairs)

    @property
    def one_mode(self) -> bool:
        """Whether the cells alone show that rows and columns are the same nodes."""
        first, *below = self.columns[0]
        marks = {cell for at, cell in enumerate(self.diagonal) if not _is_void(self.columns[at])}
        apart = is_gap(first) or not is_number(first) or any(map(is_fraction, below)) or not any(below)
        return (len(marks) <= 1 and apart) or (is_number(first) and self.symmetric)


def loosely(name: str) -> str:
    """A name without what programs change in a header: its case, or as in Apis.mellifera, X29, V29, 29.0."""
    return re.sub(r"^[XV](?=[0-9])|(?<=[0-9])\.0$|[\W_]", "", name).casefold()


def find_grid(table: Table, options: ReadOptions, longer: Sample | None = None) -> Grid | None:
    """The matrix, if the table is said to be one or fits one best. Readings that fit alike are refused."""
    sample, given = longer or table.sample, options.layout is not None
    rows = _aligned(sample, options.header)

    @cache
    def filled() -> dict[int, bool]:
        """Whether the row on each line has a value. It is found only where the table could be square."""
        every = _body(table, options.skip or 0) if len(rows) <= sample.width + 2 else ()
        return {line: any(fields) for line, fields in every}

    def height(grid: Grid) -> int:
        later = () if sample.whole else (full for line, full in filled().items() if line > rows[-1].line)
        return len(grid.columns[0]) + sum(later)

    square = None if sample.titled or options.header else _square_with_gaps(sample, filled, given)
    if len(rows) < 2 or sum(map(any, zip(*(row.fields for row in rows), strict=True))) < 3 - given:
        if given and not square:
            raise QuarkdecError("it has too few rows or columns for a matrix. Check --sep and --range.")
        return square
    grids = sorted(_readings(rows, sample, options, height), key=lambda grid: not grid.of_values)
    fits = [(_matrix_fit(grid, sample, height), grid) for grid in grids]
    fit, grid = max(fits, key=lambda pair: pair[0])  # of equals, the one with the most names
    if square and not (fit >= Fit.LIKELY and grid.titles and all([*grid.titles, *grid.labels])):
        return square
    if fit == Fit.LIKELY and len({other.start for each, other in fits if each == fit}) > 1:
        raise QuarkdecError("its first row could be names or cells. Give --header or --no-header.")
    rival = _edge_list_fit(grid, rows[0].fields, sample)
    if given:
        if options.format == "two-mode" and fit < rival and (not grid.labels or fit == Fit.NO):
            remedy = "--format=two-mode is for a matrix. Give --two-mode instead, or --format=matrix."
            if rival == Fit.TITLED or len(grid.columns) < 2:
                raise QuarkdecError(f"it is an edge list, and {remedy}")
            warn(table.notes, f"it looks like an edge list, and {remedy}")
    elif fit == Fit.NO or fit < rival:
        if rival < Fit.TITLED and not grid.of_values:
            _refuse_margins([row.fields for row in rows])
        return None
    elif (fit == rival or not grid.labels) and fit < Fit.LIKELY and not (sample.whole or longer):
        return find_grid(table, options, _longer(table))  # in doubt, the later rows may tell
    elif fit == rival and grid.corner == "" and (sample.titled or len(grid.columns) < 3):
        warn(table.notes, f"it was read as an edge list with named rows. {_EITHER}")
        return None
    elif fit == rival:
        raise QuarkdecError(f"it could be a matrix or an edge list. {_EITHER}")
    elif fit < Fit.LIKELY and not (grid.titles and grid.labels and len(grid.titles) > 2):
        warn(table.notes, f"it looks like a matrix, and was read as one. {_EITHER}")
    return grid


def _body(table: Table, skip: int) -> Iterator[Row]:
    rows = dropwhile(lambda row: row.line <= skip, table.rows())
    return (row for row in rows if len(row.fields) > 1 and not is_remark(row.fields[0]))


def _square_with_gaps(sample: Sample, filled: Callable[[], dict[int, bool]], given: bool) -> Grid | None:
    """A square of values with gaps where names would stand. Its empty rows and columns are nodes too."""
    width, rows = sample.width, {line: fields for line, fields in sample.rows if len(fields) == sample.width}
    if width < 3 or not all_values(sample.rows[0].fields) or len(filled()) != width:
        return None
    cells = [rows.get(line, [""] * width) for line in filled() if sample.whole or line <= max(rows)]
    if all(filled().values()) and all(cells[0][1:]) and all(row[0] for row in cells[1:]):
        return None
    grid = Grid(min(filled()), 0, None, None, [], (), columns_of(cells, width), with_empty_rows=True)
    ends = chain(*islice(filter(any, zip(*rows.values(), strict=True)), 2))  # of an edge list
    likely = given or not are_ids(ends) or (width > 3 and grid.one_mode)
    return grid if likely and all(map(all_values, cells)) else None


def _longer(table: Table) -> Sample:
    rows = (row for row in _body(table, table.sample.rows[0].line - 1) if any(row.fields))
    kept = list(islice(rows, max(_MOST_CELLS // table.sample.width, len(table.sample.rows))))
    return replace(table.sample, rows=kept, whole=next(rows, None) is None)


def _readings(rows: list[Row], sample: Sample, options: ReadOptions, height: Height) -> Iterator[Grid]:
    """With and without a header, and with names in the first column, the last or none, where they can be."""
    left = min(next((at for at, field in enumerate(row.fields) if field), len(row.fields)) for row in rows)
    first, header = rows[0].fields[left:], sample.titled or options.header
    if sample.titled and _are_defaults(first):
        rows, header = rows[1:], False
    for titled, at in product((True, False) if header is None else (header,), (0, -1, None)):
        columns: list[Cells] = list(zip(*(row.fields[left:] for row in rows[titled:]), strict=True))
        titles, labels = first * titled, () if at is None else columns.pop(at)
        corner = titles.pop(at) if titled and at is not None else None
        names_at = None if at is None else left + at % len(first)
        grid = Grid(rows[titled].line, left + (at == 0), names_at, corner, titles, labels, columns)
        # In a one-mode matrix, ids in any order are names if the rest is square.
        ids = options.one_mode and at != -1 and _are_numbering([*titles, *labels], True)
        if _has_possible_names(grid, sample, bool(header)) or (ids and height(grid) == len(columns)):
            yield grid


def _has_possible_names(grid: Grid, sample: Sample, header: bool) -> bool:
    """Words can be names. Numbers need a sign of it, such as an empty corner or their order."""
    titles, labels, width = grid.titles, grid.labels, len(grid.columns)
    blank = not any(grid.diagonal) and all(column.count("") == 1 for column in grid.columns)
    marked = _same_names(grid, sample) or (grid.corner == "" and (grid.worded or not blank))
    letters = len(set(titles)) == len(titles) and all(map(str.isalpha, titles))  # such as x and y
    if not (header or letters or marked or not all_values(titles) or _are_numbering(titles, False)):
        return False
    if grid.names_at != grid.left - 1:
        same, worded = _same_names(grid, sample), are_words(labels)
        return not labels or (worded and width > 2) or (same and (worded or not is_number(grid.corner or "")))
    needed = width + 1 != len(labels) if titles else width == len(labels)  # to make the cells square
    return marked or grid.worded or (width > 2 and needed and _are_numbering(labels, bool(titles)))


def _matrix_fit(grid: Grid, sample: Sample, full_height: Height) -> Fit:
    columns, labels, width, height = grid.columns, grid.labels, len(grid.columns), len(grid.columns[0])
    values, worded, cornered = grid.of_values, grid.worded, grid.corner == ""
    if _same_names(grid, sample) and not _are_defaults(grid.titles) and (values or cornered):
        return Fit.CERTAIN if are_words(labels) else _fit_of_numbers_as_names(grid)
    even = sample.is_even or ((worded or cornered) and bool(labels))  # as adjacency lists are not
    if width < 2 or len(set(labels)) < 0.9 * len(labels) or not even:
        return Fit.NO
    if not values:
        return Fit.BARELY if cornered and worded and _is_sparse(columns) and _has_gaps(columns[1]) else Fit.NO
    lettered = "".join(grid.titles[:9]).lower() == "abcdefghi"  # so I and J are no pair of ends
    if worded and width > 2 and (lettered or (headers.is_series(grid.titles) and are_words(grid.titles))):
        return Fit.CERTAIN
    square = width > 2 and width == full_height(grid)
    if square and grid.one_mode and (width > 3 or len(set(grid.diagonal)) == 1):
        if width == 3 and _could_be_ends(*columns[:2]):
            return Fit.POSSIBLE
        return Fit.TITLED if cornered else Fit.LIKELY
    if worded and cornered:
        return Fit.LIKELY if width >= _NARROW else Fit.POSSIBLE
    if worded:
        shaped = height > 3 and width >= (3 if sample.whole else _NARROW)
    else:  # an edge list's first two columns have some node twice
        shaped = square and width + (len({*columns[0], *columns[1]}) == 2 * height) >= _NARROW
    kinds = {(any(map(is_fraction, cells)), min(map(len, cells)) > 7, "+" in cells) for cells in columns}
    return Fit.POSSIBLE if shaped and len(kinds) == 1 else Fit.BARELY


def _fit_of_numbers_as_names(grid: Grid) -> Fit:
    """The first row of a symmetric matrix without names also equals its first column."""
    titles, cells = grid.titles, set(grid.columns[0])
    if grid.corner not in grid.diagonal and not is_number(re.sub(UNIT, "", grid.corner or "")):
        return Fit.CERTAIN if _are_numbering(titles, True) or _rise(titles) or not grid.symmetric else Fit.NO
    if not _are_numbering(titles, True) or (grid.corner and len(titles) < 4):
        return Fit.NO
    unlike = 2 * len(cells) <= len(grid.labels) or any(map(is_fraction, cells))
    signs = unlike + _are_numbering(titles, False) + (grid.corner == "") + 2 * (not grid.symmetric)
    return (Fit.POSSIBLE, Fit.LIKELY, Fit.CERTAIN)[min(signs, 2)]


def _edge_list_fit(grid: Grid, first: Cells, sample: Sample) -> Fit:
    """It fits, unless the columns that would hold the nodes are measurements, or mostly zeros."""
    named = headers.paired_ends(first) or all(map(headers.names_nodes, first[:2]))
    if grid.titles and (named or any(map(headers.is_measure, first[2:_NARROW]))):
        return Fit.TITLED
    columns, width = grid.columns, len(grid.columns)
    ends = [_could_be_ends(*pair) for pair in pairwise(columns[:3])] or [True]
    linked, sparse = width > 1 and shared(*columns[:2]) > 0.3, _is_sparse(columns)
    measured = all(any(map(is_fraction, column)) for column in columns if not _is_void(column))
    if not grid.worded:
        binary = all(re.fullmatch(r"[01](\.0)?|False|True", cell) for cells in columns for cell in set(cells))
        zeros = binary or (sparse and (bool(grid.labels) or (width > 3 and _has_gaps(columns[1]))))
        unfit = len(columns[0]) > 2 and not any(ends)
        unfit &= zeros or (measured and ((width >= _NARROW and not linked) or width == len(columns[0])))
    elif grid.corner == "":
        dense = not sparse and (linked or sample.titled)
        unfit = not (ends[0] and (width < 3 or dense or _are_defaults(grid.titles)))
    else:
        ids = not _has_gaps(columns[0]) and 2 * len(set(columns[0])) > len(columns[0])
        wide = grid.titles and (width >= _NARROW or not any(ends))
        unfit = measured or (not (ids and are_ids(columns[0])) and (sparse or bool(wide)))
    return Fit.NO if unfit else Fit.POSSIBLE


def _aligned(sample: Sample, header: bool | None) -> list[Row]:
    """The rows below any title, all of one length, with a corner for a header that lacks one."""
    rows = list(dropwhile(lambda row: row.fields[0] and not any(row.fields[1:]), sample.rows))
    if not any(any(row.fields) for row in rows):
        return []
    remark = sample.commented_header(sample.width - 1) or sample.commented_header()
    names = {loosely(name) for name in remark[1 - sample.width :]}
    if len(remark) > 2 and header is not False and all(loosely(row.fields[0]) in names for row in rows):
        rows = [Row(sample.remark_line, remark), *rows]
    (line, first), *body = rows
    body = [row for row in body if row.fields != first or all_values(first[1:])]
    last = [row.fields[-1] for row in body if len(row.fields) == len(first) + 1]
    if first[0] and len(last) == len(body) and any(last) and not (are_words(last) and last[0] in first):
        first = ["", *first]  # as R's write.table has it
    rows = [Row(line, first), *body]
    width = max(index for row in rows for index, field in enumerate(row.fields) if field) + 1
    return [Row(line, (fields + [""] * width)[:width]) for line, fields in rows]


def _are_numbering(cells: Cells, marked: bool) -> bool:
    """Whether numbers are names. Unless something else marks them as such, they must stand in order."""
    if len(set(cells)) < len(cells) or not are_ids(cells):
        return False
    return marked or counts_up(cells) or (len(cells) >= _NARROW and _rise(cells))


def _rise(cells: Cells) -> bool:
    return all(map(is_number, cells)) and all(a < b for a, b in pairwise(map(as_float, cells)))


def _are_defaults(titles: Cells) -> bool:
    """Whether they are what pandas calls columns without names."""
    return bool(titles) and list(titles) == [str(index) for index in range(len(titles))]


def _is_void(column: Cells) -> bool:
    """Whether it has no value at all, as for a region that was not measured."""
    return all(cell.lower() in ("", "nan", "na") for cell in column)


def _has_gaps(column: Cells) -> bool:
    return 10 * sum(map(is_gap, column)) >= len(column)


def _is_sparse(columns: list[Cells]) -> bool:
    return 5 * sum(map(_has_gaps, columns)) >= 3 * len(columns)


def _could_be_ends(first: Cells, second: Cells) -> bool:
    """Two columns of a matrix are often equal, if only because both are zero. A self-loop is rare."""
    values, loops = {*first, *second}, sum(a == b for a, b in zip(first, second, strict=True))
    return len(values) > 2 and are_ids(values) and 5 * loops <= len(first)


def _same_names(grid: Grid, sample: Sample) -> bool:
    if len(grid.titles) < (fewest := max(2, len(grid.labels) // 2 + 1)):
        return False
    across, down = set(map(loosely, grid.titles)), set(map(loosely, grid.labels))
    return len(down) >= fewest and (down == across or (down < across and not sample.whole))


def _refuse_margins(rows: list[list[str]]) -> None:
    """Refuses a matrix that has further rows or columns of text around it."""
    for top, left in product(range(min(6, len(rows) - 2)), range(min(5, len(rows[0]) - 3))):
        corner, *titles = rows[top][left:]
        body = [row[left : left + 100] for row in rows[top + 1 :] if row[left]]
        again = {row[0] for row in body} & set(titles)
        again = {name for name in again if not is_value(name) or (not corner and top + left)}
        # Two rows of names, or a corner of two cells, are more than an edge list has.
        names = [row[left + 1 : left + 1 + _NARROW] for row in rows[: top + 1]]
        text_rows = [row for row in names if len(row) > 2 and not any(map(is_value, row))]
        if 2 * len(again) >= max(len(body), 5):
            places = [at for at, title in enumerate(titles[:99], 1) if title in again]
            cells = [row[at] for row in body if row[0] in again for at in places if row[at]]
        elif len(text_rows) > 1 or (left and not any(rows[top][: left + 1]) and names[-1] in text_rows):
            cells = [cell for row in body for cell in row[1:] if cell]
        else:
            continue
        if cells and sum(map(is_value, cells)) >= 0.9 * len(cells):
            raise QuarkdecError(
                "it looks like a matrix with margins. Give the block of its cells and their names, "
                "as in --range=B2:H8. If it is an edge list, give --format=edgelist."
            )
