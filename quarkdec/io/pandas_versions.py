"""What differs between the versions of pandas."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

VERSION = tuple(map(int, pd.__version__.split(".")[:2]))

# What pandas 3 calls "str": held by Arrow, with NaN for a missing value. To pandas 2, "str" means objects.
TEXT = pd.StringDtype("pyarrow", na_value=np.nan) if VERSION >= (2, 3) else pd.StringDtype("pyarrow_numpy")


def from_arrow(values: pa.Array | pa.ChunkedArray) -> pd.Series:
    if pa.types.is_string(values.type) or pa.types.is_large_string(values.type):
        values = values.cast(pa.large_string())
    return values.to_pandas(types_mapper={pa.large_string(): TEXT}.get)


def detached(table: Any) -> Any:
    """A copy whose changes stay in it. pandas 3 copies a column only once it is changed."""
    return table.copy(deep=VERSION < (3, 0))
