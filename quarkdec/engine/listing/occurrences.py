"""Decides whether a motif occurs on some edges, without listing occurrences.

Taking the earliest possible event for each link in turn gives the occurrence that ends first. If that is
longer than the window, none can begin before its end less the window, and the search starts again from there.
The same with time running backward gives the occurrence that begins last.
"""

import numpy as np

from quarkdec.engine.listing.placement import MOST_LINKS, Placement
from quarkdec.engine.prepare.timing import Lists, Timing
from quarkdec.engine.problem import DIRECTED, HEAD, RANK, STREAM, TAIL
from quarkdec.engine.runtime.compiler import Array, inline, u64

NEVER = 1 << 62  # later than any event
FORWARD, BACKWARD = 1, -1
BEGIN, END, AT, STOP, ORDER = range(5)  # the columns of the cursors


def new_cursors() -> Array:
    return np.zeros((MOST_LINKS, 5), np.int64)


@inline
def open_lists(timing: Timing, placed: Placement, mapping: int) -> int:
    """Finds each link's events. Returns the number of links, or 0 if one has none or a node does not fit."""
    (_, members, image, fits, links), cursors = timing.mappings, placed.cursors
    member, count = members[mapping], 0
    for position in range(image.shape[1] if fits.shape[2] > 1 else 0):
        if not fits[member, position, timing.classes[placed.node[placed.step[image[mapping, position]]]]]:
            return 0
    while count < links.shape[1] and links[member, count, TAIL] >= 0:
        tail = placed.step[image[mapping, links[member, count, TAIL]]]
        head = placed.step[image[mapping, links[member, count, HEAD]]]
        back = links[member, count, DIRECTED] & (placed.node[tail] > placed.node[head])
        stream, arc = links[member, count, STREAM], 2 * placed.edge[tail, head] + back
        begin, end = timing.lists.start[stream, arc], timing.lists.start[stream, arc + 1]
        if begin == end:
            return 0
        cursors[count, BEGIN], cursors[count, END] = begin, end
        cursors[count, ORDER] = links[member, count, RANK]
        count += 1
    return count


@inline
def soonest(lists: Lists, cursors: Array, links: int, low: int, sign: int) -> tuple[int, int]:
    """The first and last time of the occurrence that ends first, of those from `low` on; or NEVER twice.

    All three times are multiplied by `sign`.
    """
    for link in range(links):
        begin, end = cursors[link, BEGIN], cursors[link, END]
        cursors[link, AT], cursors[link, STOP] = (begin, end) if sign == FORWARD else (end - 1, begin - 1)
    while True:
        first, last, ordered, bound, order = NEVER, low, low - 1, low, 0
        for turn in range(links):
            link = turn if sign == FORWARD else links - 1 - turn
            if cursors[link, ORDER] != order:
                order = cursors[link, ORDER]
                bound = ordered + 1 if order else low
            at = cursors[link, AT] = skip(lists.time, cursors[link, AT], cursors[link, STOP], bound, sign)
            if at == cursors[link, STOP]:
                return NEVER, NEVER
            time = sign * lists.time[u64(at)]
            first, last, ordered = min(first, time), max(last, time), max(ordered, time) if order else ordered
            if last - first > lists.window:
                break
        if last - first <= lists.window:
            return first, last
        low = last - lists.window


@inline
def skip(time: Array, at: int, stop: int, bound: int, sign: int) -> int:
    """The first place from `at` towards `stop` whose time, multiplied by `sign`, is not below the bound."""
    stride = 1
    while at != stop and sign * time[u64(at)] < bound:
        ahead = at + sign * stride
        if sign * (stop - ahead) > 0 and sign * time[u64(ahead)] < bound:
            at, stride = ahead, 2 * stride
        else:
            at, stride = at + sign, (stride >> 2) + 1
    return at


@inline
def occurring(timing: Timing, placed: Placement) -> int:
    """A mapping by which the motif occurs here, or -1.

    With a precedence, it is of the first member that occurs, and has the occurrence that ends first.
    """
    (start, member, _, _, _), best, end = timing.mappings, -1, NEVER
    for mapping in range(start[placed.template], start[placed.template + 1]):
        if best >= 0 and (not len(timing.precedence) or member[mapping] != member[best]):
            break
        links = open_lists(timing, placed, mapping)
        last = soonest(timing.lists, placed.cursors, links, 0, FORWARD)[1] if links else NEVER
        if last < end or (last == end < NEVER and _precedes(timing, placed, mapping, best)):
            best, end = mapping, last
    return best


@inline
def _precedes(timing: Timing, placed: Placement, one: int, other: int) -> bool:
    image = timing.mappings.image
    for position in range(image.shape[1]):
        a, b = (
            placed.node[placed.step[image[one, position]]],
            placed.node[placed.step[image[other, position]]],
        )
        if a != b:
            return timing.precedence[a] < timing.precedence[b]
    return False


@inline
def widen(timing: Timing, placed: Placement, spans: Array, quark: int) -> None:
    """Lowers the quark's first time, and its negated last one, to take in every occurrence here."""
    lists, start, cursors = timing.lists, timing.mappings.start, placed.cursors
    for mapping in range(start[placed.template], start[placed.template + 1]):
        links = open_lists(timing, placed, mapping)
        for end in range(2 if links else 0):
            sign, least, most = BACKWARD if end else FORWARD, NEVER, -NEVER
            for link in range(links):
                time = sign * lists.time[u64(cursors[link, END] - 1 if end else cursors[link, BEGIN])]
                least, most = min(least, time), max(most, time)
            low = max(least, most - lists.window)
            if low < spans[end, quark]:  # which is seldom, once a few instances are in
                spans[end, quark] = min(spans[end, quark], soonest(lists, cursors, links, low, sign)[0])
