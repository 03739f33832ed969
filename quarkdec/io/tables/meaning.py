"""The one step from any table to a network."""

from collections.abc import Iterator

from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.adjacency import read_lists
from quarkdec.io.tables.delimited import SparseRow, TextTable, cropped
from quarkdec.io.tables.edge_lists import read_edge_list
from quarkdec.io.tables.grids import find_grid
from quarkdec.io.tables.matrix import read_matrix
from quarkdec.io.tables.names import with_sound_names
from quarkdec.io.tables.table import Table
from quarkdec.options.reading import MATRICES


def read_table(table: Table, options: ReadOptions, by_suffix: bool = False) -> Network:
    """The network in a table, in the layout that the options give or else that fits its cells."""
    if options.range is not None:
        if not table.is_sheet:
            cells = cropped(_numbered_as_in_a_sheet(table.with_row_names()), options)
            table = TextTable.of_cells(cells, table.notes)
        table.notes.append(f"cells {options.range}")
    layout = options.layout
    if layout in (None, *MATRICES):
        named = table.with_row_names()
        grid = find_grid(named, options)
        if grid and (network := read_matrix(named, grid, options)):
            return with_sound_names(network)
    if layout in (None, "adjlist", "sif") and (network := read_lists(table, options, by_suffix)):
        return with_sound_names(network)
    return with_sound_names(read_edge_list(table, options))


def _numbered_as_in_a_sheet(table: Table) -> Iterator[SparseRow]:
    extra = 0  # lines inside quoted fields
    for line, fields in table.rows():
        yield line - extra, {index: field for index, field in enumerate(fields) if field}
        extra += sum(field.count("\n") for field in fields) if table.sample.sep else 0
