"""Matrix Market files, in coordinate or array form."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, takewhile
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.formats.matrices import from_entries
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.columns import both_ways
from quarkdec.io.tables.rows import Shape, read_columns

_BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|complex|pattern)"
    r"\s+(general|asymmetric|symmetric|skew-symmetric|hermitian)"
)


def read_mtx(source: Source, options: ReadOptions, encoding: str) -> Network:
    lines = ((number, line.strip()) for number, line in Text(source, encoding).lines() if line.strip())
    number, line = next(lines, (1, ""))
    if not (banner := _BANNER.match(line.lower())):
        raise at_line(number, "expected a banner like %%MatrixMarket matrix coordinate real general.")
    listed, field, symmetry = banner[1] == "coordinate", banner[2], banner[3]
    half = symmetry not in ("general", "asymmetric")
    content: Iterator[tuple[int, list[str]]] = (
        (number, line.split()) for number, line in lines if not line.startswith(("%", "#"))
    )
    number, sizes = next(content, (number, []))
    if listed and (commented := _commented_sizes(source, encoding, sizes)):
        content, (number, sizes) = chain([(number, sizes)], content), commented
        source.notes.append(f"sizes from the comment on line {number}")
    if len(sizes) != 2 + listed or not all(re.fullmatch("[0-9]{1,18}", size) for size in sizes):
        raise at_line(
            number,
            f"expected the numbers of rows and columns{' and entries' * listed}. "
            "If the line is missing, give --format=edgelist.",
        )
    height, width = int(sizes[0]), int(sizes[1])
    if half and height != width:
        raise at_line(number, f"a {symmetry} matrix must be square.")
    skew = symmetry == "skew-symmetric"
    count = int(sizes[2]) if listed else height * (height + 1 - 2 * skew) // 2 if half else height * width
    # Files in the wild add or omit the value whatever their banner says.
    indices = 2 * listed
    fields = min(max(len(next(content, (0, []))[1]), indices, 1), indices + 1 + (field == "complex"))
    shape = Shape(" ", fields, tuple(range(fields)), start=number + 1, numbered=True)
    chunks = list(read_columns(Text(source, encoding), shape))
    texts = [pa.chunked_array([chunk[index] for chunk in chunks], pa.string()) for index in range(fields)]
    if len(texts[0]) != count:
        remedy = "Is it cut short?" if len(texts[0]) < count else "Correct the count."
        raise at_line(
            number,
            f"it declares {count:,} entries but holds {len(texts[0]):,}. "
            f"{remedy} If the line is an entry, give --format=edgelist.",
        )
    limits.check_declared_nodes(max(height, width), count)

    def fault(row: int, cause: str) -> QuarkdecError:
        rows = (
            row
            for row in Text(source, encoding).lines()
            if row[0] > number and row[1].lstrip()[:1] not in "%#"
        )
        at, line = next(islice(rows, row, None), (number, ""))
        return at_line(at, f"{excerpt(line)} {cause}.")

    numbers = []
    for index, column in enumerate(texts):
        if isinstance(parsed := _numbers(column, whole=index < indices), int):
            raise fault(parsed, "has a field that is no " + ("index" if index < indices else "number"))
        numbers.append(parsed)
    if listed:
        rows, columns = numbers[0] - 1, numbers[1] - 1
        if (outside := (rows < 0) | (rows >= height) | (columns < 0) | (columns >= width)).any():
            raise fault(
                int(outside.argmax()), f"is outside the {height} by {width} matrix, whose indices start at 1"
            )
    else:  # column by column, and only the lower triangle of a symmetric matrix
        columns, rows = np.triu_indices(height, skew) if half else np.divmod(np.arange(count), max(height, 1))
    values = numbers[indices] if fields > indices else None
    if fields > indices + 1:
        values = np.hypot(*numbers[indices:])
        source.notes.append("the weight is the magnitude of each complex entry")
    elif (
        values is not None
        and "integer" in field
        and (np.abs(values) < 2**53).all()
        and not (values % 1).any()
    ):
        values = values.astype(np.int64)
    network = from_entries((height, width), rows, columns, values)
    if half and not (skew or options.directed):
        return replace(network, directed=False)
    return _mirrored(network, skew) if half else network


def _commented_sizes(source: Source, encoding: str, first: list[str]) -> tuple[int, list[str]] | None:
    """The last comment above the entries, if it is the line of sizes and no other is."""
    lines = ((number, line.strip()) for number, line in Text(source, encoding).lines() if line.strip())
    *_, (number, comment) = takewhile(lambda line: line[1].startswith(("%", "#")), lines)
    sizes = comment.lstrip("%# ").split()
    if len(sizes) != 3 or not all(re.fullmatch("[0-9]{1,18}", size) for size in sizes):
        return None
    count = 1 + sum(not line.startswith(("%", "#")) for _, line in lines)
    return (number, sizes) if int(sizes[2]) == count or len(first) != 3 else None


def _numbers(texts: pa.ChunkedArray, whole: bool) -> NDArray[Any] | int:
    """The column's numbers, or the first row that holds none."""
    pattern = (
        r"^[0-9]{1,18}$"
        if whole
        else r"^[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?|inf|infinity|nan)$"
    )
    try:
        return texts.cast(pa.int64() if whole else pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        texts = pc.ascii_lower(texts)
        row = pc.index(pc.match_substring_regex(texts, pattern), False).as_py()
        # Fortran writes 1d3 for 1e3.
        return int(row) if row >= 0 else pc.replace_substring(texts, "d", "e").cast(pa.float64()).to_numpy()


def _mirrored(network: Network, skew: bool) -> Network:
    mirrored = both_ways(network, np.ones(len(network.source), bool))
    if not (skew and network.value_column):
        return mirrored
    signs = np.ones(len(mirrored.source), np.int8)
    copies = 1 + (network.source != network.target)
    signs[np.cumsum(copies)[copies == 2] - 1] = -1
    return replace(
        mirrored, edge_attributes={"weight": pd.Series(mirrored.edge_attributes["weight"] * signs)}
    )
