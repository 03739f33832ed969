"""Reads a matrix: a row is a source, a column a target, and a cell that is not empty or zero an edge."""

import re
from array import array
from itertools import compress, count

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.text import at_line
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, listing, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import from_arrow
from quarkdec.io.tables.cells import NO_EDGE, UNIT, are_ids, is_gap, is_number
from quarkdec.io.tables.columns import distinct
from quarkdec.io.tables.grids import Grid, loosely
from quarkdec.io.tables.names import mode_attribute
from quarkdec.io.tables.rows import is_remark, is_rule
from quarkdec.io.tables.table import Table
from quarkdec.io.tables.types import matches, typed

Names = list[str]
_MODES = "Give --format=one-mode or --format=two-mode."
_PRESENT, _NUMBER = "(?i)true|t|y|yes|present", "[-+−]?[.,]?[0-9][-+0-9.,eE]*"
_MARGIN = re.compile(
    r'(?i)"?((grand |row |col(umn)? )?(totals?|sums?)( .*)?|all|mean|average|(in|out)?[- ]?degree|abundance'
    r'|(num\.|numbers?|frequency) of .*)"?:?'
)
_MARGINS = "Give the block of the cells and their names, as in --range=B2:H8."


def read_matrix(table: Table, grid: Grid, options: ReadOptions) -> Network | None:
    """The network, or None if the rows past the sample show that it was no matrix."""
    down, cells = _read_cells(table, grid)
    if grid.labels and options.layout is None and len(set(down)) < 0.9 * len(down):
        return None
    notes, one_mode, across = table.notes, options.one_mode, grid.titles
    if grid.labels and across:
        down, cells = _without_margins(down, "row", cells, options, notes)
        across, cells = _without_margins(across, "column", cells, options, notes)
    else:
        down, across, one_mode = _numbered(table, grid, down, one_mode)
    down, across, one_mode = _as_nodes(down, across, one_mode, notes)
    places = {name: place for place, name in enumerate(dict.fromkeys([*down, *across]))}
    source, target = (
        np.array([places[name] for name in names], np.int32)[cells[side].to_numpy()]
        for names, side in ((down, "row"), (across, "column"))
    )
    kept, weights = _weights(pa.array(cells["text"], pa.large_string()), source == target, notes)
    named, size = grid.labels or grid.titles, f"{len(down):,} rows and {len(across):,} columns"
    size += " without names" * (not named) + ", with arcs from row to column" * one_mode
    notes.append(f"{'one' if one_mode else 'two'}-mode matrix of {size}")
    names = (
        table.names(list(places)) if named or table.from_file or not one_mode else pd.RangeIndex(len(down))
    )
    sides = {} if one_mode else mode_attribute(len(down), len(names))
    return Network(names, source[kept], target[kept], one_mode, sides, {"weight": weights}, "weight")


def _read_cells(table: Table, grid: Grid) -> tuple[Names, pd.DataFrame]:
    """Each row's name, and the cells that are not zero or empty."""
    labels, texts, rows, columns, short = Names(), Names(), array("i"), array("i"), 0
    width, names_at = len(grid.columns), grid.names_at or 0
    end, usual = max(grid.left + width, names_at + 1), {cell for cells in grid.columns for cell in cells[:20]}
    zeros = {"", *filter(re.compile(NO_EDGE).fullmatch, usual)}  # which spare most cells the pattern
    for line, fields in table.rows():
        cells = fields[grid.left : grid.left + width]
        if line < grid.start or (len(fields) < end and is_remark(fields[0])) or is_rule(fields):
            continue
        again = cells and cells == grid.titles and not is_number(cells[-1])  # the header
        if again or not (any(fields) or grid.with_empty_rows or table.sample.titled):
            continue
        if any(fields[end:]):
            raise at_line(line, f"it has more cells than the {width:,} of the rows above. {_MARGINS}")
        short = short or line * (len(cells) < width)
        filled = [index for index, cell in enumerate(cells) if cell not in zeros]
        rows.extend([len(labels)] * len(filled))
        columns.extend(filled)
        texts += [cells[index] for index in filled]
        labels.append(fields[names_at] if len(fields) > names_at else "")
    if short:
        warn(table.notes, f"line {short} lacks its last cells, which count as empty. Is the file cut short?")
    text = pa.array(texts, pa.large_string())
    found = pd.DataFrame({"row": np.array(rows), "column": np.array(columns), "text": from_arrow(text)})
    return labels, found[~np.array(matches(text, NO_EDGE), bool)]


def _weights(texts: pa.Array, diagonal: np.ndarray, notes: list[str]) -> tuple[np.ndarray, pd.Series]:
    """Which cells are edges, and their weights. A mark on the diagonal only says that there is no loop."""
    if not (numbers := np.array(matches(texts, _NUMBER), bool)).all():
        texts = pc.if_else(matches(texts, _PRESENT), "1", pc.replace_substring_regex(texts, UNIT, ""))
        numbers = np.array(matches(texts, _NUMBER), bool)
    words = pc.unique(texts.filter(~(numbers | diagonal))).to_pylist()
    gaps = [] if "+" in words else list(filter(is_gap, words))
    if gaps and numbers.any():
        notes.append(f"cells with {listing(gaps, 4)} are no edges")
        words = [word for word in words if word not in gaps]
    if words and (gaps or numbers.any()):
        warn(notes, f"cells with {listing(words, 4)} are read as edges. Empty them if they are none.")
    kept = numbers | (np.array(pc.is_in(texts, pa.array(words, texts.type)), bool) & ~diagonal)
    return kept, typed(texts.filter(kept))


def _without_margins(
    names: list[str], side: str, cells: pd.DataFrame, options: ReadOptions, notes: list[str]
) -> tuple[list[str], pd.DataFrame]:
    """Drops empty rows or columns that have no name, and totals unless the user chose the block."""
    outer = {0, 1, len(names) - 2, len(names) - 1} if options.range is None else set()
    totals = [at for at, name in enumerate(names) if at in outer and _MARGIN.fullmatch(name)]
    if totals:
        left_out = f"left out the {side} {listing([names[at] for at in totals])} as a margin"
        warn(notes, f"{left_out}. With --range, every cell of the block is read.")
    kept = np.array([bool(name) and at not in totals for at, name in enumerate(names)], bool)
    cells = cells[~cells[side].isin(totals)]
    if len(nameless := cells[side][~kept[cells[side]]]):
        raise QuarkdecError(f"{side} {nameless.iloc[0] + 1:,} of the matrix has no name. {_MARGINS}")
    return list(compress(names, kept)), cells.assign(**{side: (kept.cumsum() - 1)[cells[side]]})


def _numbered(table: Table, grid: Grid, labels: Names, one_mode: bool | None) -> tuple[Names, Names, bool]:
    """The names of a matrix that lacks those of its rows, of its columns, or both, and its mode."""
    height, width = len(labels), len(grid.columns)
    if one_mode and height != width:
        raise QuarkdecError(f"a one-mode matrix without names must be square, not {height:,} by {width:,}.")
    if one_mode is None and height == width and not grid.one_mode:
        warn(table.notes, f"rows and columns were taken for the same nodes. {_MODES}")
    if one_mode is None and abs(height - width) == 1 and not (grid.labels or grid.titles):
        ids = grid.columns[0] if height < width else [column[0] for column in grid.columns]
        if len(set(ids)) == len(ids) >= 5 and are_ids(ids):
            side = "column" if height < width else "row"
            warn(table.notes, f"the first {side} was read as cells, but could be the nodes' ids. {_MODES}")
    rows, columns = ([str(index + table.from_file) for index in range(size)] for size in (height, width))
    down = labels if grid.labels else []
    if one_mode is False or height != width:
        return down or ["L" + row for row in rows], grid.titles or ["R" + column for column in columns], False
    return down or grid.titles or rows, down or grid.titles or rows, True


def _as_nodes(down: Names, across: Names, one_mode: bool | None, notes: Names) -> tuple[Names, Names, bool]:
    """The node of each row and column, and whether they are of one kind."""
    down, across = (_told_apart(names, notes) for names in (down, across))
    rows = {loosely(name): name for name in down}
    alike = [name for name in across if loosely(name) in rows]
    respelled = len(down) == len(across) == len(set(map(loosely, alike)))
    if respelled and one_mode is not False and (changed := sorted(set(across) - set(down))):
        across = [rows[loosely(name)] for name in across]
        if one_mode is None:
            column, row = excerpt(changed[0]), excerpt(rows[loosely(changed[0])])
            warn(notes, f"the column {column} was taken for the row {row}, and so on. {_MODES}")
    if one_mode or (one_mode is None and set(down) == set(across)):
        return down, across, True
    if alike and one_mode is None:
        both = f"both have names like {excerpt(alike[0])} ({len(alike):,} in all)"
        warn(notes, f"rows and columns are different nodes, though {both}. {_MODES}")
    marked = distinct([*down, *across], ["row"] * len(down) + ["column"] * len(across))
    return marked[: len(down)], marked[len(down) :], False


def _told_apart(names: Names, notes: list[str]) -> Names:
    """The names, where those that repeat are numbered in turn, alike for rows and columns."""
    turns = {name: count(1) for name in names}
    numbers = [next(turns[name]) for name in names]
    if 2 in numbers:
        warn(notes, f"{excerpt(names[numbers.index(2)])} names several rows or columns, which were numbered.")
    return distinct(names, numbers)
