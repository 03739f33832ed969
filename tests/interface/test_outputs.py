"""Every output is checked before the work starts."""

import sys
from pathlib import Path

import pytest

import quarkdec as qd

RUN = "decompose edges.txt --motif ffl"
PROFILE = "census edges.txt --samples 9"
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs links, and /proc")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (f"{RUN} --out X --csv --export X/members.csv", "collides with members.csv"),
        (f"{RUN} --out X --csv --export a/../X/node_table.csv", "collides with node_table.csv"),
        (f"{RUN} --out X --export X/summary.json/a.csv", "collides with summary.json"),
        (f"{RUN} --out X.csv --export X.csv", "the result is saved in"),
        (f"{RUN} --out a.csv/X --export a.csv", "the result is saved in"),
        (f"{RUN} --export a.csv/b.gmt --export a.csv", "also hold"),
        (f"{RUN} --export edges.txt/b/a.csv", "is not a folder"),
        (f"{RUN} --export new/{'n' * 300}.csv", "too long"),
        (f"{RUN} --nodes lists.csv --export lists.csv", "replace the input"),
        (f"{RUN} --nodes saved/node_table.csv --out saved", "belongs to the result"),
        ("decompose saved/edges.parquet --motif ffl --out saved", "belongs to the result"),
        (f"{PROFILE} --export edges.txt/a.svg", "is not a folder"),
        ("explore saved --out edges.txt", "not written by quarkdec"),
        ("explore saved --out edges.txt/page.html", "is not a folder"),
        ("export saved --out saved/manifest.json", "not written by quarkdec"),
        ("export saved --out edges.txt/a.pdf", "is not a folder"),
        pytest.param(f"{RUN} --out X --csv --export link/quarks.csv", "collides", marks=linux),
        pytest.param(f"{RUN} --export /proc/a.csv", "cannot be written", marks=linux),
        pytest.param(f"{RUN} --out /proc/X", "cannot be written", marks=linux),
    ],
)
def test_an_output_that_would_fail_or_do_harm_is_refused_at_once(quarkdec, words, cause, monkeypatch):
    if "saved" in words or "lists" in words:
        quarkdec(*f"{RUN} --out saved --csv --export lists.csv".split())
    if "link" in words:
        Path("link").symlink_to("X")
    for work in ("decompose", "census", "load"):
        monkeypatch.setattr(qd, work, lambda *_, **__: pytest.fail("the work began"))
    before = set(Path().rglob("*"))
    status, _, errors = quarkdec(*words.split())
    assert status == 2 and cause in errors and set(Path().rglob("*")) == before


@pytest.mark.parametrize(
    "flags",
    [
        "--out X --csv --export X/quarks.graphml",
        "--out X --export X/members.csv",
        "--out . --export new/folder/a.csv --export new/a.csv",
    ],
)
def test_outputs_may_share_a_folder_and_be_written_again(quarkdec, flags):
    assert [quarkdec(*f"{RUN} {flags}".split())[0] for _ in range(2)] == [0, 0]
