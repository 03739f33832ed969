"""Dates and times of day as people and programs write them. pandas parses each distinct part once."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from zoneinfo import ZoneInfo

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.errors import QuarkdecError
from quarkdec.io.pandas_versions import TEXT, from_arrow

_MONTH = (
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember|t)?"
    "|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
)
_CLOCK = r"\d{1,2}(?::\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\b\.?)?|\s*[ap]\.?m\b\.?)"
_ZONE = r"(?:gmt|utc)?[+-]\d\d?(?::?\d\d)?|[a-z]+/[a-z_/-]+|(?:z|utc|[a-z]{1,4}t)\b"
# A clock neither follows a month's letters nor has a fourth number, so in 13APR21:10:00:00 the year is 21.
_PARTS = (
    rf"(?i)^(?P<before>(?:.*?(?:[^\da-z]|[^a-z]t))??|t)(?P<clock>{_CLOCK})\s*(?P<zone>{_ZONE})?"
    r"(?:\s*\([^)]*\))?(?P<after>(?::?[^:\d].*)?)$"
)
LIKE_A_TIME = re.compile(
    rf"(?i)\d+[-/.]\d\d?[-/.]\d+\b(?![.,])|\d{{4}}[-/]\d\d$|\d{{8}}T\d|(.*\D)?{_CLOCK}"
    rf"|(\w+,? )?(\d+\w{{0,2}}\W*)?({_MONTH})\W*\d+(\w{{0,2}}\W+\d+|\d\d|(?<=\W\d\d)$)"
)
_FILLER = r"(?<![a-z])((mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|of|at|t)(?![a-z])"
_PLAIN = ("%Y %m %d", "%Y%m%d", "%Y %m", "%m %Y", "%d %b %Y", "%b %d %Y", "%Y %b %d", "%b %Y", "%Y %b")
_PLAIN_SHORT = ("%d %b %y", "%b %d %y")
_ORDERS = (("%d %m %Y", "%d %m %y"), ("%m %d %Y", "%m %d %y"), ("%y %m %d",))
# Hours from UTC, with CST as in e-mail and BST as in Britain. IST has no usual meaning.
_OFFSETS = {"": 0, "Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2}
_OFFSETS |= {"EET": 2, "EEST": 3, "HKT": 8, "SGT": 8, "JST": 9, "KST": 9, "AEST": 10, "AEDT": 11, "NZST": 12}
_OFFSETS |= {
    "NZDT": 13,
    "EDT": -4,
    "EST": -5,
    "CDT": -5,
    "CST": -6,
    "MDT": -6,
    "MST": -7,
    "PDT": -7,
    "PST": -8,
}


def parsed_times(texts: pd.Series, subject: str) -> pd.Series:
    """Times in UTC, or durations since midnight if none has a date. NaT stands for whatever is neither."""
    texts = texts.astype(TEXT).reset_index(drop=True)
    times = _iso(texts)
    if not len(rest := texts[times.isna()].dropna()):
        return times
    others = _any_form(rest, subject)
    if others.dtype.kind == "m":
        return times if times.count() else others.reindex(texts.index)
    return (
        times.where(times.notna(), others.reindex(texts.index))
        if times.count()
        else others.reindex(texts.index)
    )


def _iso(texts: pd.Series) -> pd.Series:
    # Parsed together, pandas 2 would give a time without an offset that of the row before.
    has_offset = texts.str.contains(r"\d[T ].*[Z+-]", na=False)
    parts = [part for part in (texts[has_offset], texts[~has_offset]) if len(part)] or [texts]
    times = [pd.to_datetime(part, format="ISO8601", errors="coerce", utc=True) for part in parts]
    return pd.concat(times).sort_index()


def _any_form(column: pd.Series, subject: str) -> pd.Series:
    """A date, a time of day and a zone, of which the date may stand on either side."""
    spaced = column.reset_index(drop=True).str.replace("[\u00a0\u202f]", " ", regex=True)
    parts = pc.extract_regex(pa.array(spaced), _PARTS)
    before, clock, zone, after = (from_arrow(pc.struct_field(parts, at)) for at in range(4))
    days = (before + " " + after).fillna(spaced)
    since_midnight = _once_each(clock.fillna("0:00"), _clocks)
    if clock.count() and not days[clock.notna()].str.strip().any():
        return since_midnight.where(clock.notna() & (zone == "")).set_axis(column.index)
    local = _once_each(days.fillna(""), lambda distinct: _days(distinct, column, subject)) + since_midnight
    for name, rows in local.groupby(zone.fillna("")):
        local[rows.index] = _in_utc(rows, str(name))
    return local.dt.tz_localize("UTC").set_axis(column.index)


def _once_each(texts: pd.Series, parse: Callable[[pd.Series], pd.Series]) -> pd.Series:
    codes, distinct = pd.factorize(texts)
    return parse(pd.Series(distinct)).take(codes).reset_index(drop=True)


def _first_fit(texts: pd.Series, formats: Sequence[str]) -> pd.Series:
    times = pd.Series(pd.NaT, texts.index, "datetime64[us]")
    for form in formats:
        left = times.isna()
        times[left] = pd.to_datetime(texts[left], format=form, errors="coerce").astype(times.dtype)
    return times


def _clocks(texts: pd.Series) -> pd.Series:
    texts = (
        texts.str.upper().str.replace(r"\s|\.$", "", regex=True).str.replace(".M", "M").str.replace(",", ".")
    )
    formats = ("%H:%M:%S", "%H:%M", "%H:%M:%S.%f", "%I:%M:%S%p", "%I:%M%p", "%I:%M:%S.%f%p", "%I%p")
    return _first_fit(texts, formats) - pd.Timestamp("1900-01-01").as_unit("us")


def _days(written: pd.Series, column: pd.Series, subject: str) -> pd.Series:
    """Each order of day, month and year is tried on all dates that do not show their own. One must fit."""

    def plain(text: str) -> str:
        text = re.sub(_MONTH, lambda month: f" {month[0][:3]} ", re.sub(_FILLER, " ", text.lower()))
        return " ".join(re.split(r"[\s,./:-]+", text)).strip()

    texts = written.map(plain)
    days = _first_fit(texts.mask(texts.str.fullmatch(r"\d{1,7}"), ""), _PLAIN + _PLAIN_SHORT)
    unclear = texts[days.isna()]
    dashed = written[unclear.index].str.match(r"\d\d-\d\d-\d\d(\D|$)").any()  # as ISO dates are shortened
    readings = [_first_fit(unclear, formats) for formats in _ORDERS[: 2 + dashed]]
    possible = pd.concat(readings, axis="columns").notna().any(axis="columns")
    fitting = [reading for reading in readings if reading[possible].notna().all()]
    agreed = fitting and all(reading.equals(fitting[0]) for reading in fitting)
    if not agreed or _year_could_be_first(unclear[possible], fitting[0]):
        row = column.str.contains(written[possible.idxmax()].strip(), regex=False).idxmax()
        raise QuarkdecError(
            f"{subject} cannot tell the day from the {'year' if agreed else 'month'}: "
            f"row {row + 1:,} has {column[row]!r}. Write dates like 2021-04-19."
        )
    return days.fillna(fitting[0])


def _year_could_be_first(texts: pd.Series, days: pd.Series) -> bool:
    """21/04/13 mostly ends in its year. That is in doubt unless the other way spreads the dates further."""
    others = _first_fit(texts, _ORDERS[2])
    differs = not (others.hasnans or others.equals(days))
    return differs and others.max() - others.min() <= days.max() - days.min()


def _in_utc(local: pd.Series, zone: str) -> pd.Series:
    """NaT for a zone that is not known, and for a time that its clocks skip or repeat."""
    if offset := re.search(r"([+-])(\d\d?):?(\d\d)?$", zone):
        return local - int(offset[1] + "1") * pd.Timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
    if zone.upper() in _OFFSETS:
        return local - pd.Timedelta(hours=_OFFSETS[zone.upper()])
    with suppress(KeyError, ValueError, OSError):
        return local.dt.tz_localize(ZoneInfo(zone), ambiguous="NaT", nonexistent="NaT").dt.tz_convert(None)
    return local + pd.NaT
