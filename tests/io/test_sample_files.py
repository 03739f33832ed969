"""Small files of the kinds that people bring, through the command. inputs/expected.csv has each outcome."""

import csv
import json
import shlex
from pathlib import Path

import pytest

from quarkdec.cli import main

INPUTS = Path(__file__).parent / "inputs"
CASES = list(csv.DictReader((INPUTS / "expected.csv").read_text().splitlines()))
MORE = [
    case | {"folder": folder}
    for folder in ("more", "meaning")
    for case in csv.DictReader((INPUTS / folder / "expected.csv").read_text().splitlines())
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_outcome(case, monkeypatch, capsys):
    path = str(INPUTS / case["file"])
    monkeypatch.setattr("sys.argv", ["quarkdec", "decompose", path, "--motif", case["motif"], "--json"])
    with pytest.raises(SystemExit) as ending:
        main()
    out, err = capsys.readouterr()
    if case["error_mentions"]:
        assert (ending.value.code, out) == (2, "")
        assert case["error_mentions"] in err.replace(path, "").lower()
    else:
        keys = ("edges", "motif_count", "max_k")
        assert not ending.value.code
        assert [json.loads(out)[key] for key in keys] == [int(case[key]) for key in keys]


@pytest.mark.parametrize("case", MORE, ids=lambda case: case["file"])
def test_the_right_answer_or_the_word_that_warns(case, monkeypatch, capsys, caplog):
    monkeypatch.chdir(INPUTS / case["folder"])
    arguments = ["decompose", case["file"], *shlex.split(case["arguments"]), "--json"]
    monkeypatch.setattr("sys.argv", ["quarkdec", *arguments])
    with pytest.raises(SystemExit):
        main()
    out, err = capsys.readouterr()
    found = [str(json.loads(out)[key]) for key in ("edges", "motif_count")] if out else None
    if found != [case["edges"], case["motif_count"]]:
        assert case["or_says"] and case["or_says"] in (err + caplog.text).replace(case["file"], "").lower()
