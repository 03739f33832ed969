"""Bounds that keep time and memory in step with a file's size. docs/formats.md states them."""

from quarkdec.errors import QuarkdecError

LINE = 16 << 20  # characters in a line, a quoted field or an XML tag
COLUMNS = 10_000
FREE_CELLS = 10_000_000  # cells that any table of attributes may have
CELLS_PER_VALUE = 100  # beyond that, for each cell that is filled
DEPTH = 100  # of GML lists and XML elements
LAYERS = 4  # archives inside archives
FREE_EXPANSION = 64 << 20  # bytes that any archive may expand to
EXPANSION = 250  # beyond that, expanded bytes for each stored byte
FREE_NODES = 5_000_000  # nodes that any file may declare
NODES_PER_ROW = 100  # beyond that, for each row that it holds
MAX_NODES = 2**31 - 1


def check_declared_nodes(declared: int, rows: int) -> None:
    if declared > min(FREE_NODES + NODES_PER_ROW * rows, MAX_NODES):
        raise QuarkdecError(
            f"it declares {declared:,} nodes but holds only {rows:,} rows, which is past the limit. "
            "Correct the count, or save the edges as an edge list."
        )


def check_cells(rows: int, columns: int, filled: int) -> None:
    if columns > COLUMNS or rows * columns > FREE_CELLS + CELLS_PER_VALUE * filled:
        raise QuarkdecError(
            f"its {rows:,} rows have {columns:,} columns with {filled:,} values, which is past the limit. "
            "Remove the columns that you do not need."
        )


def check_expansion(expanded: int, stored: int) -> None:
    if expanded > FREE_EXPANSION + EXPANSION * stored:
        raise QuarkdecError(
            f"it expands to over {EXPANSION} times its size, which is the limit for an archive. "
            "If you trust it, unpack it or save it as plain text first."
        )
