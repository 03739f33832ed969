"""Works out a condition for every node, row or arc. As in SQL, a missing value makes a comparison unknown."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial, reduce
from typing import NamedTuple

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph.attributes import find_name
from quarkdec.graph.columns import Column
from quarkdec.graph.comparing import with_column, with_values
from quarkdec.io import Network
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables.values import spell
from quarkdec.motifs.conditions import Condition, Term

_OPERATORS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_AGGREGATES = {"avg": "mean", "distinct": "nunique"}


class Truth(NamedTuple):
    """What is neither is unknown."""

    true: Array
    false: Array


@dataclass(frozen=True)
class Scope:
    """The columns that a condition can name."""

    kind: str  # node or edge
    columns: Mapping[str, Callable[[], pd.Series]]
    subject: str  # for messages
    notes: list[str]  # receives what was taken for missing, and any doubt
    groups: Array | None = None  # each row's arc, numbered without gaps

    @classmethod
    def of_nodes(cls, network: Network, subject: str, notes: list[str]) -> "Scope":
        columns = {name: partial(pd.Series, values) for name, values in network.node_attributes.items()}
        return cls("node", {"name": lambda: pd.Series(network.names), **columns}, subject, notes)

    @classmethod
    def of_rows(
        cls, network: Network, subject: str, notes: list[str], groups: Array | None = None
    ) -> "Scope":
        ends = (
            lambda: pd.Series(network.names[network.source]),
            lambda: pd.Series(network.names[network.target]),
        )
        names = dict(zip(("source", "target", *network.end_titles), ends * 2, strict=False))
        columns = {name: partial(pd.Series, values) for name, values in network.edge_attributes.items()}
        return cls("edge", names | columns, subject, notes, groups)

    def holds(self, condition: Condition) -> Truth:
        return self._truth(condition.term)

    def _truth(self, term: Term) -> Truth:
        kind, symbol, operands = term
        if kind in ("and", "or"):
            true, false = zip(*map(self._truth, operands), strict=True)
            every, some = np.logical_and, np.logical_or
            return (
                Truth(reduce(every, true), reduce(some, false))
                if kind == "and"
                else Truth(reduce(some, true), reduce(every, false))
            )
        if kind == "not":
            return Truth(*self._truth(operands[0])[::-1])
        left, ordered = self._column(operands[0]), symbol not in ("=", "!=")
        if kind == "null":
            known = left.values.notna().to_numpy()
            return Truth(~known, known)
        if kind == "true":
            words = left.values.astype(object).map(spell).astype(TEXT).str.lower()
            if not words.isin(["true", "false", "0", "1", ""]).all():
                raise left.error("is not true or false. Compare it with a value.")
            met, known = words.isin(["true", "1"]), left.values.notna()
        elif kind == "in":
            met = known = pd.Series(False, left.values.index)
            for texts in (True, False):
                if values := [v.value for v in operands[1:] if isinstance(v.value, str) == texts]:
                    column, values = with_values(left, values, ordered=False)
                    met, known = met | column.isin(values), known | column.notna()
        elif operands[1].kind == "value":
            column, (value,) = with_values(left, [operands[1].value], ordered)
            met = _OPERATORS[str(symbol)](column, value).astype("boolean").fillna(symbol == "!=")
            known = column.notna()
        else:
            right = self._column(operands[1], " If it is text, put it in quotes.")
            first, second = with_column(left, right, ordered)
            met, known = _OPERATORS[str(symbol)](first, second), first.notna() & second.notna()
        flags, known = met.to_numpy(bool, na_value=False), known.to_numpy()
        return Truth(flags & known, ~flags & known)

    def _column(self, term: Term, advice: str = "") -> Column:
        if term.kind == "column":
            name = find_name(list(self.columns), str(term.value), self.kind, self.subject, advice)
            return Column(self.columns[name]().reset_index(drop=True), name, self.subject, self.notes)
        if term.value == "rows":
            assert self.groups is not None
            return Column(pd.Series(np.bincount(self.groups)), "count(*)", self.subject, self.notes)
        inner, function = self._column(term.operands[0]), _AGGREGATES.get(str(term.value), str(term.value))
        if term.kind == "abs":
            return inner.like(inner.numbers.abs())
        if term.kind == "year":
            if (times := inner.times).dtype.kind != "M":
                raise inner.error("holds no dates, so it has no year.")
            return inner.like(times.dt.year)
        if function == "sum":
            return inner.like(_sums(inner.numbers, self.groups))
        if function in ("min", "max"):
            return inner.like(inner.in_order().groupby(self.groups).agg(function))
        values = inner.numbers if function == "mean" else inner.values
        return inner.like(values.groupby(self.groups).agg(function))


def _sums(numbers: pd.Series, groups: Array | None) -> pd.Series:
    """Integers that would wrap at 64 bits are added as floating-point numbers."""
    wraps = numbers.dtype.kind in "iu" and numbers.astype(float).abs().groupby(groups).sum().max() > 9e18
    return (numbers.astype(float) if wraps else numbers).groupby(groups).sum(min_count=1)
