"""What an arc gets when its rows disagree on its label."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph.columns import Column
from quarkdec.options.analysis import REPEAT_RULES


class Rule(NamedTuple):
    """Without a name, rows must agree."""

    name: str | None = None
    order: Array | None = None  # the rows, so that an arc's last one wins


def rule_of(repeats: Any, times: Column | None, rows: int) -> Rule:
    if repeats not in (None, *REPEAT_RULES):
        raise QuarkdecError(f"--repeats is first, last or majority, not {repeats!r}.")
    if repeats == "majority" and times is not None:
        raise QuarkdecError("--time orders rows, and --repeats=majority counts them. Give one of the two.")
    if times is None and repeats in (None, "majority"):
        return Rule(repeats)
    order = np.arange(rows) if times is None else _in_order(times).argsort(kind="stable").to_numpy()
    return Rule(repeats or "last", order[::-1] if repeats == "first" else order)


def settle(arcs: Array, count: int, given: Array, rule: Rule) -> tuple[Array, Array]:
    """Each of so many arcs' label as a code, from those of its rows, and whether they disagree.

    -1 is no label. Self-loops have the arc `count`.
    """
    codes, conflicting = np.full(count + 1, -1, given.dtype), np.zeros(count + 1, bool)
    order = slice(None) if rule.order is None else rule.order
    codes[arcs[order]] = given[order]  # the last one stays
    conflicting[arcs[codes[arcs] != given]] = True
    conflicting[count] = False
    if rule.name == "majority" and conflicting.any():
        voting = conflicting[arcs] & (given >= 0)
        votes = (
            pd.DataFrame({"arc": arcs[voting], "code": given[voting]})
            .value_counts()
            .reset_index(name="votes")
        )
        best = votes[votes["votes"] == votes.groupby("arc")["votes"].transform("max")]
        winners = best.drop_duplicates("arc", keep=False)
        codes[conflicting] = -1
        codes[winners["arc"].to_numpy()] = winners["code"].to_numpy()
    return codes[:count], conflicting


def _in_order(times: Column) -> pd.Series:
    values = times.in_order_of_time()
    if values.hasnans:
        row = int(values.isna().argmax())
        raise QuarkdecError(
            f"--time needs a number or a date such as 2021-04-19 in every row, but edge {row + 1:,} has "
            f"{times.given.iloc[[row]].tolist()[0]!r}. Remove such rows with --where, or use --repeats."
        )
    if times.kind == "number":
        times.unix_unit(strict=False)  # it warns of a row in another unit
    return values
