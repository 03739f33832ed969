"""The steps for networks that tests do not have, on small files of the same layout."""

import copy
import gzip
import importlib
import json
import re
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import io, sparse

from experiments import claims, downloads, networks, settings
from experiments.plan import Plan
from experiments.results import Results
from quarkdec import QuarkdecError

RAPPERS = ["boogalized", "runthejewels", "kanye", "kendricklamar", *"abcde", "theweeknd", "kidcudi"]
REDDIT = [
    *((tail, head, "2015-01-01 00:00:00", 1) for tail, head in combinations(RAPPERS, 2)),
    ("x", "y", "2016-01-01 10:00:00", -1),  # The later row comes first.
    ("x", "y", "2014-01-01 10:00:00", 1),
    ("y", "z", "2014-01-01 10:00:00", 1),
    ("z", "x", "2014-01-01 10:00:00", 1),
    ("loop", "loop", "2014-01-01 10:00:00", 1),
    ("there", "back", "2014-01-01 10:00:00", 1),
    ("back", "there", "2014-01-01 10:00:00", -1),
]


class Wildcards(dict):
    """As Snakemake's, whose module depends on its version."""

    __getattr__ = dict.__getitem__


def write_stand_in(path, name, kind):
    if name.startswith("reddit"):
        header = "SOURCE_SUBREDDIT\tTARGET_SUBREDDIT\tPOST_ID\tTIMESTAMP\tLINK_SENTIMENT\tPROPERTIES\n"
        path.write_text(
            header + "".join(f"{a}\t{b}\t1u4pzzs\t{t}\t{s}\t25.0,0.76,4.0\n" for a, b, t, s in REDDIT)
        )
    elif kind == "labelled":
        info = np.ones((12, 7))
        info[:, 1] = [1] * 5 + [2] * 6 + [0]
        io.savemat(path, {"A": sparse.csc_matrix(1 - np.eye(12)), "local_info": info})
    else:
        arcs = np.unique(np.random.default_rng(1).integers(14, size=(130, 2)), axis=0)
        gap = " " if name == "en-wiki" else "\t"
        signs = [f"\t{(1, 1, -1)[at % 3]}" if kind == "signed" else "" for at in range(len(arcs))]
        rows = "".join(f"{a}{gap}{b}{sign}\n" for (a, b), sign in zip(arcs, signs, strict=True))
        path.write_bytes(gzip.compress(f"# Directed graph\n# FromNodeId\tToNodeId\n{rows}".encode()))


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Runs one network of each layout, and lends its results to the others of its kind."""
    folder = tmp_path_factory.mktemp("stand-ins")
    lenders = {"directed": "amazon", "signed": "slashdot-signed", "labelled": "Penn94"}
    only = [*lenders.values(), "en-wiki", "reddit-body", "reddit-title"]
    loaded = settings.load({"results": str(folder), "only": only})
    for name in loaded["only"]:
        entry = loaded["networks"][name]
        entry.pop("sha256", None)
        entry["path"] = str(folder / downloads.upstream_name(entry["url"]))
        write_stand_in(Path(entry["path"]), name, entry["kind"])
    plan = Plan(loaded, connect=False)
    for name in plan.files:
        plan.folder(name).mkdir(parents=True)
        for step in plan.steps(name):
            job = json.loads(plan.step_job(Wildcards(network=name, step=step)))
            module = importlib.import_module(f"experiments.analyses.{step}")
            module.run(job | {"threads": 1}, plan.folder(name) / f"{step}.json")
    importlib.import_module("experiments.analyses.example").run({"threads": 1}, folder / "example.json")
    job = json.loads(plan.claims_job(None))
    for name, network in job["networks"].items():
        if network["missing"]:
            job["networks"][name] = job["networks"][lenders[network["kind"]]]
    return Results(job)


def test_reddit_keeps_the_last_row_of_each_one_way_pair(results):
    size = results.get("reddit-title", "quarks", "size")
    assert size == {"nodes": 14, "arcs": 58, "positive arcs": 57, "negative arcs": 1}
    assert results.motif("reddit-title", "cycle++-", "count") == 1


def test_every_claim_about_them_can_be_measured(results):
    unmeasurable = {id for id, entry in claims.statements().items() if "cannot" in entry}
    judged = {claim.id: claim for claim in claims.judge_all(results, 0.02)}
    others = [id for id in judged if not {"foodweb", "EAT"} & set(id.split("."))]
    assert {id for id in others if judged[id].verdict == "not run"} == unmeasurable
    assert judged["section5.2.2.reddit-body.rappers_nodes"].measured == "11"
    assert judged["section5.2.2.reddit-body.role_of_boogalized"].measured == "praising"
    assert judged["section5.2.2.reddit-body.role_of_kidcudi"].measured == "praised"
    assert judged["table5.Average_of_18_networks.FFM"].measured == "45.5%"  # 5 of 11
    assert judged["table5.Penn94.all_nodes"].measured == "42%"  # 5 of 12


@pytest.mark.parametrize(
    ("name", "group"), [("en-wiki", "directed"), ("Penn94", "facebook100|Average_of_18_networks")]
)
def test_one_missing_network_costs_its_own_claims_and_those_of_its_group(results, name, group):
    without = copy.deepcopy(results)
    without.networks[name] = without.networks[name] | {"missing": "unavailable", "steps": {}}
    before, after = (claims.judge_all(each, 0.02) for each in (results, without))
    for old, new in zip(before, after, strict=True):
        assert new.verdict == ("not run" if re.search(rf"\.({name}|{group})\.", new.id) else old.verdict), (
            new.id
        )


def test_every_known_difference_names_a_claim(results):
    ids = [Path(claim.id) for claim in claims.judge_all(results, 0.02)]
    patterns = [
        pattern for entry in settings.read_yaml(claims.FOLDER / "known.yaml") for pattern in entry["ids"]
    ]
    assert [pattern for pattern in patterns if not any(id.match(pattern) for id in ids)] == []


@pytest.mark.parametrize(
    ("text", "entry", "message"),
    [
        ("from,to\na,b\n", {"kind": "signed"}, "no column of signs"),
        ("from,to,weight\na,b,3\n", {"kind": "signed"}, "weight does not give both signs"),
        ("from,to,mood\na,b,glad\n", {"kind": "signed"}, "mood holds 'glad'"),
        ("from,to,sign\na,b,1\n", {"kind": "signed", "time": "when"}, "time: there is no column 'when'"),
        ("from,to,sign,t\na,b,1,1/2/20\n", {"kind": "signed", "time": "t"}, "holds '1/2/20'"),
        ("from,to\na,b\n", {"kind": "labelled"}, "Give a node table"),
    ],
)
def test_a_file_that_does_not_suit_its_kind_is_refused(tmp_path, text, entry, message):
    (tmp_path / "edges.csv").write_text(text)
    with pytest.raises(QuarkdecError, match=message):
        networks.load({"origin": "added", "files": {"edges": {"path": tmp_path / "edges.csv"}}} | entry)


def test_a_time_without_an_offset_is_in_utc_whatever_the_row_before():
    times = networks._instants(pd.Series(["2020-01-01T05:00+02:00", "2020-01-01T04:00", "2020-01-01T02:00Z"]))
    assert [time.hour for time in times] == [3, 4, 2]
