"""Which row wins when the rows of one arc disagree on its label."""

from typing import Any

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph.attributes import edge_values
from quarkdec.io import Network
from quarkdec.io.pandas_versions import TEXT, iso_times


def row_precedence(network: Network, repeats: str | None, time: Any) -> Array | None:
    """The rows, those that win among repeats first; None if the user made no choice."""
    if repeats not in (None, "first", "last"):
        raise QuarkdecError(f"--repeats is first or last, not {repeats!r}.")
    if time is not None:
        order = _as_times(edge_values(network, time, "--time")).argsort(kind="stable").to_numpy()
    elif repeats is not None:
        order = np.arange(len(network.source))
    else:
        return None
    return order if repeats == "first" else order[::-1]


def _year_first(texts: pd.Series) -> pd.Series:
    """Turns dates like 25/02/2021 round, if a number over 12 shows where the day stands."""
    parts = texts.str.extract(r"^(\d{1,2})[./-](\d{1,2})[./-](\d{4})($|[ T].*)")
    if parts[0].isna().all():
        return texts
    day = [place for place in (0, 1) if (pd.to_numeric(parts[place].astype(object)) > 12).any()]
    if len(day) != 1:
        row = int(parts[0].notna().argmax())
        raise QuarkdecError(
            f"--time cannot tell the day from the month: edge {row + 1:,} has {texts.iloc[row]!r}. "
            "Write dates like 2021-04-19."
        )
    turned = parts[2] + "-" + parts[1 - day[0]].str.zfill(2) + "-" + parts[day[0]].str.zfill(2) + parts[3]
    return texts.mask(parts[0].notna(), turned)


def _as_times(values: pd.Series) -> pd.Series:
    times = values
    if values.dtype.kind not in "iufmM":
        times = pd.to_numeric(values.astype(object), errors="coerce")
        if times.hasnans:
            times = iso_times(values.astype(TEXT))
        if times.hasnans:
            times = iso_times(_year_first(values.astype(TEXT)))
    if times.hasnans:
        row = int((values if values.hasnans else times).isna().argmax())
        raise QuarkdecError(
            f"--time needs a number or a date such as 2021-04-19 in every row, but edge {row + 1:,} has "
            f"{values.iloc[[row]].tolist()[0]!r}. Convert the column, or use --repeats."
        )
    return times
