"""Removes the units at one level of the peeling, from rows, from blocks, or from instances found again."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.finder import Finder, shorten_lists
from quarkdec.engine.peeling.block_index import BlockSources, index_blocks
from quarkdec.engine.peeling.block_levels import remove_levels
from quarkdec.engine.peeling.blocks import BlockRows, new_block_rows, remove_in_blocks
from quarkdec.engine.peeling.stars import Stars, new_stars, remove_stars
from quarkdec.engine.peeling.state import NO_SUPPORT, State, new_stack, stack_waiting
from quarkdec.engine.peeling.stored import StoredRows, index_stored, remove_stored
from quarkdec.engine.peeling.unstored import Sources, UnstoredRows, index_unstored, remove_unstored
from quarkdec.engine.runtime.compiler import Array, kernel
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped

_FINDING, _IN_A_STAR = 64, 4  # times as much work as looking a unit's instances up
_WORTH_SHORTENING = 0.6  # the share of units that is left
_BATCH = 256  # units that are stacked before any is removed

# Is given a level, a bit for each unit that is not yet seen to be removed, and how many bits are set. Removes
# the units at the level and all that follow. Returns by how many that count fell, and the next level to try.
RemoveLevel = Callable[[int, Array, int], tuple[int, int]]


class Remover(NamedTuple):
    """How one thread comes by a unit's instances. One index is given, and the kernel is compiled for that."""

    stack: Array
    stored: StoredRows | None = None
    unstored: UnstoredRows | None = None
    stars: Stars | None = None
    blocks: BlockRows | None = None


class Removal(NamedTuple):
    """All that the peeling knows of the instances."""

    support: Array  # by unit
    instances: int
    left: Array  # a copy of the supports, which `remove_level` changes as `State.left` describes
    remove_level: RemoveLevel
    removers: Sequence[Remover] = ()  # one for each thread, if the instances are in this process
    effort: int = 0  # the work of removing a unit, where a look-up is 1; 0 if threads cannot share it


def from_rows(table: Array, units: int, padded: bool, run: Run) -> Removal:
    left, indexes = index_stored(table, units, padded, run)
    removers = [Remover(new_stack(left), stored=index) for index in indexes]
    return Removal(left[:units].copy(), len(table), left, _by_kernel(left, removers, 1, run), removers, 1)


def from_blocks(sources: BlockSources, units: int, run: Run) -> Removal:
    """Threads share only small blocks. They would visit large ones more often, and wait for each other."""
    left, incidence = index_blocks(sources, units, run)
    total = int(left.sum(dtype=np.int64))
    small = total <= run.routes.small_blocks * len(incidence.instance)
    threads = run.threads.count if small and not sources.missing else 1
    rows = [new_block_rows(sources, incidence) for _ in range(threads)]
    removers = [Remover(new_stack(left), blocks=each) for each in rows]

    def alone(level: int, *_: object) -> tuple[int, int]:
        run.threads.end_if_stopped()
        return remove_levels(rows[0], State(level, left, False, removers[0].stack, run.threads.stop, level))

    remove_level = _by_kernel(left, removers, _FINDING, run) if threads > 1 else alone
    return Removal(left.copy(), total // 4, left, remove_level, removers)


def from_unstored(sources: Sources, support: Array, instances: int, run: Run) -> Removal:
    """`support` ends with a cell for the dummy unit."""
    indexes = index_unstored(sources, support, instances, run)
    removers = [Remover(new_stack(support), unstored=index) for index in indexes]
    return _found_again(removers, sources.finder, support, instances, run, _FINDING)


def from_stars(finder: Finder, support: Array, instances: int, run: Run) -> Removal:
    removers = [Remover(new_stack(support), stars=stars) for stars in new_stars(finder, run)]
    return _found_again(removers, finder, support, instances, run, _IN_A_STAR)


def _found_again(
    removers: list[Remover], finder: Finder | None, support: Array, instances: int, run: Run, effort: int
) -> Removal:
    left, listed = support.copy(), len(support)
    remove = _by_kernel(left, removers, effort, run)

    def remove_level(level: int, waiting: Array, count: int) -> tuple[int, int]:
        nonlocal listed
        if finder and count < _WORTH_SHORTENING * listed:
            shorten_lists(finder, waiting, run.threads)
            listed = count
        return remove(level, waiting, count)

    return Removal(support[:-1], instances, left, remove_level, removers, effort)


def _by_kernel(left: Array, removers: list[Remover], effort: int, run: Run) -> RemoveLevel:
    threads, scratch = run.threads, [(remover,) for remover in removers]
    effort *= int(np.count_nonzero(left)) * effort * threads.count >= run.routes.atomics_from

    def remove_level(level: int, waiting: Array, count: int) -> tuple[int, int]:
        round_ = level, threads.worth(count * effort) > 1
        pieces = threads.split(
            _remove, len(waiting), round_, left, waiting, work=count * effort, scratch=scratch
        )
        seen = sum(seen for seen, _ in pieces)
        return seen, level + 1 if seen else min(lowest for _, lowest in pieces)

    return remove_level


@kernel
def _remove(
    piece: Piece, round_: tuple[int, bool], left: Array, waiting: Array, remover: Remover
) -> tuple[int, int]:
    """Removes a level from a piece of `waiting`. `round_` is the level, and whether threads share it.

    Returns how many bits it cleared, and the others' least support.
    """
    level, shared = round_
    state = State(level, left, shared, remover.stack, piece.stop, level)
    seen, lowest, height, word = 0, NO_SUPPORT, 0, piece.first
    while (word < piece.last or height) and not stopped(piece):
        if not height:
            word, height, more, least = stack_waiting(state, waiting, word, piece.last, _BATCH)
            seen, lowest = seen + more, min(lowest, least)
        height = remove_stored(remover.stored, state, height)
        height = remove_unstored(remover.unstored, state, height)
        height = remove_stars(remover.stars, state, height)
        height = remove_in_blocks(remover.blocks, state, height)
    return seen, lowest
