"""What a column of text holds: numbers in any spelling, or labels that must stay as they are written."""

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.io.notes import excerpt, listing
from quarkdec.io.pandas_versions import from_arrow
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import NO_NUMBER, PLACEHOLDER

_WHOLE = r"[+-]?(0|[1-9][0-9]*)"
_REAL = rf"({_WHOLE}(\.[0-9]*)?|[+-]?\.[0-9]+)([eE][+-]?[0-9]+)?|[+-]?(?i:inf|infinity)"
_GROUPED = r"[+-]?[1-9][0-9]{{0,2}}([{}][0-9]{{3}})+([{}][0-9]*)?"  # by thousands, and a decimal mark


def matches(texts: pa.Array, pattern: str) -> pa.Array:
    return pc.match_substring_regex(texts, rf"\A(?:{pattern})\z")


def _all_match(texts: pa.Array, pattern: str) -> bool:
    """Most text fails at once."""
    return all(pc.all(matches(part, pattern), min_count=0).as_py() for part in (texts[:100], texts))


def typed(texts: pa.Array, title: str = "weight", notes: list[str] | None = None) -> pd.Series:
    """Numbers if every value is one and no label would change, else text. Empty is missing.

    Among numbers NA is missing too, and so is any other placeholder if there are notes to say so.
    """
    if pc.min(pc.binary_length(texts)).as_py() == 0:
        texts = pc.if_else(pc.equal(texts, ""), None, texts)
    plain, absent, quantity = texts, NO_NUMBER if notes is None else PLACEHOLDER, headers.is_quantity(title)
    if not _all_match(texts, _REAL):
        if not _all_match(texts[:100], rf"[-+−.,0-9eE]+|{_REAL}|{absent}"):
            return from_arrow(texts)
        plain = with_decimal_points(pc.if_else(matches(texts, absent), None, texts))
        signs = pc.any(pc.equal(texts, "-")).as_py() and _all_match(plain, r"\+?[01]")
        if signs or not _all_match(plain, _REAL):
            return from_arrow(texts)
    whole = _all_match(plain, _WHOLE)
    if plain.null_count == len(plain) or (not whole and not quantity and _are_codes(texts)):
        return from_arrow(texts)
    try:
        numbers = pc.ascii_ltrim(plain, "+").cast(pa.int64()) if whole else plain.cast(pa.float64())
    except pa.ArrowInvalid:  # past 64 bits
        return from_arrow(texts)
    if notes is not None and plain.null_count > texts.null_count:
        notes.append(missing_note(pc.filter(texts, plain.is_null()).drop_null(), title))
    return series(numbers)


def missing_note(cells: pa.Array, title: str) -> str:
    words = listing(pc.unique(cells).to_pylist(), 3)
    return f"{words} in {excerpt(title)} counts as missing ({len(cells):,} of its values)"


def with_decimal_points(texts: pa.Array) -> pa.Array:
    """Numbers as Python writes them. The whole column shows whether 1,250 is over a thousand, if any does."""
    texts = pc.replace_substring(texts, "−", "-")
    commas, points = (pc.filter(texts, pc.match_substring(texts, mark)) for mark in ",.")
    decimal_comma = not _all_match(commas, _GROUPED.format(",", "."))
    decimal_point = not (_all_match(points, _GROUPED.format(".", ",")) and _all_match(commas, "[^,]*,[^,]*"))
    if decimal_comma != decimal_point:
        texts = pc.replace_substring(texts, "." if decimal_comma else ",", "")
    return pc.replace_substring(texts, ",", ".") if decimal_comma else texts


def _are_codes(texts: pa.Array) -> bool:
    """Whether the column has both 1.1 and 1.10, or a 4E1 without any decimal, as classes and wells do."""
    if _all_match(texts, rf"[0-9]+([eE][0-9]+)?|{PLACEHOLDER}"):
        return True
    padded = pc.unique(pc.filter(texts, pc.ends_with(texts, "0")))
    padded = pc.filter(padded, matches(padded, r"[^.,]*[.,][0-9]*[1-9]0+"))
    bare = pc.unique(pc.ascii_rtrim(padded, "0"))
    return len(bare) < len(padded) or (len(bare) > 0 and pc.any(pc.is_in(texts, bare)).as_py())


def series(values: pa.Array | pa.ChunkedArray) -> pd.Series:
    """The values, with integers staying integers when some are missing."""
    nullable = {pa.bool_(): pd.BooleanDtype()}
    if pa.types.is_signed_integer(values.type):
        nullable[values.type] = pd.Int64Dtype()
    if values.null_count and values.type in nullable:
        return values.to_pandas(types_mapper=nullable.get)
    return from_arrow(values)
