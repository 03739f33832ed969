"""Values that other implementations gave on the paper's networks."""

import pandas as pd
import pytest

import quarkdec as qd
from quarkdec import baselines, metrics
from tests.definitions.networks import expected, read, row_id

MC_SINGLE_ON_EAT = {
    "cycle": (25, 0.146),
    "acyclic": (5546, 0.223),
    "out+": (3869, 0.163),
    "in+": (4355, 0.166),
    "cycle+": (5, 0.143),
    "cycle++": (3207, 0.118),
    "reciprocal": (19, 0.024),
}
TABLE_2 = {
    ("quarks", "class1"): {"ari": 0.3636, "f1": 0.4866, "nmi": 0.5426, "purity": 0.5968},
    ("quarks", "class2"): {"ari": 0.3825, "f1": 0.5672, "nmi": 0.5218, "purity": 0.6452},
    (4, "class1"): {"ari": 0.3005, "f1": 0.4574, "nmi": 0.5040, "purity": 0.5645},
    (4, "class2"): {"ari": 0.3265, "f1": 0.5380, "nmi": 0.4822, "purity": 0.6129},
    (7, "class1"): {"ari": 0.1485, "f1": 0.3794, "nmi": 0.4843, "purity": 0.5161},
    (7, "class2"): {"ari": 0.1871, "f1": 0.4601, "nmi": 0.4309, "purity": 0.5645},
}


@pytest.mark.parametrize("row", expected("directed-trusses"), ids=row_id)
def test_trusses(mirror, row):
    found = getattr(baselines, f"{row['truss']}_truss")(read(mirror, row["network"]))
    totals = {"max_k": found.max_k, "sum_k": found.numbers["k"].sum(), "nodes_at_max_k": len(found.nodes())}
    assert row | totals == row


@pytest.mark.parametrize("motif", MC_SINGLE_ON_EAT)
def test_mc_single_on_eat(mirror, motif):
    cluster = baselines.mc_single(read(mirror, "EAT"), motif)
    assert (len(cluster), round(cluster.conductance, 3)) == MC_SINGLE_ON_EAT[motif]


@pytest.mark.parametrize(("method", "column"), TABLE_2)
def test_table_2(mirror, method, column):
    graph = qd.read_graph(mirror / "Florida.paj")
    classes = pd.read_csv(mirror / "foodweb-clusters.txt")
    truth = dict(zip(graph.vs[classes["node_id"].tolist()]["name"], classes[column], strict=True))
    if method == "quarks":
        clusters = qd.decompose(graph, "out+").cover()
    else:
        clusters = baselines.mc_kmeans(graph, "out+", method)
    found, wanted = metrics.agreement(clusters, truth), TABLE_2[method, column]
    assert {score: round(found[score], 4) for score in wanted} == wanted
