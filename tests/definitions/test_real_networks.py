"""Exact results on real networks. QUARKDEC_TEST_ALL=1 adds the larger Facebook networks."""

import json
import shlex

import pytest
from typer.testing import CliRunner

import quarkdec as qd
from quarkdec import metrics
from quarkdec.cli.commands import app
from tests.definitions.cases import EVERYTHING
from tests.definitions.networks import expected, read, row_id

FACEBOOK = [row for row in expected("facebook100") if EVERYTHING or row["network"] in ("Caltech36", "Mich67")]


def totals(result):
    return {"motif_count": result.motif_count, "max_k": result.max_k, "sum_k": result.numbers["k"].sum()}


@pytest.mark.parametrize("row", expected("triangles"), ids=row_id)
def test_triangles(mirror, row):
    result = qd.decompose(read(mirror, row["network"]), row["motif"])
    found = totals(result) | {"quarks": len(result.quarks), "leaves": result.quarks["leaf"].sum()}
    assert row | found == row


@pytest.mark.parametrize("network", ["foodweb", "EAT", "cit-HepPh"])
def test_roles(mirror, network):
    numbers = qd.decompose(read(mirror, network), "acyclic", roles=True).numbers
    found = {orbit: (k.max(), k.sum()) for orbit, k in numbers.groupby("orbit")["k"]}
    rows = [row for row in expected("roles-acyclic") if row["network"] == network]
    assert found == {row["orbit"]: (row["max_k"], row["sum_k"]) for row in rows}


@pytest.mark.parametrize("row", FACEBOOK, ids=row_id)
def test_facebook(mirror, row):
    graph = read(mirror, row["network"])
    result = qd.decompose(graph, row["motif"])
    leaves = result.quarks.query("leaf and nodes >= 10")
    assert row | totals(result) | {"leaves_of_10_nodes": len(leaves)} == row
    ratios = metrics.label_ratio(graph, map(result.quark, leaves.index), "gender", "F")
    assert ratios.mean() == pytest.approx(row["female_ratio"], abs=5.1e-5)
    assert leaves["density"].mean() == pytest.approx(row["density"], abs=5.1e-5)


@pytest.mark.parametrize(
    "row",
    [*expected("questions"), *expected("times"), *expected("weights")],
    ids=lambda row: f"{row['file']}-{row['motif_count']}",
)
def test_questions(mirror, row):
    words = [
        str(mirror / word) if word == "larva-cells.csv" else word for word in shlex.split(row["arguments"])
    ]
    summary = json.loads(
        CliRunner().invoke(app, ["decompose", str(mirror / row["file"]), *words, "--json"]).stdout
    )
    summary["sum_k"] = sum(float(k) * units for k, units in summary["k_histogram"].items())
    if "geometric" in words:  # near-ties decide how many quarks there are
        row = {key: value for key, value in row.items() if key not in ("quarks", "leaves")}
        row |= {key: pytest.approx(row[key], rel=2e-9) for key in ("max_k", "sum_k")}
    assert row == row | {key: summary[key] for key in row.keys() & summary.keys()}
    assert row.keys() - summary.keys() == {"file", "arguments"}


def test_ordered_triangles(mirror):
    table = qd.census(mirror / "CollegeMsg.txt.gz", time="column3", window=3600)
    assert table.join(qd.catalogue()["pattern"]).reset_index().to_dict("records") == expected("time-census")
