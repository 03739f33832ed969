"""Hands the rows that a thread finds to a Python function, a batch at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

import numpy as np

from quarkdec.engine.problem import MOST_MAPPINGS
from quarkdec.engine.runtime.callbacks import callbacks
from quarkdec.engine.runtime.compiler import Array, inline
from quarkdec.engine.runtime.intrinsics import call_back, load
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped

_MOST_AT_ONCE = MOST_MAPPINGS * 6  # ids between two looks at `full`: a clique's edges, in every mapping

# Is given rows, which are only lent, and the thread's number. Returns true if it wants no more.
Consumer = Callable[[Array, int], bool | None]
Batches = Callable[[Consumer], object]  # hands all rows to a consumer, from several threads


class Collector(NamedTuple):
    """One thread's rows, end to end."""

    rows: Array
    full: int
    callback: int  # an address
    ended: Array  # one cell, for all threads
    notes: Array  # [0, row]: its amount; or [end, quark], the spans so far; or empty


@contextmanager
def collectors(
    consume: Consumer, slots: int, run: Run, at_once: int = _MOST_AT_ONCE, notes: Array | None = None
) -> Iterator[list[Collector]]:
    """One for each thread, like `notes`. An error in `consume` ends the listing, and is raised later."""
    ended, batch = np.zeros(1, np.int64), run.routes.batch
    buffers = [np.empty(batch + at_once, np.uint32) for _ in range(run.threads.count)]
    notes = np.empty((len(buffers), 0, 0), np.int64) if notes is None else notes

    def hand_over(thread: int, filled: int) -> int:
        if not ended[0] and consume(buffers[thread][:filled].reshape(-1, slots), thread):
            ended[0] = 1
        return 0

    with callbacks([partial(hand_over, thread) for thread in range(run.threads.count)], ended) as addresses:
        yield [
            Collector(buffers[at], batch, address, ended, notes[at]) for at, address in enumerate(addresses)
        ]


@inline
def flush(collector: Collector, filled: int) -> int:
    """Passes on rows[:filled] and returns the new fill, 0."""
    if filled:
        call_back(collector.callback, filled)
    return 0


@inline
def should_end(piece: Piece, collector: Collector) -> bool:
    return stopped(piece) or load(collector.ended, 0) != 0
