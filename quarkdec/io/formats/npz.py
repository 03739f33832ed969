"""Sparse matrices as SciPy's save_npz writes them."""

from dataclasses import replace

import scipy.sparse

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.formats.matrices import from_entries
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions


def read_npz(source: Source, options: ReadOptions) -> Network:
    stream = source.random_access()
    try:
        matrix = scipy.sparse.load_npz(stream)  # it never unpickles
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)  # SciPy trusts these indices from here on
        if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
            raise ValueError("not real and two-dimensional")
    except Exception:  # NumPy and SciPy raise a dozen kinds
        raise QuarkdecError(
            "it is damaged, or holds no real sparse matrix. Save one with scipy.sparse.save_npz."
        ) from None
    limits.check_declared_nodes(max(matrix.shape), matrix.data.size)
    entries = matrix.tocoo()
    entries.sum_duplicates()
    network = from_entries(entries.shape, entries.row, entries.col, entries.data, first=0)
    return replace(network, notes=("nodes numbered from 0", *network.notes))
