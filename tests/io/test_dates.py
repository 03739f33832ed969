"""Columns of times that a file could mean in more than one way."""

import pandas as pd
import pytest

import quarkdec as qd


@pytest.fixture
def kept(put):
    """The rows of a file with those times that meet a condition, and the warnings."""

    def kept(times, where):
        path = put("from,to,t\n" + "".join(f"a{at},b{at},{time}\n" for at, time in enumerate(times)))
        result = qd.decompose(path, "edge", where=where)
        return result.motif_count, " ".join(result.summary["warnings"])

    return kept


@pytest.mark.parametrize("form", ["%d%b%y:%H:%M:%S", "%d%b%Y:%H:%M:%S", "%d%b%y %H:%M", "%d%b%y:%H:%M"])
def test_a_year_before_a_colon_is_no_hour(kept, form):
    times = pd.to_datetime(["2021-04-13 10:00", "2021-04-13 11:00", "2019-11-02 10:00"]).strftime(form)
    assert kept(times.str.upper(), "t = '2021-04-13 10:00'") == (1, "")


def test_a_year_that_could_stand_first(kept):
    for others in (["21/05/02", "21/06/28"], ["13/05/02", "24/06/28"], []):
        with pytest.raises(qd.QuarkdecError, match="cannot tell the day from the year: row 1 has '21/04/13'"):
            kept(["21/04/13", *others], "t > '2021-05-01'")
    assert kept(["13/04/21", "02/05/21", "28/06/21"], "t > '2021-05-01'") == (2, "")
    assert kept(["21/04/99", "21/05/02"], "t > '2000-01-01'") == (1, "")


def test_a_sentinel_in_most_rows_is_named(kept):
    count, warnings = kept([1360000000, 0, 0, 0, 0, 1400000000, 0], "t > '2013-06-01'")
    assert count == 1 and "row 2 has 0" in warnings
