"""Columns of dates and times, as people write them."""

import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.io.pandas_versions import TEXT, iso_times


def parsed_times(values: pd.Series, subject: str) -> pd.Series:
    """Times in UTC, and NaT for whatever is none."""
    texts = values.astype(TEXT).reset_index(drop=True)
    if not len(texts):
        return pd.Series([], dtype="datetime64[us, UTC]")
    times = iso_times(texts)
    return iso_times(_year_first(texts, subject)) if times.count() < texts.count() else times


def _year_first(texts: pd.Series, subject: str) -> pd.Series:
    """Turns dates like 25/02/2021 round, if a number over 12 shows where the day stands."""
    parts = texts.str.extract(r"^(\d{1,2})[./-](\d{1,2})[./-](\d{4})($|[ T].*)")
    if parts[0].isna().all():
        return texts
    day = [place for place in (0, 1) if (pd.to_numeric(parts[place].astype(object)) > 12).any()]
    if len(day) != 1:
        row = int(parts[0].notna().argmax())
        raise QuarkdecError(
            f"{subject} cannot tell the day from the month: row {row + 1:,} has {texts.iloc[row]!r}. "
            "Write dates like 2021-04-19."
        )
    turned = parts[2] + "-" + parts[1 - day[0]].str.zfill(2) + "-" + parts[day[0]].str.zfill(2) + parts[3]
    return texts.mask(parts[0].notna(), turned)
