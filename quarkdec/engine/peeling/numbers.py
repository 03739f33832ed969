"""The peeling: the core decomposition of the hypergraph of units and instances.

At each level k, a unit with at most k instances left is removed and gets the number k. Its instances
die with it, which may bring other units down to k. The numbers do not depend on the order within a
level, so threads share a level freely and meet only at its end.
"""

from contextlib import ExitStack
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing import Blocks, Instances, Shares, Stored
from quarkdec.engine.listing.finder import shorten_lists
from quarkdec.engine.peeling.blocks import BlockRows, index_blocks, remove_in_blocks
from quarkdec.engine.peeling.shares import index_shares, remove_in_shares, rounds
from quarkdec.engine.peeling.state import State
from quarkdec.engine.peeling.stored import StoredRows, index_stored, remove_stored
from quarkdec.engine.peeling.unstored import UnstoredRows, index_unstored, remove_unstored
from quarkdec.engine.runtime.compiler import Array, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import lowest_bit
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped

WORTH_ATOMICS = 1 << 22  # units times threads; below it, atomic updates cost more than threads save
_FINDING = 64  # times as much work as looking a unit's instances up
_WORTH_SHORTENING = 0.75  # the share of units that is left
_BATCH = 256  # units that are stacked before any is removed
_NO_DEGREE = 2**31


class Numbers(NamedTuple):
    k: Array  # by unit
    degree: Array  # by unit: its instances before any was removed
    instances: int


class _Remover(NamedTuple):
    """How a thread comes by a unit's instances. Just one of the four ways is given."""

    stack: Array
    batch: int
    stored: StoredRows | None = None
    unstored: UnstoredRows | None = None
    blocks: BlockRows | None = None
    shares: int | None = None  # the address of a callback


def peel(instances: Instances, run: Run) -> Numbers:
    def stack() -> Array:
        return np.empty(len(left) + 1, np.uint32)  # a thread stacks a unit once, and writes one cell ahead

    run.report("indexing instances")
    with run.budget.for_now(), ExitStack() as meanwhile:
        if isinstance(instances, Stored):
            left, stored = index_stored(instances, run.threads)
            removers, effort = [_Remover(stack(), _BATCH, stored=own) for own in stored], 1
            degree, count = left[: instances.units].copy(), len(instances.table)
        elif isinstance(instances, Blocks):
            left, blocks = index_blocks(instances, run.threads)
            removers, effort = [_Remover(stack(), len(left), blocks=own) for own in blocks], 0
            degree, count = left.copy(), int(left.sum(dtype=np.int64)) // 4
        elif isinstance(instances, Shares):
            left = index_shares(instances)
            waiting = stack()
            callback = meanwhile.enter_context(rounds(instances, left, waiting, run.threads))
            removers, effort = [_Remover(waiting, len(left), shares=callback)], 0
            degree, count = left.copy(), instances.total
        else:
            left, unstored = index_unstored(instances, run)
            removers, effort = [_Remover(stack(), _BATCH, unstored=own) for own in unstored], _FINDING
            degree, count = instances.degree[:-1], instances.total
        return Numbers(_peel(left, removers, effort, run)[: len(degree)], degree, count)


def _peel(degree: Array, removers: list[_Remover], effort: int, run: Run) -> Array:
    """Turns each unit's number of instances into its quark number, in place."""
    threads, waiting = run.threads, np.zeros(len(degree) // 64 + 1, np.int64)
    left = units = _mark_waiting(degree, waiting)
    effort *= left * effort * threads.count >= WORTH_ATOMICS
    level, scratch = 1, [(remover,) for remover in removers]
    finder, listed = removers[0].unstored and removers[0].unstored.finder, len(degree)
    while left:
        if finder and left < _WORTH_SHORTENING * listed:
            shorten_lists(finder, waiting, threads)
            listed = left
        run.report(f"peeling level {level:,}", units - left, units)
        shared = threads.worth(left * effort) > 1
        pieces = threads.split(
            _peel_level, len(waiting), (level, shared), degree, waiting, work=left * effort, scratch=scratch
        )
        seen = sum(count for count, _ in pieces)
        left -= seen
        level = level + 1 if seen else min(lowest for _, lowest in pieces)
        if not seen and degree.max() == level:  # all that are left share this level, so it is their number
            np.negative(degree, out=degree, where=degree > 0)
            break
    return np.negative(degree, out=degree)


@kernel
def _mark_waiting(degree: Array, waiting: Array) -> int:
    """`waiting` has a bit for each unit that is not yet seen to be removed."""
    count = 0
    for word in range(len(waiting)):
        bits = 0
        for bit, instances in enumerate(degree[64 * word : 64 * word + 64]):
            bits |= (instances > 0) << bit
            count += instances > 0
        waiting[word] = bits
    return count


@kernel
def _peel_level(
    piece: Piece, round_: tuple[int, bool], degree: Array, waiting: Array, remover: _Remover
) -> tuple[int, int]:
    """Removes the piece's units that are at the level, and all that follow from them.

    Returns how many of the piece's units it took off `waiting`, and the lowest degree of the others.
    """
    (level, shared), stack = round_, remover.stack
    state = State(level, degree, shared, stack, piece.stop, level)
    seen, lowest, height, word, last = 0, _NO_DEGREE, 0, piece.first, piece.last
    while (word < last or height) and not stopped(piece):
        if not height:
            while word < last and height < remover.batch:
                bits = rest = waiting[word]
                while rest:
                    bit = rest & -rest
                    unit = u32(64 * word + lowest_bit(rest))
                    rest ^= bit
                    value = degree[unit]
                    stack[u64(height)] = unit
                    height += value == level
                    seen += value <= level
                    bits ^= bit * (value <= level)
                    lowest = min(lowest, value if value > level else _NO_DEGREE)
                waiting[word] = bits
                word += 1
        height = remove_stored(remover.stored, state, height)
        height = remove_unstored(remover.unstored, state, height)
        height = remove_in_blocks(remover.blocks, state, height)
        height = remove_in_shares(remover.shares, height)
    return seen, lowest
