"""Removes units whose instances are on a cluster, all that wait at once, in one round of messages.

Only the leader knows the units' supports. A worker removes the units from its share just as a local run does,
and answers with what the others have lost. To count that, it starts each from `_FULL`, one above its level:
so a unit is stacked at its first loss.

The answer has a word for each such unit: its id, and in the bits that ids leave free its loss. If that is too
large for them, they are 0 and the loss is the next word.
"""

from collections.abc import Callable

import numpy as np

from quarkdec.engine.peeling.blocks import BlockRows, remove_in_blocks
from quarkdec.engine.peeling.removal import Removal, RemoveLevel, Remover
from quarkdec.engine.peeling.state import State, decrement, lower, new_stack, stack_waiting
from quarkdec.engine.peeling.stored import StoredRows, kill_some
from quarkdec.engine.runtime.budget import LARGEST_COUNT
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads, stopped

_FULL = LARGEST_COUNT


def in_rounds(left: Array, ask: Callable[[Array, int, int], list[Array]], run: Run) -> RemoveLevel:
    """The leader's side. `ask(leaving units, level, bits for a loss)` returns each worker's answer."""
    stack, bits = new_stack(left), min(32 - len(left).bit_length(), run.routes.loss_bits)

    def remove_level(level: int, waiting: Array, _: int) -> tuple[int, int]:
        state = State(level, left, False, stack, run.threads.stop, level)
        height, seen, lowest = _stack_all(state, waiting)
        while height:
            run.threads.end_if_stopped()
            answers = ask(stack[:height], level, bits)
            left[stack[:height]] = -level
            height = 0
            for answer in answers:
                height = _lower_all(answer, bits, state, height)
        return seen, level + 1 if seen else lowest

    return remove_level


class Losses:
    """A worker's side."""

    def __init__(self, removal: Removal, threads: Threads) -> None:
        self._left = left = removal.left  # `_FULL` less a unit's losses in this round; negative once removed
        self._effort = removal.effort * int(left.sum(dtype=np.int64)) // max(len(left), 1)
        self._scratch = [(remover, np.zeros(1, np.int64)) for remover in removal.removers]
        self._answer = np.empty(2 * len(left), np.uint32)
        left[left > 0] = _FULL
        self.after_removing(np.empty(0, np.uint32), 1, threads)  # so that no brief job has to load kernels

    def after_removing(self, leaving: Array, bits: int, threads: Threads) -> Array:
        """The answer: the losses of the units that stay."""
        self._left[leaving] = -1
        work, count = self._effort * len(leaving), 0
        shared = threads.worth(work) > 1
        threads.split(_lose, len(leaving), leaving, shared, self._left, work=work, scratch=self._scratch)
        for remover, height in self._scratch:
            count = _take_losses(remover.stack[: height[0]], self._left, bits, self._answer, count)
            height[0] = 0
        return self._answer[:count]


@kernel
def _stack_all(state: State, waiting: Array) -> tuple[int, int, int]:
    """As `stack_waiting`, for all units."""
    return stack_waiting(state, waiting, 0, len(waiting), len(state.stack))[1:]


@kernel
def _lose(piece: Piece, leaving: Array, shared: bool, left: Array, remover: Remover, height: Array) -> None:
    """Removes a piece of the leaving units. Others that lose an instance are stacked, up to `height[0]`."""
    state = State(_FULL - 1, left, shared, remover.stack, piece.stop, 0)
    _lose_stored(remover.stored, leaving[piece.first : piece.last], state, height, piece)
    _lose_in_blocks(remover.blocks, leaving, state, height)


@inline
def _lose_stored(rows: StoredRows | None, leaving: Array, state: State, height: Array, piece: Piece) -> None:
    if rows is None:
        return
    taking, count = State(state.level, state.left, state.shared, leaving, state.stop, 0), len(leaving)
    while count and not stopped(piece):
        count, members = kill_some(rows, taking, count)
        height[0] = decrement(rows.members[:members], state, height[0])


@inline
def _lose_in_blocks(rows: BlockRows | None, leaving: Array, state: State, height: Array) -> None:
    if rows is None:
        return
    for at, unit in enumerate(leaving):
        state.stack[at] = unit
    height[0] = remove_in_blocks(rows, state, len(leaving))


@kernel
def _take_losses(stack: Array, left: Array, bits: int, answer: Array, count: int) -> int:
    """Appends the stacked units' losses to `answer[:count]` and resets them in `left`. Returns the count."""
    for at, unit in enumerate(stack):
        prefetch(left, stack[u64(min(at + 32, len(stack) - 1))])
        loss, left[unit] = _FULL - left[unit], _FULL
        large = loss >> bits != 0
        answer[u64(count)], answer[u64(count + 1)] = i64(unit) << bits | (0 if large else loss), loss
        count += 1 + large
    return count


@kernel
def _lower_all(answer: Array, bits: int, state: State, height: int) -> int:
    """Takes one worker's losses from their units, stacks those at the level, and returns the height."""
    at = 0
    while at < len(answer):
        prefetch(state.left, i64(answer[u64(min(at + 24, len(answer) - 1))]) >> bits)
        unit, loss = i64(answer[u64(at)]) >> bits, i64(answer[u64(at)]) & (1 << bits) - 1
        if not loss:
            at += 1
            loss = i64(answer[u64(at)])
        at, height = at + 1, lower(unit, loss, state, height)
    return height
