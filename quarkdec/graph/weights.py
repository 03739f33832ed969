"""The weights of rows, and from them those of arcs and edges."""

import re
from typing import Any, NamedTuple

import numpy as np

from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph.columns import Column
from quarkdec.graph.selection import Kept
from quarkdec.io import Network
from quarkdec.io.tables.values import spell

# Only the notes tell this of a network that has been an igraph graph or a table since it was read.
_MATRIX = re.compile("one-mode matrix of|Matrix Market|sparse matrix|the matrix is symmetric")
SYMMETRIC = "the matrix is symmetric, so each edge has its weight once"


class Weights(NamedTuple):
    values: Array  # by row, and once the graph is clean by arc. Integers, if all are whole
    geometric: bool
    mirrored: bool  # whether the two arcs of a pair are one edge, whose weight either has

    def of_pairs(self) -> Array:
        one, other = self.values[0::2], self.values[1::2]
        return np.maximum(one, other) if self.mirrored else one + other


def counts_rows(weight: Any) -> bool:
    return isinstance(weight, str) and re.fullmatch(r"(?i)\s*count\s*\(\s*\*\s*\)\s*", weight) is not None


def read_weights(column: Column, loops: Array, kept: Kept) -> Array:
    """A self-loop is dropped, so it may have any weight, as a matrix's diagonal does."""
    if column.kind == "time" and column.times.dtype.kind == "M":
        raise column.error("holds dates. Name a column of numbers, or give the dates to --time.")
    column.notes.extend(["the weights are in seconds"] * (column.kind == "time"))
    numbers = column.numbers
    values = np.where(loops, 1, numbers.to_numpy(float, na_value=np.nan))
    if (bad := ~((values > 0) & np.isfinite(values))).any():
        row, name = int(bad.argmax()), column.spelled
        found = "no value" if np.isnan(values[row]) else spell(numbers.iloc[row])
        others = f" ({bad.sum():,} rows are not)" * bool(bad.sum() > 1)
        raise column.error(
            f"has {found} in row {kept.input_rows(row) + 1:,}, but a weight is "
            f"positive and finite{others}. Remove such rows with "
            f"--where '{name} > 0{f' AND {name} < 1e308' * bool(np.isposinf(values).any())}'."
        )
    with np.errstate(over="ignore"):
        if np.isinf(total := values.sum()):
            raise column.error("adds up to more than a number can hold. Divide it by a constant.")
    if total >= 2**61 or (values != np.rint(values)).any():
        return values
    return numbers.mask(loops, 1).to_numpy(np.int64)


def is_matrix(network: Network) -> bool:
    return any(map(_MATRIX.search, network.notes))


def is_symmetric(network: Network, values: Array) -> bool:
    """Whether each row has one back of the same weight, to within the rounding of whatever computed it."""
    source, target = network.source.astype(np.int64), network.target.astype(np.int64)
    if source.sum() != target.sum():
        return False
    cells, mirrors = source << 32 | target, target << 32 | source
    one, other = cells.argsort(), mirrors.argsort()
    return np.array_equal(cells[one], mirrors[other]) and np.allclose(values[one], values[other], 1e-6, 0)


def summed(weights: Weights, row_arcs: Array, arcs: int, directed: bool) -> Weights:
    """By arc. An undirected edge has all of its weight on its first arc."""
    sums = np.zeros(arcs + 1, weights.values.dtype)
    np.add.at(sums, np.minimum(row_arcs, arcs), weights.values)
    if weights.mirrored and not directed:
        sums = sums // 2 if sums.dtype.kind == "i" else sums / 2
    return Weights(sums[:arcs], weights.geometric, weights.mirrored or not directed)
