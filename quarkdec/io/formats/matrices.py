"""Adjacency matrices: the entry in row i and column j is an arc from i to j."""

import numpy as np
import pandas as pd

from quarkdec.io import limits
from quarkdec.io.network import Network
from quarkdec.io.tables.columns import text_index


def from_entries(
    shape: tuple[int, int], rows: np.ndarray, columns: np.ndarray, values: np.ndarray | None, first: int = 1
) -> Network:
    """A matrix whose nodes count from first. It is bipartite if not square, and a zero is no edge."""
    square = shape[0] == shape[1]
    limits.check_declared_nodes(shape[0] if square else sum(shape), len(rows))
    notes = []
    if values is not None and not (kept := values != 0).all():
        rows, columns, values = rows[kept], columns[kept], values[kept]
        notes.append("entries that are zero are no edges")
    names = text_index(np.arange(shape[0]) + first)
    if not square:
        names = ("L" + names).append("R" + text_index(np.arange(shape[1]) + first))
        columns = columns + shape[0]
        notes.append("not square, so bipartite: names start with L for rows and R for columns")
    start, end = rows.astype(np.int32), columns.astype(np.int32)
    edges = {} if values is None else {"weight": pd.Series(values)}
    return Network(names, start, end, square, {}, edges, next(iter(edges), None), tuple(notes))
