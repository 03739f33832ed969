"""Threads, memory modes and layouts are different routes to the same result."""

import multiprocessing
import random
from concurrent.futures import ThreadPoolExecutor

import igraph as ig
import numpy as np
import pandas as pd
import pytest

import quarkdec as qd
from quarkdec.api.warm_up import warm_up
from quarkdec.engine.runtime.routes import Routes
from tests.definitions.cases import assert_same

LEAN = "20M"  # enough for these graphs, but less than the interpreter takes, so nothing is stored
TRIANGLES = ["acyclic", "cycle++", "triangle", "acyclic++-b", "FFM", "(a:F)--(b)--(c)--(a)"]
EAGER = Routes(work_per_thread=1, atomics_from=1, small_blocks=2**31)  # so threads share a small graph
OTHERS = ["edge", "4-clique", "FFMM", "butterfly", "(a)->(c)<-(b), (a)->(d)<-(b)"]


def clustered(seed, nodes=60):
    """Overlapping dense groups and a hub, so that the hierarchy branches and lists differ in length."""
    chance = random.Random(seed)
    arcs = [(0, node) for node in range(1, nodes)]
    for _ in range(nodes // 6):
        group = chance.sample(range(nodes), chance.randint(4, 12))
        arcs += [(a, b) for a in group for b in group if chance.random() < 0.45]
    graph = ig.Graph(nodes, sorted(set(arcs)), directed=True)
    graph.es["sign"] = chance.choices([1, -1], [2, 1], k=graph.ecount())
    graph.vs["gender"] = chance.choices(["F", "M", None], [4, 4, 1], k=nodes)
    return graph


@pytest.fixture
def logged(caplog):
    warm_up()  # or the first run of a process would log twice
    caplog.set_level("DEBUG", "quarkdec")
    return caplog


def forms(logged):
    """For each run, how it held its instances."""
    return [record.args[0] for record in logged.records if "instances are held" in record.msg]


def stored_in_part(logged):
    """For each run that did not store all instances, how many it did."""
    return [
        record.args[0] if "instances are stored" in record.msg else 0
        for record in logged.records
        if "instances are stored" in record.msg or record.args == ("PlainTriangles",)
    ]


@pytest.mark.parametrize("motif", TRIANGLES + OTHERS)
def test_any_thread_count_gives_the_same_tables(motif):
    for seed in range(3):
        graph = clustered(seed, 240)
        alone = qd.decompose(graph, motif, threads=1)
        assert alone.motif_count
        for threads in (2, 5):
            assert_same(alone, qd.decompose(graph, motif, threads=threads, _routes=EAGER))


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("roles", [False, True])
@pytest.mark.parametrize("unit", ["edge", "node"])
@pytest.mark.parametrize("motif", TRIANGLES[:-1])
def test_finding_triangles_again_gives_the_same_tables(motif, unit, roles, induced, logged):
    graph, options = clustered(4, 120), {"unit": unit, "roles": roles, "induced": induced, "_routes": EAGER}
    stored = qd.decompose(graph, motif, **options)
    assert stored.motif_count and not stored_in_part(logged)
    for threads in (1, 3):
        assert_same(stored, qd.decompose(graph, motif, max_memory=LEAN, threads=threads, **options))
    assert stored_in_part(logged) == [0, 0]


@pytest.mark.parametrize(
    ("motif", "options"),
    [
        ("acyclic", {"roles": True}),
        ("4-clique", {}),
        ("FFMM", {"unit": "node"}),
        ("butterfly", {}),
        ("bi-fan", {"induced": False, "roles": True}),
        ("(a:F)--(b)--(c)--(d)--(a), (a)--(c)", {"unit": "triangle"}),
        ("bi-parallel; (a)->(b)->(c)->(d)", {}),
    ],
)
def test_a_smaller_budget_stores_fewer_instances_and_gives_the_same_tables(motif, options, logged):
    graph = clustered(4, 120)
    stored = qd.decompose(graph, motif, **options)
    for threads, bytes_each in [(1, 16), (3, 8), (2, 0)]:
        routes = EAGER._replace(spare=bytes_each * stored.motif_count)
        assert_same(stored, qd.decompose(graph, motif, threads=threads, _routes=routes, **options))
    rows = stored_in_part(logged)
    assert stored.motif_count > rows[-2] > rows[-1] == 0 and rows == sorted(rows)[::-1]


@pytest.mark.parametrize("roles", [False, True])
@pytest.mark.parametrize("induced", [True, "without triangles", False])
@pytest.mark.parametrize(
    "motif",
    [
        "butterfly",
        "bi-fan",
        "bi-parallel",
        "(a:F)--(b:M)--(c:F)--(d:M)--(a)",
        "(a:F)->(b)->(c)<-(d)<-(a)",
    ],
)
def test_blocks_give_what_single_instances_give(motif, induced, roles, logged):
    graph, options = clustered(8, 90), {"induced": bool(induced), "roles": roles, "threads": 2}
    if induced == "without triangles":  # odd nodes and even ones
        graph = graph.subgraph_edges(
            graph.es.select(lambda e: (e.source + e.target) % 2), delete_vertices=False
        )
    by_blocks = qd.decompose(graph, motif, _routes=EAGER, **options)
    singly = qd.decompose(graph, motif, _routes=EAGER._replace(blocks=False), **options)
    assert_same(by_blocks, singly)
    pd.testing.assert_frame_equal(by_blocks.node_table(), singly.node_table())
    assert by_blocks.motif_count and forms(logged) == ["Blocks", "Stored"]


def with_hubs(seed):
    """Hubs whose common neighbours hold cliques, stars and strays: few chords, many, and long lists."""
    chance, nodes = random.Random(seed), 150
    arcs = [(chance.randrange(nodes), chance.randrange(nodes)) for _ in range(chance.randint(50, 400))]
    for hub in chance.sample(range(nodes), 6):
        fans = chance.sample(range(nodes), chance.randint(10, 110))
        arcs += [(hub, fan) if hub % 2 else (fan, hub) for fan in fans]
    for _ in range(3):
        group = chance.sample(range(nodes), chance.randint(3, 14))
        arcs += [(a, b) for a in group for b in group if a < b and chance.random() < 0.9]
    return ig.Graph(nodes, arcs, directed=True)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("motif", ["butterfly", "bi-fan", "bi-parallel"])
def test_hubs_give_the_same_by_block_as_one_by_one_in_any_budget(motif, seed, logged):
    graph, options = with_hubs(seed), [{}, {"roles": True}, {"induced": False}, {"unit": "node"}][seed % 4]
    singly = qd.decompose(graph, motif, _routes=EAGER._replace(blocks=False), **options)
    for spare in (None, 27_000, 9_000, 3_000, 0):
        routes = EAGER._replace(batch=64, spare=spare)
        by_blocks = qd.decompose(graph, motif, threads=1 + seed % 3, _routes=routes, **options)
        assert_same(by_blocks, singly)
    pd.testing.assert_frame_equal(by_blocks.node_table(), singly.node_table())
    for leaves in (False, True):
        pd.testing.assert_frame_equal(by_blocks.member_table(leaves), singly.member_table(leaves))
    for quark in {0, len(singly.quarks) // 2, len(singly.quarks) - 1}:
        pd.testing.assert_frame_equal(by_blocks.quark(quark).node_table(), singly.quark(quark).node_table())
    if "unit" not in options:
        stored = stored_in_part(logged)
        assert forms(logged) == ["Stored"] + ["Blocks"] * 5
        assert singly.motif_count > stored[0] > stored[-1] == 0
    chordless = qd.decompose(graph, motif, hierarchy=False).motif_count
    assert 0 < chordless < qd.decompose(graph, motif, induced=False, hierarchy=False).motif_count


def test_roles_in_quarks_of_billions_of_instances():
    """Each of 300 sources is in 299 * (400 choose 2) bi-fans."""
    graph = ig.Graph.Full_Bipartite(300, 400, directed=True, mode="out")
    result = qd.decompose(graph, "bi-fan")
    expected = [299 * 400 * 399 // 2] * 300 + [399 * 300 * 299 // 2] * 400
    assert result.member_table().filter(like="role_").max(axis=1).tolist() == expected
    assert result.quark(0).subgraph().vs["role"] == result.node_table()["role"].tolist()


def test_more_chords_than_are_handed_over_at_once():
    """Two nodes share 300 neighbours, 250 of which form a clique."""
    graph = ig.Graph.Full(250) + 52
    graph.add_edges([(end, middle) for end in (300, 301) for middle in range(300)])
    result, instances = qd.decompose(graph, "butterfly"), 250 * 50 + 50 * 49 // 2
    assert result.motif_count == result.quarks["motifs"][0] == instances
    assert result.node_table()["role_node"].tolist() == [50] * 250 + [299] * 50 + [instances] * 2


def test_census_and_trusses_work_without_stored_triangles(logged):
    graph = clustered(5)
    pd.testing.assert_frame_equal(qd.census(graph), qd.census(graph, max_memory=LEAN))
    lean = qd.baselines.flow_truss(graph, max_memory=LEAN)
    pd.testing.assert_frame_equal(qd.baselines.flow_truss(graph).numbers, lean.numbers)
    assert len(stored_in_part(logged)) == 2


@pytest.mark.parametrize("motif", ["acyclic", "triangle"])
def test_a_real_network_is_the_same_by_every_route(mirror, motif, logged):
    edges = qd.read_edges(mirror / "cit-HepPh.txt.gz")
    first = qd.decompose(edges, motif, threads=1)
    assert_same(first, qd.decompose(edges, motif, threads=2, _routes=Routes(atomics_from=1)))
    assert_same(first, qd.decompose(edges, motif, threads=2, max_memory="100M"))
    assert len(stored_in_part(logged)) == 1


def test_triangles_that_would_fit_are_found_again_only_in_near_cliques(mirror, logged):
    edges = qd.read_edges(mirror / "web-NotreDame.txt.gz")
    found = qd.decompose(edges, "triangle", threads=2)
    assert_same(found, qd.decompose(edges, "triangle", _routes=Routes(find_again_from=2**31)))
    qd.decompose(mirror / "MIT8.mat", "triangle", hierarchy=False)  # it has more triangles for each edge
    assert forms(logged) == ["PlainTriangles", "Stored", "Stored"]


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(
    "motif", ["reciprocal", "(a:F)--(b:F)--(c:F)--(a)", "(a)-[:+]-(b)-[:+]-(c)-[:+]-(a)", "triangle"]
)
def test_plain_triangles_need_no_test_after_pruning(motif, induced, logged):
    graph = clustered(2, 40)
    graph.add_edges(
        [(b, a) for a, b in graph.get_edgelist()[::2] if not graph.are_adjacent(b, a)], {"sign": 1}
    )
    plain = [
        qd.decompose(graph, motif, induced=induced, max_memory=memory, _routes=EAGER)
        for memory in (None, LEAN)
    ]
    for result in plain:
        assert_same(
            qd.decompose(graph, motif, induced=induced, _routes=Routes(plain_triangles=False)), result
        )
    assert result.motif_count and stored_in_part(logged) == [0]


def without_ids(result):
    """Quarks of equal size are numbered in the engine's order of nodes, which differs between listings."""
    nodes = list(result.cover())
    quarks = result.quarks.assign(parent=[[] if pd.isna(at) else nodes[at] for at in result.quarks["parent"]])
    return sorted(map(str, zip(nodes, quarks.itertuples(index=False), strict=True)))


@pytest.mark.parametrize("off", ["special_listing", "clique_scores"])
@pytest.mark.parametrize("motif", [*TRIANGLES, "4-clique", "FFMM", "butterfly"])
def test_the_general_route_gives_what_a_special_one_does(motif, off):
    graph = clustered(3, 90)
    special, general = (qd.decompose(graph, motif, _routes=each) for each in (EAGER, Routes(**{off: False})))
    assert special.motif_count
    pd.testing.assert_frame_equal(special.numbers, general.numbers)
    assert without_ids(special) == without_ids(general)


def test_wide_offsets_give_the_same_tables():
    graph = clustered(6)
    narrow = [qd.decompose(graph, motif) for motif in ("acyclic", "butterfly")]
    for expected in narrow:
        assert_same(expected, qd.decompose(graph, expected.motif, _routes=Routes(wide_ids_from=0)))


def test_ordering_for_locality_changes_only_the_ids():
    graph = ig.disjoint_union([clustered(seed) for seed in range(4)])
    graph = graph.permute_vertices(np.random.default_rng(0).permutation(graph.vcount()).tolist())
    plain = qd.decompose(graph, "acyclic")
    grouped = qd.decompose(graph, "acyclic", _routes=Routes(locality_from=0))
    pd.testing.assert_frame_equal(plain.numbers, grouped.numbers)
    assert sorted(plain.cover()) == sorted(grouped.cover())


def test_several_python_threads_can_decompose_at_once():
    graphs = [clustered(seed, 120) for seed in range(8)]
    with ThreadPoolExecutor(4) as pool:
        together = list(
            pool.map(lambda graph: qd.decompose(graph, "acyclic", threads=2, _routes=EAGER), graphs)
        )
    for graph, result in zip(graphs, together, strict=True):
        assert_same(qd.decompose(graph, "acyclic", threads=1), result)


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_threads_work_after_a_fork():
    graph, options = clustered(7, 240), {"threads": 2, "_routes": EAGER}
    before = qd.decompose(graph, "acyclic", **options)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        after = pool.apply_async(qd.decompose, (graph, "acyclic"), options).get(timeout=120)
    assert_same(before, after)


def test_the_census_shortcut_finds_what_whole_peelings_find():
    cliques = ig.disjoint_union([ig.Graph.Full(size, directed=True) for size in [9] * 12 + [4, 10]])
    book = ig.Graph([(0, 1), *((end, page) for page in range(2, 1500) for end in (0, 1))], directed=True)
    for graph in (cliques, book, *(clustered(seed, 30 + 20 * seed) for seed in range(12))):
        for motif, row in qd.census(graph, "directed", threads=3, _routes=EAGER).iterrows():
            whole = qd.decompose(graph, motif, hierarchy=False)
            assert row.tolist() == [whole.motif_count, whole.max_k]
