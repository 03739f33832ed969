"""Makes the two sides of a comparison things of one type."""

import re
from typing import Any

import numpy as np
import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.graph.attributes import listed
from quarkdec.graph.columns import Column
from quarkdec.graph.times import LIKE_A_TIME, parsed_times
from quarkdec.io.notes import excerpt
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables.cells import PLACEHOLDER, as_float, is_integer, is_number
from quarkdec.io.tables.values import spell

Sides = tuple[pd.Series, list[Any]]


def with_values(column: Column, values: list[Any], ordered: bool) -> Sides:
    """The values are all numbers or all text. `ordered` is for < and its like."""
    if ordered and column.kind == "rank":
        if values[0] in (categories := column.given.cat.categories):
            return column.in_order(), values
        if column.values.dtype == TEXT:
            raise column.error(f"holds {listed(categories)} in that order, and no {values[0]!r}.")
    return (_with_texts if isinstance(values[0], str) else _with_numbers)(column, values, ordered)


def _with_texts(column: Column, values: list[str], ordered: bool) -> Sides:
    held, dated = column.values, all(map(LIKE_A_TIME.match, values))
    if held.dtype == TEXT and not ordered:
        try:
            return _with_times(column, values) if dated and column.kind == "time" else (held, values)
        except QuarkdecError:
            if held.isin(values).any():  # as it is written
                return held, values
            raise
    if dated or (column.kind == "time" and column.times.dtype.kind == "M"):
        return _with_times(column, values)
    if column.kind == "text":
        return held, values
    if not ordered and all(re.fullmatch(PLACEHOLDER, value) for value in values):
        return held.isna(), [True] * len(values)  # reading made such cells missing
    if not held.count():
        return held, [np.nan] * len(values)
    if not all(map(is_number, values)):
        raise column.error(f"holds numbers, and cannot be compared with {excerpt(values[0])}.")
    return _with_numbers(column, [int(v) if is_integer(v) else as_float(v) for v in values], ordered)


def _with_numbers(column: Column, values: list[Any], ordered: bool) -> Sides:
    held = column.values
    if held.dtype == TEXT and not ordered:  # names and codes may be numbers in part
        numbers = pd.to_numeric(held.astype(object), errors="coerce")
        if numbers.count() and any(abs(value) >= 2**53 for value in values):  # long ids are compared as text
            return held, list(map(spell, values))
        if numbers.count():
            return numbers.mask(held.notna() & numbers.isna(), np.inf), values  # a word equals no number
        if held.str.lower().isin(["true", "false"]).sum() == held.count():
            return (held.str.lower() == "true").astype("Int64").mask(held.isna()), values
    numbers = column.numbers
    if numbers.dtype != "UInt64" and not all(-(2**63) <= value < 2**63 for value in values):
        return numbers.astype(float), list(map(float, values))
    return numbers, values


def _with_times(column: Column, values: list[str]) -> Sides:
    times, kind = [parsed_times(pd.Series([v]), column.subject) for v in values], column.times.dtype.kind
    if any(time.hasnans or time.dtype.kind != kind for time in times):
        example = "a time of day such as '09:30'" if kind == "m" else "a date such as '2013-01-31'"
        raise column.error(f"holds times. Compare it with {example}.")
    return column.times, [time[0] for time in times]


def with_column(left: Column, right: Column, ordered: bool) -> tuple[pd.Series, pd.Series]:
    sides, kinds = (left, right), {left.kind, right.kind}
    texts = left.values.dtype == right.values.dtype == TEXT
    if ordered and "rank" in kinds and (texts or kinds == {"rank"}):
        order = (left if left.kind == "rank" else right).given.dtype
        for side in sides:
            known = side.given.dropna().isin(order.categories).all()
            if not (side.given.dtype == order if side.kind == "rank" else known):
                raise side.error(f"does not share the order {listed(order.categories)}.")
        return left.given.astype(order), right.given.astype(order)
    if texts and kinds != {"time"} and (not ordered or kinds == {"text"}):
        return left.values, right.values
    if not any(side.kind == "time" and side.times.dtype.kind == "M" for side in sides):
        return left.numbers, right.numbers
    if left.times.dtype.kind != right.times.dtype.kind:
        raise left.error(f"cannot be compared with {excerpt(right.name)}: only one of them has dates.")
    return left.times, right.times
