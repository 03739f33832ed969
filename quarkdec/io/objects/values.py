"""Between Python values and columns."""

from typing import Any

import pandas as pd

from quarkdec.io.pandas_versions import TEXT


def as_column(values: list[Any]) -> pd.Series:
    """Python values as a column in which integers stay integers beside missing ones."""
    column = pd.Series(values, dtype=object)
    kind = pd.api.types.infer_dtype(column)
    if kind == "integer" and column.hasnans:
        return column
    if kind == "string":
        return as_texts(column)
    return column.infer_objects() if kind in ("integer", "floating", "boolean") else column


def as_texts(strings: pd.Series) -> pd.Series:
    try:
        return strings.astype(TEXT)
    except UnicodeEncodeError:  # Arrow cannot hold a lone surrogate
        return strings


def as_names(names: list[Any]) -> pd.Index:
    return pd.Index(as_column(names), tupleize_cols=False)


def python_values(values: pd.Series) -> list[Any]:
    return list(values.astype(object).where(values.notna(), None))
