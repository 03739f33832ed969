"""Keeps the batches of rows that threads hand over, as long as there is room."""

import threading

import numpy as np

from quarkdec.engine.runtime.compiler import Array

_GROWTH = 8  # pages that are never written cost nothing but addresses


class Shelf:
    def __init__(self, slots: int, most: int, expected: int) -> None:
        self.ends = [0]  # of the batches
        self.whole = True  # no batch was turned away
        self._most, self._expected = most, expected
        self._parts = [np.empty((0, slots), np.uint32)]
        self._free = self._parts[0]  # the end of the last part
        self._lock = threading.Lock()

    def put(self, rows: Array) -> bool:
        """Whether there was room. Once there was not, there never is."""
        with self._lock:
            count = self.ends[-1]
            self.whole &= count + len(rows) <= self._most
            if not self.whole:
                return False
            if len(rows) > len(self._free):
                self._close_part()
                size = min(max(self._expected, _GROWTH * count, len(rows)), self._most - count)
                self._free = np.empty((size, rows.shape[1]), np.uint32)
                self._parts.append(self._free)
            place, self._free = self._free[: len(rows)], self._free[len(rows) :]
            self.ends.append(count + len(rows))
        place[:] = rows
        return True

    def parts(self) -> list[Array]:
        """Empties the shelf."""
        self._close_part()
        parts, self._parts = [part for part in self._parts if len(part)] or self._parts[:1], []
        return parts

    def table(self) -> Array:
        """Empties the shelf."""
        parts = self.parts()
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def _close_part(self) -> None:
        self._parts[-1] = self._parts[-1][: len(self._parts[-1]) - len(self._free)]
        self._free = np.empty((0, self._free.shape[1]), np.uint32)
