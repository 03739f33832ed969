"""Keeps the batches of rows that threads hand over, as long as there is room."""

import threading

import numpy as np

from quarkdec.engine.prepare import Prepared
from quarkdec.engine.runtime.compiler import Array

_GROWTH = 64  # pages that are never written cost nothing but addresses


def expected_rows(prepared: Prepared) -> int:
    return 64 * (len(prepared.graph.head) + len(prepared.triangles.uw))


def bytes_of_a_row(prepared: Prepared) -> int:
    """With its entries in the index."""
    return 8 * prepared.layout.slots + 1


class RowBuffer:
    """When a table is full, rows go on at the same place in a larger one, so no thread has to wait."""

    def __init__(self, slots: int, most: int, expected: int) -> None:
        self.ends = [0]  # of the batches
        self.complete = True  # no batch was turned away
        self._most, self._expected = most, expected
        self._tables, self._firsts = [np.empty((0, slots), np.uint32)], [0]
        self._lock = threading.Lock()

    def with_slots(self, slots: int) -> "RowBuffer":
        """An empty buffer for as many rows."""
        return RowBuffer(slots, self._most, self._expected)

    def put(self, rows: Array) -> bool:
        """Whether there was room. Once there was not, there never is."""
        with self._lock:
            first, last = self.ends[-1], self.ends[-1] + len(rows)
            self.complete &= last <= self._most
            if not self.complete:
                return False
            if last > len(self._tables[-1]):
                size = min(max(self._expected, _GROWTH * first, last), self._most)
                self._tables.append(np.empty((size, rows.shape[1]), np.uint32))
                self._firsts.append(first)
            self.ends.append(last)
            place = self._tables[-1][first:last]
        place[:] = rows
        return True

    def parts(self) -> list[Array]:
        """The rows so far, in several arrays. The buffer gives them up."""
        tables, self._tables, bounds = self._tables, [], [*self._firsts, self.ends[-1]]
        return [table[bounds[at] : bounds[at + 1]] for at, table in enumerate(tables)]

    def table(self) -> Array:
        """The rows so far, in one array. The buffer gives them up."""
        table = self._tables[-1][: self.ends[-1]]
        for first, part in zip(self._firsts, self.parts()[:-1], strict=False):
            table[first : first + len(part)] = part
        return table
