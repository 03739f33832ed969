"""Matrix Market files, in coordinate or array form."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.formats.matrices import from_entries
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.columns import both_ways
from quarkdec.io.tables.rows import Shape, read_columns

_BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|complex|pattern)"
    r"\s+(general|asymmetric|symmetric|skew-symmetric|hermitian)"
)
_INDEX = r"^[0-9]{1,18}$"
_VALUE = r"^[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?|inf|infinity|nan)$"


def has_sizes(source: Source, encoding: str) -> bool:
    """Whether a file without a banner starts with a matrix's sizes, and so is no plain edge list."""
    rows = (line.split() for _, line in _rows(Text(source, encoding, "replace")))
    sizes, entries = next(rows, []), list(islice(rows, 1000))
    widths = set(map(len, entries))
    if widths == {len(sizes) - 1}:  # entries without values, or values without indices
        return len(sizes) <= 3 and _are_counts(sizes)
    indices = [index for row in entries for index in row[:2]]
    if len(sizes) != 3 or widths - {3} or not _are_counts(sizes + indices):
        return False
    height, width, count = map(int, sizes)
    if any(int(row) > height or int(column) > width for row, column, _ in entries):
        return False
    fits = count == len(entries) + sum(1 for _ in rows)
    if height == width and not fits:
        warn(source.notes, "the first row was read as an edge. If it gives the sizes, give --format=mtx.")
    return fits


def _rows(text: Text) -> Iterator[tuple[int, str]]:
    return (line for line in text.lines() if _is_row(line[1]))


def _is_row(line: str) -> bool:
    return line.lstrip()[:1] not in ("", "%", "#")


def _are_counts(fields: list[str]) -> bool:
    return all(re.match(_INDEX, field) for field in fields)


def read_mtx(source: Source, options: ReadOptions, encoding: str) -> Network:
    above = takewhile(lambda line: not _is_row(line[1]), Text(source, encoding).lines())
    comments = [(number, line.strip().lower()) for number, line in above if line.strip()] or [(1, "")]
    top = [(number, line.split()) for number, line in islice(_rows(Text(source, encoding)), 2)]
    if banner := next(filter(None, (_BANNER.match(line) for _, line in comments)), None):
        listed, field, symmetry = banner[1] == "coordinate", banner[2], banner[3]
    elif re.match(r"%+\s*matrixmarket", comments[0][1]):
        raise at_line(comments[0][0], "expected a banner like %%MatrixMarket matrix coordinate real general.")
    else:
        listed, field, symmetry = [len(fields) for _, fields in top] != [2, 1], "integer", "general"
        source.notes.append("no banner, so not taken as symmetric")
    half = symmetry not in ("general", "asymmetric")
    # The last comment gives the sizes, where the first row cannot or where it counts the rows.
    number, sizes = comments[-1][0], comments[-1][1].lstrip("%# ").split()
    commented = listed and len(sizes) == 3 and _are_counts(sizes)
    if commented and top and len(top[0][1]) == 3:
        commented = int(sizes[2]) == sum(1 for _ in _rows(Text(source, encoding)))
    if commented:
        source.notes.append(f"sizes from the comment on line {number}")
    else:
        number, sizes = top.pop(0) if top else (number, [])
    if len(sizes) != 2 + listed or not _are_counts(sizes):
        expected = f"expected the numbers of rows and columns{' and entries' * listed}"
        raise at_line(number, f"{expected}. If the line is missing, give --format=edgelist.")
    height, width = int(sizes[0]), int(sizes[1])
    if half and height != width:
        raise at_line(number, f"a {symmetry} matrix must be square.")
    skew = symmetry == "skew-symmetric"
    count = int(sizes[2]) if listed else height * (height + 1 - 2 * skew) // 2 if half else height * width
    # Files in the wild add or omit the value whatever their banner says.
    indices = 2 * listed
    fields = min(max(len(top[0][1]) if top else 0, indices, 1), indices + 1 + (field == "complex"))
    shape = Shape(" ", fields, tuple(range(fields)), start=number + 1, numbered=True)
    chunks = list(read_columns(Text(source, encoding), shape))
    texts = [pa.chunked_array([chunk[index] for chunk in chunks], pa.string()) for index in range(fields)]
    if len(texts[0]) != count:
        remedy = "Is it cut short?" if len(texts[0]) < count else "Correct the count."
        cause = f"it declares {count:,} entries but holds {len(texts[0]):,}"
        raise at_line(number, f"{cause}. {remedy} If the line is an entry, give --format=edgelist.")
    limits.check_declared_nodes(max(height, width), count)

    def fault(row: int, cause: str) -> QuarkdecError:
        rows = (line for line in _rows(Text(source, encoding)) if line[0] > number)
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
            cause = f"is outside the {height} by {width} matrix, whose indices start at 1"
            raise fault(int(outside.argmax()), cause)
    else:  # column by column, and only the lower triangle of a symmetric matrix
        columns, rows = np.triu_indices(height, skew) if half else np.divmod(np.arange(count), max(height, 1))
    values = numbers[indices] if fields > indices else None
    if fields > indices + 1:
        values = np.hypot(*numbers[indices:])
        source.notes.append("the weight is the magnitude of each complex entry")
    elif values is not None and "integer" in field and (np.abs(values) < 2**53).all():
        values = values if (values % 1).any() else values.astype(np.int64)
    network = from_entries((height, width), rows, columns, values)
    if half and not (skew or options.directed or options.two_mode):
        return replace(network, directed=False)
    return both_ways(network, np.ones(len(network.source), bool), negated=skew) if half else network


def _numbers(texts: pa.ChunkedArray, whole: bool) -> NDArray[Any] | int:
    """The column's numbers, or the first row that holds none."""
    try:
        return texts.cast(pa.int64() if whole else pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        texts = pc.ascii_lower(texts)
        row = pc.index(pc.match_substring_regex(texts, _INDEX if whole else _VALUE), False).as_py()
        # Fortran writes 1d3 for 1e3.
        return int(row) if row >= 0 else pc.replace_substring(texts, "d", "e").cast(pa.float64()).to_numpy()
