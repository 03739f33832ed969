"""Threads for one run. They end with it, so nothing is left over for a fork to break."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import count
from typing import Any, TypeVar

import numpy as np

from quarkdec.engine.jit import Array

Result = TypeVar("Result")

WORTH_SHARING = 100_000  # steps of work, below which waking a thread costs more than it saves
_LARGEST_PIECE = 1 << 23  # steps between two looks at the stop flag


class _StoppedError(Exception):
    pass


class Team:
    """Runs kernels on pieces of a range, on as many threads as the work is worth."""

    def __init__(self, threads: int, report: Callable[[str], None] = lambda _: None) -> None:
        self.threads = threads
        self.report = report  # told each step's name
        self.stop = np.zeros(1, np.int64)  # kernels that may run for long watch this
        self._helpers = ThreadPoolExecutor(max(threads - 1, 1), "quarkdec")

    def run(self, job: Callable[[], Result]) -> Result:
        """Does the job in the background, so that the calling thread stays free to receive Ctrl-C."""
        with self._helpers, ThreadPoolExecutor(1, "quarkdec") as leader:
            try:
                future = leader.submit(job)
                while not wait([future], timeout=0.2).done:  # Windows cannot interrupt an endless wait
                    pass
                return future.result()
            except BaseException:
                self.stop[0] = 1
                raise

    def sharers(self, work: int) -> int:
        return max(1, min(self.threads, work // max(WORTH_SHARING, 1)))

    def each(self, make: Callable[[], tuple[Any, ...]]) -> list[tuple[Any, ...]]:
        """Scratch arrays for each thread."""
        return [make() for _ in range(self.threads)]

    def split(
        self,
        kernel: Callable[..., Result],
        bounds: int | Array,
        *arguments: Any,
        work: int | None = None,
        scratch: Sequence[tuple[Any, ...]] | None = None,
    ) -> list[Result]:
        """Calls `kernel(first, last, *arguments, *scratch)` on pieces that cover a range.

        `bounds` is the range's length, or offsets whose differences weigh its items. Each thread
        meets its pieces in ascending order.
        """
        size = _size(bounds)
        work = size if work is None else work
        threads = self.sharers(work)
        pieces = max(
            min(8 * threads, work // max(WORTH_SHARING, 1)) if threads > 1 else 1,
            min(work, size) // _LARGEST_PIECE,
        )
        cuts = cut(bounds, pieces)
        return self.share(
            lambda piece, thread: kernel(
                cuts[piece], cuts[piece + 1], *arguments, *(scratch[thread] if scratch else ())
            ),
            len(cuts) - 1,
            threads,
        )

    def sweep(self, kernel: Callable[..., Any], bounds: int | Array, *arguments: Any) -> None:
        """Like `split`, but on one thread and so in order."""
        cuts = cut(bounds, 1 + _size(bounds) // _LARGEST_PIECE)
        self.share(lambda piece, _: kernel(cuts[piece], cuts[piece + 1], *arguments), len(cuts) - 1, 1)

    def share(self, task: Callable[[int, int], Result], pieces: int, threads: int) -> list[Result]:
        """The results of `task(piece, thread)` for every piece."""
        results: list[Any] = [None] * pieces
        tickets, lock = count(), threading.Lock()

        def take_pieces(thread: int) -> None:
            while not self.stop[0]:
                with lock:
                    piece = next(tickets)
                if piece >= pieces:
                    return
                results[piece] = task(piece, thread)
            raise _StoppedError

        others = [self._helpers.submit(take_pieces, thread) for thread in range(1, min(threads, pieces))]
        take_pieces(0)
        for other in others:
            other.result()
        return results


def _size(bounds: int | Array) -> int:
    return bounds if isinstance(bounds, int) else int(bounds[-1])


def cut(bounds: int | Array, pieces: int) -> list[int]:
    """Cuts a range into at most so many pieces of equal length or, given offsets, of equal weight."""
    if isinstance(bounds, int):
        inner = [bounds * piece // pieces for piece in range(1, pieces)]
        return [0, *sorted(set(inner) - {0}), bounds]
    marks = np.array(cut(int(bounds[-1]), pieces)[1:-1], bounds.dtype)
    return [0, *sorted(set(bounds.searchsorted(marks).tolist())), len(bounds) - 1]
