"""Times that Python's own strftime writes must come back as they were."""

from datetime import UTC, datetime, timedelta, timezone
from random import Random
from zoneinfo import ZoneInfo

import pandas as pd
import pytest

import quarkdec as qd
from quarkdec.graph.columns import Column

FORMS = [
    "%Y-%m-%dT%H:%M:%S%z",
    "%Y-%m-%d %H:%M:%S %Z",
    "%Y-%m-%d %H:%M:%S.%f %z",
    "%Y/%m/%d %I:%M:%S %p",
    "%Y%m%dT%H%M%S%z",
    "%Y%m%d%H%M%S",
    "%m/%d/%Y %I:%M:%S %p",
    "%m/%d/%y %H:%M:%S",
    "%m/%d/%y, %I:%M:%S\u202f%p",
    "%d/%m/%y %H:%M:%S",
    "%d.%m.%Y %H:%M:%S",
    "%d-%m-%Y %H:%M:%S",
    "%H:%M:%S %d/%m/%Y",
    "%d %b %Y %H:%M:%S",
    "%d-%b-%y %H:%M:%S",
    "%d%b%Y:%H:%M:%S",
    "%B %d, %Y at %I:%M:%S %p",
    "%A, %d %B %Y %I:%M:%S%p",
    "%a %b %d %H:%M:%S %z %Y",  # Twitter
    "%a %b %d %H:%M:%S %Z %Y",  # the command date
    "%a, %d %b %Y %H:%M:%S %z (%Z)",  # e-mail
    "%a %b %d %Y %H:%M:%S GMT%z (Some Standard Time)",  # JavaScript
    "%d/%b/%Y:%H:%M:%S %z",  # web servers
]
ZONES = [
    UTC,
    ZoneInfo("America/New_York"),
    ZoneInfo("Europe/Paris"),
    timezone(timedelta(hours=5.5), "+05:30"),
]


def read(texts):
    column = Column(pd.Series(texts), "x", "a test", [])
    return column.in_order() if column.kind == "time" else column.times


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_time_that_was_written(form):
    rng = Random(form)
    zones = ZONES if "%z" in form.lower() else [UTC]
    times = [
        datetime.fromtimestamp(rng.randrange(8 * 10**8, 18 * 10**8), rng.choice(zones)) for _ in range(40)
    ]
    assert read([time.strftime(form) for time in times]).tolist() == [time.astimezone(UTC) for time in times]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("March 2nd, 2021", "2021-03-02"),
        ("2 Sept 2021 3 p.m.", "2021-09-02 15:00"),
        ("Mar 2021", "2021-03-01"),
        ("2021-07-01 12:00 Europe/Paris", "2021-07-01 10:00"),
        ("99-12-31", "1999-12-31"),
        ("1/1/2020", "2020-01-01"),
    ],
)
def test_single_dates(text, meant):
    assert read([text, None])[0] == pd.Timestamp(meant, tz="UTC")


@pytest.mark.parametrize(
    "texts", [["1/2/20", "3/4/21"], ["01.02.2020 9:00 AM"], ["21-04-13"], ["13/1/20", "1/13/20"]]
)
def test_an_unclear_order_is_refused(texts):
    with pytest.raises(qd.QuarkdecError, match="cannot tell the day from the month: row 1 has"):
        read(texts)


@pytest.mark.parametrize("odd", [1400000200000, 253402300799, 9999999999, 0, -1])
def test_a_row_in_another_unit_is_named(odd, caplog):
    times = [1360000000, 1400000000, odd, 1400000100]
    rows = pd.DataFrame({"source": [*"abca"], "target": [*"bcdc"], "sign": 1, "t": times})
    qd.decompose(rows, "acyclic+++", time="t")
    assert f"row 3 has {odd}" in caplog.text
    if odd > 10**10:
        with pytest.raises(qd.QuarkdecError, match=f"row 3 has {odd}"):
            qd.decompose(rows, "edge", where="t < '2013-06-01'")
    else:
        assert (
            f"row 3 has {odd}" in qd.decompose(rows, "edge", where="t < '2013-06-01'").summary["warnings"][0]
        )


def test_ordered_categories_keep_their_order_everywhere(tmp_path):
    order = pd.CategoricalDtype(["low", "mid", "high"], ordered=True)
    rows = pd.DataFrame({"source": [*"aaba"], "target": [*"bbcc"], "sign": [-1, 1, 1, 1]})
    rows["x"], rows["y"] = (pd.Series(v, dtype=order) for v in (["high", "mid", "low", "mid"], ["mid"] * 4))
    rows.to_parquet(tmp_path / "rows")
    for given in (rows, tmp_path / "rows"):
        for options, kept in (
            ({"where": "x > y"}, [0]),
            ({"where": "x BETWEEN 'mid' AND 'high'"}, [0, 1, 3]),
            ({"having": "max(x) = 'high'"}, [0, 1]),
            ({"having": "min(x) >= 'mid'"}, [0, 1, 3]),
        ):
            assert qd.decompose(given, "edge", **options).edge_table().index.tolist() == kept, options
        assert qd.decompose(given, "acyclic++-a", time="x").motif_count == 1


@pytest.mark.parametrize(("dtype", "value"), [("int64", 2**62), ("int8", 100), ("int64[pyarrow]", 2**62)])
def test_a_sum_does_not_wrap(dtype, value):
    rows = pd.DataFrame({"source": [*"aaab"], "target": [*"bbbc"], "w": pd.array([value] * 3 + [1], dtype)})
    assert qd.decompose(rows, "edge", having=f"sum(w) > {value}").edge_table().index.tolist() == [0, 1, 2]
