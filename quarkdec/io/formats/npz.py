"""Sparse matrices as SciPy's save_npz writes them."""

import scipy.sparse

from quarkdec.io import limits
from quarkdec.io.files.source import Source, refused_as
from quarkdec.io.formats.matrices import from_entries
from quarkdec.io.network import Network
from quarkdec.io.objects.graphs import check_real
from quarkdec.io.options import ReadOptions


def read_npz(source: Source, options: ReadOptions) -> Network:
    stream = source.random_access()
    with refused_as("it is damaged, or holds no sparse matrix. Save one with scipy.sparse.save_npz."):
        matrix = scipy.sparse.load_npz(stream)  # it never unpickles
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)  # SciPy trusts these indices from here on
        if matrix.ndim != 2 or matrix.dtype.kind not in "biufc":
            raise ValueError("no matrix of numbers")
    check_real(matrix)
    limits.check_declared_nodes(max(matrix.shape), matrix.data.size)
    entries = matrix.tocoo()
    entries.sum_duplicates()
    source.notes.append("nodes numbered from 0")
    return from_entries(entries.shape, entries.row, entries.col, entries.data, first=0)
