"""What a cell's text is, and what a row or column of cells could be."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

Cells = Sequence[str]
UNIT = "^[$€£¥] ?| ?[%$€£¥]$"
NO_NUMBER = r"(?i)-?nan|na|n/a|#n/a|null|none"
PLACEHOLDER = rf"{NO_NUMBER}|n[./]?[ad]\.?|<na>|nat|\\n|nil|missing|#(div/0|num|value)!|[?.–—]|--?"
NO_EDGE = rf"{NO_NUMBER}|({UNIT})?[+−-]?(0+[.,]?0*|[.,]0+)(e[+-]?[0-9]+)?({UNIT})?|f|false|no?|absent|"
_GAP = re.compile(f"{PLACEHOLDER}|{NO_EDGE.removeprefix(NO_NUMBER)}")
_MARK = re.compile(r"(?i)[+−x*#∞]|t|true|y|yes|present|[+-]?inf(inity)?")
_INTEGER = re.compile(r"[+-]?[0-9]+")
_NUMBER = re.compile(r"[+−-]?([0-9]++([.,][0-9]*+)?|[.,][0-9]++)([eE][+-]?[0-9]++)?")
_DATE = re.compile(
    r"([0-9]{4}([-/.])[0-9]{1,2}\2[0-9]{1,2}|[0-9]{1,2}([-/.])[0-9]{1,2}\3[0-9]{4})([ T].*)?"
    r"|[0-9]{1,2}:[0-9]{2}(:[0-9.]+)?"
)


def is_integer(cell: str) -> bool:
    return _INTEGER.fullmatch(cell) is not None


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def as_float(number: str) -> float:
    return float(number.replace(",", ".").replace("−", "-"))


@lru_cache(1 << 12)
def is_fraction(cell: str) -> bool:
    """Whether it is a number that no id is. NumPy writes the id 7 as 7.000e+00."""
    return is_number(cell) and not as_float(cell).is_integer()


def is_date(cell: str) -> bool:
    return _DATE.fullmatch(cell) is not None


@lru_cache(1 << 12)
def is_gap(cell: str) -> bool:
    return _GAP.fullmatch(cell) is not None


@lru_cache(1 << 12)
def is_value(cell: str) -> bool:
    """Whether it could stand in a matrix."""
    return is_number(cell) or is_gap(cell) or bool(_MARK.fullmatch(cell)) or is_number(re.sub(UNIT, "", cell))


def all_values(cells: Cells) -> bool:
    return all(map(is_value, set(cells)))


def are_words(cells: Cells) -> bool:
    return 2 * sum(not (is_value(cell) or is_date(cell)) for cell in cells) > len(cells)


def are_ids(cells: Iterable[str]) -> bool:
    return all(is_number(cell) and not is_fraction(cell) for cell in cells)


def counts_up(labels: Cells) -> bool:
    """Whether the fields number rows from 0 or 1, even if only one row in so many is there."""
    if not (labels and labels[0] in ("0", "1") and all(map(re.compile("[0-9]{1,18}").fullmatch, labels))):
        return False
    steps = {int(after) - int(before) for before, after in pairwise(labels)}
    return steps <= {1} or (len(steps) == 1 and len(labels) > 1000 and min(steps) > 0)


def columns_of(rows: Iterable[list[str]], width: int) -> list[Cells]:
    """So many columns, in which a short row has empty cells."""
    return list(zip(*((fields + [""] * width)[:width] for fields in rows), strict=True))


def shared(first: Iterable[str], second: Iterable[str]) -> float:
    """How much of the second column also occurs in the first, as the two ends of edges do."""
    right = set(second) - {""}
    return len(right.intersection(first)) / max(len(right), 1)
