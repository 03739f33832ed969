"""Reads a matrix: a row is a source, a column a target, and a cell that is not empty or zero an edge."""

import re
from array import array
from itertools import compress, count
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.text import at_line
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, listing, warning
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.columns import Ids, distinct
from quarkdec.io.tables.grids import NO_EDGE, Grid, loosely
from quarkdec.io.tables.rows import is_number, is_remark, is_rule
from quarkdec.io.tables.table import Table
from quarkdec.io.tables.types import typed

Names = list[str] | None
_MODES: dict[str | None, bool] = {"one-mode": True, "two-mode": False}
_PRESENT = ("true", "t", "y", "yes", "present")
_ZEROS = frozenset(["", "0", "0.0", "False"])  # the usual ones, which spare a pattern
_MARGIN = re.compile(
    r'(?i)"?((grand |row |col(umn)? )?(totals?|sums?)( .*)?|all|mean|average|(in|out)?[- ]?degree|abundance'
    r'|(num\.|numbers?|frequency) of .*)"?:?'
)
_MARGINS = "Give the block of the cells and their names, as in --range=B2:H8."


def read_matrix(table: Table, grid: Grid, options: ReadOptions) -> Network | None:
    """The network, or None if the rows past the sample show that it was no matrix."""
    labels, cells, short = _read_cells(table, grid)
    if grid.labelled and options.layout is None and len(set(labels)) < 0.9 * len(labels):
        return None
    notes = table.notes
    if not grid.sure:
        notes.append(
            warning("it looks like a matrix, and was read as one. Give --format=matrix or --format=edgelist.")
        )
    if short:
        notes.append(
            warning(f"line {short} lacks its last cells, which count as empty. Is the file cut short?")
        )
    if grid.labelled and grid.titles:
        down, cells = _without_margins(labels, "row", cells, options, notes)
        across, cells = _without_margins(grid.titles, "column", cells, options, notes)
        nodes = _named_nodes(table, down, across, options.layout)
    else:
        nodes = _numbered_nodes(
            table, labels if grid.labelled else None, grid.titles, (len(labels), grid.width), options.layout
        )
    source, target = nodes.of_rows[cells["row"].to_numpy()], nodes.of_columns[cells["column"].to_numpy()]
    # On the diagonal, a mark only says that a node has no tie with itself.
    kept = (source != target) | np.array([is_number(text) for text in cells["text"]], bool)
    texts = ["1" if text.lower() in _PRESENT else text for text in cells["text"][kept]]
    words = {text for text in set(texts) if not is_number(text)}
    odd = words if len(words) < len(set(texts)) else words & set("-–.?") if "+" not in words else set()
    if odd:
        notes.append(
            warning(f"cells with {listing(sorted(odd), 4)} are read as edges. Empty them if they are none.")
        )
    weights = {"weight": typed(pa.array(texts, pa.large_string()))}
    size = f"{len(nodes.of_rows):,} rows and {len(nodes.of_columns):,} columns"
    notes.append(
        f"one-mode matrix of {size}, with arcs from row to column"
        if nodes.one_mode
        else f"two-mode matrix of {size}"
    )
    sides = (
        {} if nodes.one_mode else {"mode": pd.Series(1 + (np.arange(len(nodes.names)) >= len(nodes.of_rows)))}
    )
    return Network(nodes.names, source[kept], target[kept], nodes.one_mode, sides, weights, "weight")


def _read_cells(table: Table, grid: Grid) -> tuple[list[str], pd.DataFrame, int]:
    """The field before each row's cells, the cells that are edges, and the first line that is short."""
    labels, texts = list[str](), list[str]()
    rows, columns, short = array("i"), array("i"), 0
    for line, fields in table.rows():
        if (
            line < grid.start
            or is_rule(fields)
            or (is_remark(fields[0]) and len(fields) < grid.left + grid.width)
        ):
            continue
        cells = fields[grid.left :]
        if cells[: grid.width] == grid.titles and not is_number(cells[-1]):  # the header again
            continue
        if any(cells[grid.width :]):
            raise at_line(line, f"it has more cells than the {grid.width:,} of the rows above. {_MARGINS}")
        short = short or line * (len(cells) < grid.width)
        filled = [
            index for index, cell in enumerate(cells) if cell not in _ZEROS and not NO_EDGE.fullmatch(cell)
        ]
        rows.extend([len(labels)] * len(filled))
        columns.extend(filled)
        texts += [cells[index] for index in filled]
        labels.append(fields[grid.left - 1] if len(fields) >= grid.left else "")
    found = {"row": np.array(rows), "column": np.array(columns), "text": pd.Series(texts, dtype=object)}
    return labels, pd.DataFrame(found), short


def _without_margins(
    names: list[str], side: str, cells: pd.DataFrame, options: ReadOptions, notes: list[str]
) -> tuple[list[str], pd.DataFrame]:
    """Drops empty rows or columns that have no name, and totals unless the user chose the block."""
    outer = {0, 1, len(names) - 2, len(names) - 1} if options.range is None else set()
    totals = [at for at, name in enumerate(names) if at in outer and _MARGIN.fullmatch(name)]
    if totals:
        notes.append(
            warning(
                f"left out the {side} {listing([names[at] for at in totals])} as a margin. "
                "With --range, every cell of the block is read."
            )
        )
    kept = np.array([bool(name) and at not in totals for at, name in enumerate(names)], bool)
    cells = cells[~cells[side].isin(totals)]
    if len(nameless := cells[side][~kept[cells[side]]]):
        raise QuarkdecError(
            f"{side} {nameless.iloc[0] + 1:,} of the matrix has values but no name. {_MARGINS}"
        )
    return list(compress(names, kept)), cells.assign(**{side: (kept.cumsum() - 1)[cells[side]]})


class _Nodes(NamedTuple):
    names: pd.Index
    of_rows: Ids
    of_columns: Ids
    one_mode: bool


def _numbered_nodes(
    table: Table, down: Names, across: Names, shape: tuple[int, int], layout: str | None
) -> _Nodes:
    """For a matrix that lacks the names of its rows, of its columns, or both."""
    one_mode = _MODES.get(layout, shape[0] == shape[1])
    if one_mode and shape[0] != shape[1]:
        raise QuarkdecError(
            f"a one-mode matrix without names must be square, not {shape[0]:,} by {shape[1]:,}."
        )
    if one_mode and layout not in _MODES:
        table.notes.append(
            warning(
                "rows and columns were taken for the same nodes. Give --format=one-mode or --format=two-mode."
            )
        )
    rows, columns = ([str(index + table.from_file) for index in range(size)] for size in shape)
    if not one_mode:
        return _named_nodes(
            table,
            down or ["L" + row for row in rows],
            across or ["R" + column for column in columns],
            "two-mode",
        )
    nodes = _named_nodes(table, down or across or rows, down or across or rows, "one-mode")
    return nodes if down or across or table.from_file else nodes._replace(names=pd.RangeIndex(shape[0]))


def _named_nodes(table: Table, down: list[str], across: list[str], layout: str | None) -> _Nodes:
    down, across = (_told_apart(names, table.notes) for names in (down, across))
    rows = {loosely(name): name for name in down}
    alike = [name for name in across if loosely(name) in rows]
    respelled = len(down) == len(across) == len(set(map(loosely, alike)))
    if respelled and layout != "two-mode" and (changed := sorted(set(across) - set(down))):
        across = [rows[loosely(name)] for name in across]
        if layout not in _MODES:
            table.notes.append(
                warning(
                    f"the column {excerpt(changed[0])} was taken for the row "
                    f"{excerpt(rows[loosely(changed[0])])}, and so on. "
                    "Give --format=one-mode or --format=two-mode."
                )
            )
    one_mode = _MODES.get(layout, set(down) == set(across))
    if not one_mode:
        if alike and layout not in _MODES:
            table.notes.append(
                warning(
                    f"rows and columns are different nodes, though both have names like {excerpt(alike[0])} "
                    f"({len(alike):,} in all). "
                    "Give --format=two-mode, or --format=one-mode to make each name one node."
                )
            )
        marked = distinct([*down, *across], ["row"] * len(down) + ["column"] * len(across))
        down, across = marked[: len(down)], marked[len(down) :]
    places = {name: place for place, name in enumerate(dict.fromkeys([*down, *across]))}
    of_rows, of_columns = (np.array([places[name] for name in names], np.int32) for names in (down, across))
    return _Nodes(table.names(list(places)), of_rows, of_columns, one_mode)


def _told_apart(names: list[str], notes: list[str]) -> list[str]:
    """The names, where those that repeat are numbered in turn, alike for rows and columns."""
    turns = {name: count(1) for name in names}
    numbers = [next(turns[name]) for name in names]
    if 2 in numbers:
        notes.append(
            warning(
                f"{excerpt(names[numbers.index(2)])} names several rows or columns, which were numbered and "
                "kept apart."
            )
        )
    return distinct(names, numbers)
