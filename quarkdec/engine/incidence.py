"""The instances at each unit."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quarkdec.engine.arrays import counters
from quarkdec.engine.budget import check_degrees
from quarkdec.engine.jit import Array, inline, kernel, u64
from quarkdec.engine.team import Team

NARROW = 2**32  # entries, below which offsets and ids take 32 bits
_MOST_READERS = 8


class Incidence(NamedTuple):
    """Unit u is in the rows instance[start[u]:start[u + 1]] of `table`."""

    table: Array
    start: Array
    instance: Array


def index(table: Array, units: int, team: Team) -> tuple[Incidence, Array]:
    """The incidence, and each unit's number of instances."""
    team.report("indexing instances")
    degree = count_units(table, units, team)
    kind = np.uint32 if table.size < NARROW else np.int64
    start, instance = np.empty(units + 1, kind), np.empty(table.size, kind)
    _offsets(degree, start)
    _by_unit_range(_fill, table, units, team, start[1:], instance)
    return Incidence(table, start, instance), degree


def count_units(table: Array, units: int, team: Team) -> Array:
    degree = counters(units, np.int32)
    _by_unit_range(_count, table, units, team, degree)
    check_degrees(degree, table.size)
    return degree


def _by_unit_range(
    visit: Callable[..., None], table: Array, units: int, team: Team, *arguments: Array
) -> None:
    """Each thread reads all rows and writes for its own range of units, which needs no atomic updates."""
    threads = min(team.sharers(table.size // 4), _MOST_READERS)
    sample = np.sort(table[:: len(table) // 500 + 1], axis=None)
    owned = [0, *(int(sample[len(sample) * part // threads]) for part in range(1, threads)), units]
    team.share(
        lambda p, _: team.sweep(visit, len(table), table, *owned[p : p + 2], *arguments), threads, threads
    )


@inline
def _count_rows(
    first: int, last: int, table: Array, arity: int, lowest: int, span: int, degree: Array
) -> None:
    for row in range(u64(first), u64(last)):
        for slot in range(arity):
            if u64(table[row, slot] - lowest) < span:
                degree[table[row, slot]] += 1


@kernel
def _count(first: int, last: int, table: Array, lowest: int, beyond: int, degree: Array) -> None:
    if table.shape[1] == 3:  # a loop of known length compiles to far less
        _count_rows(first, last, table, 3, lowest, u64(beyond - lowest), degree)
    else:
        _count_rows(first, last, table, table.shape[1], lowest, u64(beyond - lowest), degree)


@kernel
def _offsets(degree: Array, start: Array) -> None:
    """Shifted by one place: filling moves each to the end of its unit, which is the start of the next."""
    total = start[0] = 0
    for unit in range(len(degree)):
        start[unit + 1] = total
        total += degree[unit]


@inline
def _fill_rows(
    first: int, last: int, table: Array, arity: int, lowest: int, span: int, cursor: Array, instance: Array
) -> None:
    for row in range(u64(first), u64(last)):
        for slot in range(arity):
            unit = table[row, slot]
            if u64(unit - lowest) < span:
                place = cursor[unit]
                instance[place], cursor[unit] = row, place + 1


@kernel
def _fill(
    first: int, last: int, table: Array, lowest: int, beyond: int, cursor: Array, instance: Array
) -> None:
    if table.shape[1] == 3:
        _fill_rows(first, last, table, 3, lowest, u64(beyond - lowest), cursor, instance)
    else:
        _fill_rows(first, last, table, table.shape[1], lowest, u64(beyond - lowest), cursor, instance)
