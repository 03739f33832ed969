"""Rows as events: their times as whole numbers of ticks, and the window in the same ticks."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from fractions import Fraction
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.arrays import NONE
from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph.columns import EPOCHS, Column
from quarkdec.graph.selection import Kept
from quarkdec.motifs import Condition, Need

_UNITS: dict[str, Fraction | int] = {
    "ms": Fraction(1, 1000),
    "s": 1,
    "m": 60,
    "min": 60,
    "h": 3600,
    "d": 86400,
    "w": 604800,
}
_SPAN = re.compile(
    rf"\s*((?:\d{{1,30}}\.?\d*|\.\d+)(?:[eE][+-]?\d{{1,3}})?)\s*({'|'.join(_UNITS)}|[HDW])?\s*"
)
_UNIT_NAMES = {"s": "seconds", "ms": "milliseconds", "us": "microseconds", "ns": "nanoseconds"}
MOST_TICKS = 2**61  # from the first event to the last


class Span(NamedTuple):
    """A window as the user gave it."""

    length: Fraction
    in_seconds: bool  # or else in the column's own unit
    text: str

    @classmethod
    def of(cls, window: Any) -> "Span | None":
        if window is None:
            return None
        if isinstance(window, timedelta | np.timedelta64):
            with suppress(ValueError):  # a month or a year has no one length
                window = f"{pd.Timedelta(window) / pd.Timedelta(seconds=1):.15g}s"
        if not isinstance(window, str | Real) or not (found := _SPAN.fullmatch(str(window))):
            raise QuarkdecError(
                "--window is a span such as 90s, 5m, 2h, 1d or 1w, or a number of 0 or more in the unit of "
                f"the times, not {window!r}."
            )
        return cls(Fraction(found[1]) * _UNITS[(found[2] or "s").lower()], bool(found[2]), found[0].strip())


class Events(NamedTuple):
    """An entry for each row."""

    ticks: Array  # from 0
    window: int
    times: pd.Series | None  # as users see them
    arcs: Array = np.empty(0, np.uint32)  # NONE for a self-loop
    labels: pd.Categorical | None = None
    passes: Mapping[Condition, Array] = {}

    @property
    def nbytes(self) -> int:
        arrays = self.ticks, self.times, self.arcs, self.labels, *self.passes.values()
        return sum(array.nbytes for array in arrays if array is not None)

    def meeting(self, need: Need | None) -> Array | None:
        """Which rows can stand for a link. None if all can."""
        if need is None:
            return None
        met = self.passes[need.condition] if need.condition else np.ones(len(self.ticks), bool)
        return met & self.labels.isin(need.labels) if self.labels is not None and need.labels else met

    def take(self, rows: Array) -> "Events":
        times = None if self.times is None else self.times.iloc[rows].reset_index(drop=True)
        labels = None if self.labels is None else self.labels[rows]
        passes = {condition: passed[rows] for condition, passed in self.passes.items()}
        return Events(self.ticks[rows], self.window, times, self.arcs[rows], labels, passes)

    def times_at(self, ticks: Array) -> Any:
        """The time of a row that has each of these ticks."""
        assert self.times is not None
        rows = np.flatnonzero(pd.Index(self.ticks, copy=False).isin(ticks) & (self.arcs != NONE))
        distinct, first = np.unique(self.ticks[rows], return_index=True)
        return self.times.array.take(rows[first][distinct.searchsorted(ticks)])


def read_events(column: Column, span: Span | None, loops: Array, kept: Kept) -> Events:
    """The column's notes get the unit of Unix times."""
    times = column.in_order_of_time()
    if (missing := times.isna().to_numpy() & ~loops).any():
        row = int(missing.argmax())
        raise column.error(
            f"has no time in row {kept.input_rows(row) + 1:,}. Remove such "
            f"rows with --where '{column.spelled} IS NOT NULL'."
        )
    per_second = None
    if column.kind == "number" and span and span.length and column.is_compact:
        times = column.times
    elif column.kind == "number" and span and span.in_seconds and len(times):
        per_second = _per_second(column)
    elif column.kind == "number":
        column.unix_unit(strict=False)  # it warns of a row in another unit
    known = times[~loops]
    if times.dtype.kind in "mM":
        if span and span.length and not span.in_seconds and len(known):
            what = "dates" if times.dtype.kind == "M" else "times of day or durations"
            raise column.error(f"holds {what}, so the window needs a unit: s, m, h, d or w, as in 90s.")
        values, scale = known.array.asi8, Fraction(EPOCHS[known.array.unit])
    elif column.kind == "rank":
        if span and span.in_seconds:
            raise column.error("holds ordered categories. Give the window as a number of them.")
        values, scale = known.cat.codes.to_numpy(np.int64), Fraction(1)
    else:
        values, scale = _in_ticks(known, column)
        scale *= per_second or 1
    low, high = (int(values.min()), int(values.max())) if len(values) else (0, 0)
    if high - low >= MOST_TICKS:
        if times.dtype.kind not in "mM":
            raise column.error("has times that lie too far apart. Divide them by 1,000.")
        values, scale, low, high = values // 1000, scale / 1000, low // 1000, high // 1000
    ticks = np.zeros(len(times), np.int64)
    ticks[~loops] = values - values.dtype.type(low)
    return Events(
        ticks, high - low if span is None else min(math.floor(span.length * scale), high - low), times
    )


def _per_second(column: Column) -> int:
    """For Unix times."""
    if (unit := column.unix_unit(strict=True)) is None:
        raise column.error(
            f"holds numbers up to {column.numbers.abs().max():g}, which are no Unix times, so their unit "
            "is not known. Give the window as a bare number in that unit, such as --window=300."
        )
    column.notes.append(f"the times are Unix {_UNIT_NAMES[unit]}")
    return EPOCHS[unit]


def unix_unit_in(read: str) -> str | None:
    """The unit of Unix times, if a summary's account of the input names one."""
    return next((unit for unit, name in _UNIT_NAMES.items() if f"the times are Unix {name}" in read), None)


def _in_ticks(numbers: pd.Series, column: Column) -> tuple[Array, Fraction]:
    """Whole numbers, and how many make 1. Decimals are kept to 15 digits, so that 0.4 - 0.1 is 0.3."""
    if numbers.dtype.kind in "iu":
        return numbers.to_numpy(np.uint64 if numbers.dtype.kind == "u" else np.int64), Fraction(1)
    values = numbers.to_numpy(float)
    if not np.isfinite(largest := np.abs(values).max(initial=0)):
        raise column.error(
            f"has an infinite time. Remove such rows with --where 'abs({column.spelled}) < 1e308'."
        )
    whole = largest < 2**63 and (values == np.rint(values)).all()
    power = 0 if whole else min(math.floor(math.log10(2**52) - math.log10(largest)), 300)
    return np.rint(values * 10.0**power).astype(np.int64), Fraction(10) ** power
