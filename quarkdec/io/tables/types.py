"""What a column of text holds."""

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.io.pandas_versions import from_arrow
from quarkdec.io.tables import headers

_WHOLE = r"[+-]?(0|[1-9][0-9]*)"
_REAL = rf"({_WHOLE}(\.[0-9]*)?|[+-]?\.[0-9]+)([eE][+-]?[0-9]+)?|[+-]?(?i:inf|infinity)"
_NO_NUMBER = ["na", "nan", "n/a", "#n/a", "null", "none"]


def typed(texts: pa.Array | pa.ChunkedArray, title: str = "weight") -> pd.Series:
    """Numbers if every value is plainly one and no two labels would merge, else text. Empty is missing."""
    if pc.min(pc.binary_length(texts)).as_py() == 0:
        texts = pc.if_else(pc.equal(texts, ""), None, texts)
    numbers = None if _numbers(texts[:100]) is None else _numbers(texts)  # most text fails at once
    if numbers is None or numbers.null_count == len(numbers):
        return from_arrow(texts)
    coded = pa.types.is_floating(numbers.type) and not headers.is_quantity(title) and _are_codes(texts)
    return from_arrow(texts) if coded else series(numbers)


def _are_codes(texts: pa.Array) -> bool:
    """Whether the column has both 1.1 and 1.10, as a numbering of classes does."""
    padded = pc.unique(pc.filter(texts, pc.ends_with(texts, "0")))
    padded = pc.filter(padded, pc.match_substring_regex(padded, r"[.,][0-9]*[1-9]0+$"))
    bare = pc.unique(pc.ascii_rtrim(padded, "0"))
    return len(bare) < len(padded) or (len(bare) > 0 and pc.any(pc.is_in(texts, bare)).as_py())


def _numbers(texts: pa.Array) -> pa.Array | None:
    if not _all_match(texts, _REAL):
        texts = pc.if_else(pc.is_in(pc.ascii_lower(texts), pa.array(_NO_NUMBER)), None, texts)
        texts = pc.replace_substring(texts, "−", "-")
        commas = pc.filter(texts, pc.match_substring(texts, ","))
        if not _all_match(commas, r"[+-]?[1-9][0-9]{0,2},[0-9]{3}"):  # 1,250 could be a thousand or more
            texts = pc.replace_substring(texts, ",", ".")
        if not _all_match(texts, _REAL):
            return None
    try:
        if _all_match(texts[:100], _WHOLE) and _all_match(texts, _WHOLE):
            return pc.ascii_ltrim(texts, "+").cast(pa.int64())
        return texts.cast(pa.float64())
    except pa.ArrowInvalid:  # past 64 bits
        return None


def _all_match(texts: pa.Array, pattern: str) -> bool:
    return bool(pc.all(pc.match_substring_regex(texts, rf"\A(?:{pattern})\z"), min_count=0).as_py())


def series(values: pa.Array | pa.ChunkedArray) -> pd.Series:
    """The values, with integers staying integers when some are missing."""
    nullable = {pa.bool_(): pd.BooleanDtype()}
    if pa.types.is_signed_integer(values.type):
        nullable[values.type] = pd.Int64Dtype()
    if values.null_count and values.type in nullable:
        return values.to_pandas(types_mapper=nullable.get)
    return from_arrow(values)
