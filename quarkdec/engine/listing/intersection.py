"""Finds the common entries of two sorted lists of neighbours.

It compares eight with eight, and its caller sorts out the matches, so that little is mispredicted.
"""

from quarkdec.engine.runtime.arrays import gallop
from quarkdec.engine.runtime.compiler import Array, i64, inline, u64
from quarkdec.engine.runtime.intrinsics import common_of_eight, equal_of_eight, lowest_bit

_LOPSIDED = 12  # while one list is this much longer, searching it beats walking it

Span = tuple[int, int]  # a list's first place, and its end


@inline
def compare(node: Array, short: Span, long: Span, steps: Array) -> int:
    """Notes the steps that met a match, and counts them. `steps` needs a row more than the long one has."""
    (i, end_i), (j, end_j), count = short, long, 0
    while i < end_i and end_j - j > _LOPSIDED * (end_i - i):
        j = min(gallop(node, j, end_j, node[u64(i)]), end_j - 1)
        steps[u64(count), 0], steps[u64(count), 1], steps[u64(count), 2] = i, j, 1
        count += node[u64(j)] == node[u64(i)]
        i += 1
    while i < end_i and j < end_j:
        width = min(end_i - i, 8)
        bits = common_of_eight(node, i, j) & (1 << width) - 1
        steps[u64(count), 0], steps[u64(count), 1], steps[u64(count), 2] = i, j, bits
        count += bits != 0
        last_i, last_j = node[u64(i + width - 1)], node[u64(min(j + 8, end_j) - 1)]
        i, j = i + width * (last_i <= last_j), j + 8 * (last_j <= last_i)
    return count


@inline
def step_at(steps: Array, step: int) -> tuple[int, int, int]:
    """Its places in the two lists, and a bit for each match in the short one."""
    return i64(steps[step, 0]), i64(steps[step, 1]), i64(steps[step, 2])


@inline
def lowest_match(node: Array, i: int, j: int, bits: int) -> tuple[int, int]:
    """Its two places. The second may lie past the long list's end, and then it is no match."""
    one = i + lowest_bit(bits)
    return one, j + lowest_bit(equal_of_eight(node, j, node[u64(one)]))
