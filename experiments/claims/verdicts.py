"""The rules that turn a printed and a measured value into a verdict."""

import operator
import re
from collections.abc import Iterable
from typing import Any

from experiments import notation

VERDICTS = ("reproduced", "close", "differs", "not run")
_BOUNDS = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}


def judge(printed: str, value: Any, tolerance: float) -> tuple[str, str]:
    """The value in the printed notation, and its verdict.

    A number is reproduced when it rounds to the printed one, and close when it is off by at most `tolerance`
    times the printed one. A range has the worse verdict of its two ends. A bound holds or differs, and so
    does a word.
    """
    if value is None:
        return "none", "differs"
    if bound := re.fullmatch(f"([<>]=?)({notation.NUMBER})", printed):
        holds = _BOUNDS[bound[1]](value, notation.read(bound[2]))
        # A further decimal keeps 44.6% from reading as 45% beside <45%.
        sample = bound[2] if isinstance(value, int) else re.sub(r"^(\d+)\.?(\d*)", r"\1.\g<2>0", bound[2])
        return notation.write(value, sample), "reproduced" if holds else "differs"
    if not re.fullmatch(f"{notation.NUMBER}(-{notation.NUMBER})?", printed):
        word = ("yes" if value else "no") if isinstance(value, bool) else str(value)
        return word, "reproduced" if word == printed else "differs"
    ends, values = printed.split("-"), value if isinstance(value, tuple) else (value,)
    verdicts = [_number(ends[at], values[at], tolerance) for at in (0, -1)]
    return notation.write(value, printed), max(verdicts, key=VERDICTS.index)


def of_all(verdicts: Iterable[str]) -> str:
    """One case refutes a statement, and only all of them confirm it."""
    return max(verdicts, key=("reproduced", "close", "not run", "differs").index)


def _number(printed: str, value: float, tolerance: float) -> str:
    if notation.write(value, printed) == printed:
        return "reproduced"
    wanted = notation.read(printed)
    return "close" if abs(value - wanted) <= tolerance * wanted else "differs"
