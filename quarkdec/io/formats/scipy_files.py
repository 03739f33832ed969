"""Adjacency matrices that SciPy loads: its own, and MATLAB's, as Facebook100 and SuiteSparse have them."""

import io
import struct
import warnings
import zlib
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source, refused_as
from quarkdec.io.formats.matrices import from_entries
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt
from quarkdec.io.objects.graphs import check_real
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT

_FACEBOOK100 = ("status", "gender", "major", "minor", "dorm", "year", "high_school")
# Codes of the MAT-file format: kinds of element, and how many elements an array of each plain class has.
_MATRIX, _COMPRESSED, _NUMBERS = 14, 15, {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_PARTS, _COMPLEX = {4: 4, 5: 6, **dict.fromkeys(range(6, 16), 4)}, 0x800


def read_npz(source: Source, options: ReadOptions) -> Network:
    stream = source.random_access()
    with refused_as("it is damaged, or holds no sparse matrix. Save one with scipy.sparse.save_npz."):
        if not _is_matrix(matrix := scipy.sparse.load_npz(stream)):  # it never unpickles
            raise ValueError("no matrix of numbers")
    check_real(matrix)
    limits.check_declared_nodes(max(matrix.shape), matrix.data.size)
    source.notes.append("nodes numbered from 0")
    entries = matrix.tocoo()
    entries.sum_duplicates()
    return from_entries(entries.shape, entries.row, entries.col, entries.data, first=0)


def _is_matrix(value: Any) -> bool:
    """Whether it has numbers in two dimensions. Raises for a sparse one whose indices are unsound."""
    if hasattr(value, "check_format"):
        value.check_format(full_check=True)  # SciPy trusts these indices from here on
    return getattr(value, "ndim", 0) == 2 and value.dtype.kind in "biufc"


def read_mat(source: Source, options: ReadOptions) -> Network:
    matrices = _load(source)
    square = [name for name, matrix in matrices.items() if matrix.shape[0] == matrix.shape[1] > 1]
    sparse = [name for name, matrix in matrices.items() if scipy.sparse.issparse(matrix)]
    usual = [name for name in square if name in ("A", "Problem.A")]
    real = [[name for name in names if matrices[name].dtype.kind != "c"] for names in (square, sparse)]
    name = source.choose("matrix", list(matrices), usual or real[0] or real[1] or square or sparse)
    check_real(matrices[name])
    source.notes.append(f"matrix {excerpt(name)}")
    matrix = scipy.sparse.coo_array(matrices[name])
    info = matrices.get("local_info")
    if not isinstance(info, np.ndarray) or info.shape != (matrix.shape[0], len(_FACEBOOK100)):
        order = np.lexsort((matrix.col, matrix.row))
        return from_entries(matrix.shape, matrix.row[order], matrix.col[order], matrix.data[order])

    undirected = (
        not (options.directed or options.two_mode) and name in square and (matrix != matrix.T).nnz == 0
    )
    kept = (matrix.data != 0) & ((matrix.col <= matrix.row) | (not undirected))
    rows, columns = matrix.row[kept], matrix.col[kept]
    network = from_entries(matrix.shape, *((columns, rows) if undirected else (rows, columns)), None)
    # Zero stands for unknown in every column.
    table = pd.DataFrame(info, columns=_FACEBOOK100).convert_dtypes()
    attributes = {title: values.mask(values == 0).rename(None) for title, values in table.items()}
    attributes["gender"] = pd.Series(info[:, 1]).map({1: "F", 2: "M"}).astype(TEXT)
    source.notes.append("Facebook100 attributes, with gender as F and M")
    return replace(network, directed=not undirected, node_attributes=attributes)


def _load(source: Source) -> dict[str, Any]:
    """The file's two-dimensional matrices by name, with those that are fields of a structure."""
    from scipy.io import loadmat  # slow to import, and of no use for SciPy's own files

    if source.head().startswith(b"MATLAB 7.3"):
        raise QuarkdecError("it is in MATLAB's format 7.3, which is HDF5. Save it again with save -v7.")
    data = source.rewound().read()
    with refused_as("it is not a MATLAB file, or is damaged or truncated: {}."):
        if order := {b"IM": "<", b"MI": ">"}.get(data[126:128]):
            _check_elements(memoryview(data)[128:], order, 0)
        with warnings.catch_warnings(action="ignore"):
            variables = loadmat(io.BytesIO(data), spmatrix=False)
        for name, value in list(variables.items()):
            if isinstance(value, np.ndarray) and value.dtype.names and value.size == 1:
                variables |= {f"{name}.{part}": value.flat[0][part] for part in value.dtype.names}
        return {  # SciPy keeps a big-endian file's order
            name: value.astype(value.dtype.newbyteorder("="), copy=False)
            for name, value in variables.items()
            if _is_matrix(value) and not name.startswith("__")
        }


def _check_elements(data: memoryview, order: str, depth: int) -> list[int]:
    """The kinds of the elements in data. SciPy crashes where a damaged file has one of the wrong kind."""
    kinds = []
    while len(data) >= 8:
        kind, size = struct.unpack_from(order + "II", data)
        kind, size = (kind & 0xFFFF, 0) if kind >> 16 else (kind, size)  # a small one lies inside its tag
        body, data = data[8 : 8 + size], data[8 + size + -size % 8 * (kind != _COMPRESSED) :]
        valid = len(body) == size and depth < limits.DEPTH and kind in (_MATRIX, _COMPRESSED, *_NUMBERS)
        if valid and kind == _COMPRESSED:
            _check_elements(memoryview(zlib.decompress(body)), order, depth + 1)
        elif valid and kind == _MATRIX and size:
            parts = _check_elements(body, order, depth + 1)
            (flags,) = struct.unpack_from(order + "I", body, 8)
            if count := _PARTS.get(flags & 0xFF):
                valid = len(parts) == count + bool(flags & _COMPLEX) and set(parts) <= _NUMBERS
        if not valid:
            raise ValueError("an element is incomplete, or of no known kind")
        kinds.append(kind)
    return kinds
