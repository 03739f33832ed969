"""One drawn problem, solved by every route through the engine and compared with the reference."""

from collections import Counter
from itertools import product
from random import Random

import numpy as np
import pandas as pd
import pytest

import quarkdec as qd
from quarkdec.engine.prepare import pruning
from quarkdec.engine.runtime.routes import Routes
from tests import oracle
from tests.definitions.cases import UNIT_COLUMNS, assert_same, by_orbit, lacks_a_label, random_pattern
from tests.stress import reference
from tests.stress.pool import WorkerPool
from tests.stress.shapes import SHAPES, dressed

LEAN = "300M"  # less than the interpreter is allowed, so nothing is stored
RESOURCES = [{"threads": count, "max_memory": memory} for count in (1, 2) for memory in (None, LEAN)]
# With these, a small graph takes the paths of a large one.
LOWERED = Routes(
    work_per_thread=1,
    largest_piece=100,
    bucket_rows=16,
    locality_from=0,
    batch=200,
    find_again_from=1,
    found_rows=2,
    atomics_from=1,
    small_blocks=2**31,
    hash_shares=True,
    loss_bits=1,
)


class Case:
    """Whatever is not given is drawn. The graph shrinks until the reference can list its instances."""

    def __init__(self, seed, most, *, shape=None, motif=None, unit=None, roles=None, induced=None):
        self.rng = rng = Random(seed)
        named = rng.choice([oracle.DIRECTED, oracle.SIGNED, oracle.UNDIRECTED, oracle.LABELLED, None, None])
        self.motif = oracle.Motif(motif or (rng.choice(list(named)) if named else random_pattern(rng)))
        self.unit = unit or rng.choice([u for u in oracle.UNIT_SIZES if len(oracle.units(self.motif, u)) > 1])
        self.roles = rng.random() < 0.4 if roles is None else roles
        self.induced, self.shape = rng.random() < 0.5, shape or rng.choice(list(SHAPES))
        self.induced = self.induced if induced is None else induced
        self.routes = LOWERED if rng.random() < 0.9 else Routes()
        if self.routes is LOWERED and rng.random() < 0.2:
            self.routes = LOWERED._replace(wide_ids_from=0)
        # Kernels have this threshold compiled in, so isolated nodes take the graph past it.
        self.padding = pruning.BEYOND_CACHE * (rng.random() < 0.1)
        nodes = rng.choice([20, 60, 150, 400])
        while True:
            self.graph = dressed(rng, SHAPES[self.shape](rng, nodes), nodes, self.motif)
            try:
                self.found, self.ambiguous = reference.instances(self.graph, self.motif, self.induced, most)
            except reference.TooManyError:
                nodes = max(2 * nodes // 3, 6)
                continue
            if not lacks_a_label(self.graph, self.motif):
                return

    def __repr__(self):
        shown = f"{self.motif.text} by {self.unit} on {self.shape} of {len(self.graph.nodes)} nodes"
        return f"{shown}, roles={self.roles}, induced={self.induced}, padding={self.padding}"

    def arguments(self):
        """The graph as an edge table, and the options that tell quarkdec how to match it."""
        source, target, labels = zip(*self.graph.rows, strict=True)
        size = len(self.graph.nodes)
        nodes = pd.CategoricalDtype(pd.RangeIndex(size + self.padding))
        table = pd.DataFrame({"source": source, "target": target}).astype(nodes)
        table.attrs = {"directed": self.graph.directed, "rows": len(table)}  # as from read_edges
        options = {"edge_label": labels} if self.motif.edge_labels else {}
        if self.motif.node_labels:
            options["node_label"] = pd.Series(pd.Categorical([*self.graph.labels.values()])).reindex(
                nodes.categories
            )
        return table, options | {"induced": self.induced}


def check(case):
    table, options = case.arguments()
    options["_routes"] = case.routes

    def decompose(resources):
        return qd.decompose(table, case.motif.text, unit=case.unit, roles=case.roles, **options | resources)

    if case.roles and case.ambiguous:
        with pytest.raises(qd.QuarkdecError, match="Roles are not defined"):
            decompose(RESOURCES[-1])
        return None
    result, *others = map(decompose, RESOURCES)
    some = case.routes._replace(spare=case.rng.randint(1, 24) * result.motif_count)
    others.append(decompose(case.rng.choice(RESOURCES) | {"_routes": some}))  # room for some of the instances
    client = WorkerPool(case.rng.choices([1, 2], k=case.rng.randint(1, 4)), case.rng.randrange(30))
    others.append(decompose({"client": client}))
    for other in others:
        assert_same(result, other)
    check_result(case, result)
    check_scores(case, table, options)
    if case.motif.text in oracle.DIRECTED:
        check_census_and_trusses(case, table)
    return result


def check_sample(case):
    """A sample of the null model keeps the degrees."""
    case.padding = 0  # no kernel of the sampler depends on it
    (table, options), motif = case.arguments(), case.motif.text
    del options["induced"]
    whole = qd.decompose(table, "triangle", samples=2, seed=1, threads=2)
    sample = qd.randomize(table, motif=motif, seed=1, **options)
    assert sample.is_simple()
    assert sample.as_undirected().degree() == whole.to_igraph().as_undirected().degree()


def check_result(case, result):
    edges, unit_nodes, orbits = reference.hyperedges(case.motif, case.found, case.unit, case.roles)
    k = reference.core_numbers(edges, len(orbits))
    assert result.motif_count == len(edges)
    table = result.numbers.query("k > 0")
    units = map(frozenset, table[UNIT_COLUMNS[case.unit]].to_numpy().tolist())
    given = zip(units, table["orbit"] if case.roles else [None] * len(table), table["k"], strict=True)
    assert by_orbit(given) == by_orbit(zip(map(frozenset, unit_nodes.tolist()), orbits, k, strict=True))

    check_edge_numbers(case, result, unit_nodes, k)
    at_nodes = result.node_table().filter(like="role_").to_numpy().sum(axis=1)[: len(case.graph.nodes)]
    assert at_nodes.tolist() == np.bincount(case.found.ravel(), minlength=len(at_nodes)).tolist()

    quarks = reference.quarks(edges, k)
    expected = [
        (level, len(members), tuple(np.unique(unit_nodes[members]).tolist())) for level, members, _ in quarks
    ]
    rows = result.quarks.to_dict("records")
    found = [(row["k"], row["units"], tuple(result.quark(id_).nodes)) for id_, row in enumerate(rows)]
    parents = [None if pd.isna(row["parent"]) else found[row["parent"]] for row in rows]
    assert Counter(zip(found, parents, strict=True)) == Counter(
        (quark, None if parent is None else expected[parent])
        for quark, (*_, parent) in zip(expected, quarks, strict=True)
    )
    assert_scores(case, [nodes for *_, nodes in found], result.quarks)

    if found and not case.ambiguous:
        id_ = case.rng.randrange(len(found))
        alike = [
            members for quark, (_, members, _) in zip(expected, quarks, strict=True) if quark == found[id_]
        ]
        assert len(result.quark(id_).instances()) in [
            np.isin(edges, units).all(axis=1).sum() for units in alike
        ]


def check_edge_numbers(case, result, unit_nodes, k):
    largest = np.zeros((len(case.graph.nodes),) * 2, int)
    for one, other in product(unit_nodes.T, repeat=2):
        np.maximum.at(largest, (one, other), k)
    if case.unit == "node":
        largest = np.minimum.outer(largest.diagonal(), largest.diagonal())
    assert result.edge_numbers.tolist() == [largest[u, v] * (u != v) for u, v, _ in case.graph.rows]


def assert_scores(case, sets, table):
    expected = pd.DataFrame(reference.scores(case.graph, case.found, sets))
    np.testing.assert_allclose(table[expected.columns].to_numpy(float), expected.to_numpy(float), rtol=1e-12)


def check_scores(case, table, options):
    """Sets that are no quarks: they may be empty, overlap, and hold nodes that are in no instance."""
    nodes = case.graph.nodes
    sets = [case.rng.sample(nodes, case.rng.choice([0, 1, 3, len(nodes) // 2, len(nodes)])) for _ in range(6)]
    assert_scores(case, sets, qd.metrics.scores(table, case.motif.text, sets, threads=2, **options))


def check_census_and_trusses(case, table):
    size, route = len(case.graph.nodes), case.rng.choice(RESOURCES) | {"_routes": case.routes}
    if case.induced:
        edges, _, orbits = reference.hyperedges(case.motif, case.found, "edge", roles=False)
        expected = [len(edges), reference.core_numbers(edges, len(orbits)).max(initial=0)]
        assert qd.census(table, "directed", **route).loc[case.motif.text].tolist() == expected
    elif truss := {"cycle": qd.baselines.cycle_truss, "acyclic": qd.baselines.flow_truss}.get(
        case.motif.text
    ):
        at = dict(zip(case.motif.nodes, case.found.T, strict=True))
        k = reference.core_numbers(
            np.column_stack([at[a] * size + at[b] for a, b in case.motif.arcs]), size**2
        )
        assert truss(table, **route).edge_numbers.tolist() == [k[u * size + v] for u, v, _ in case.graph.rows]
