"""Everything that a decomposition reports, against the definitions."""

from collections import Counter
from functools import cache, cached_property
from random import Random

import pandas as pd
import pytest

import quarkdec as qd
from tests import oracle
from tests.definitions.cases import (
    UNIT_COLUMNS,
    by_orbit,
    label_options,
    lacks_a_label,
    random_graph,
    random_pattern,
    random_problem,
    seeds,
    to_igraph,
)
from tests.definitions.networks import expected as expected_rows

PATTERNS = 200
MOST_FOR_SUBSETS = 9  # instances, of which the oracle tries every subset


class Case:
    """A drawn problem, and its answer by brute force."""

    def __init__(self, seed, text=None):
        rng = Random(f"{seed}{text}")
        self.graph, self.motif, self.options = random_problem(rng, text)
        asked = rng.choice([None, *(u for u in oracle.UNIT_SIZES if len(oracle.units(self.motif, u)) > 1)])
        self.unit = asked or self.motif.default_unit()
        self.roles = rng.random() < 0.4
        self.options |= {"roles": self.roles} | ({"unit": asked} if asked else {})
        self.instances = oracle.instances(self.graph, self.motif, self.options["induced"])
        self.ambiguous = oracle.has_ambiguous_roles(self.motif, self.instances)
        self.edges = oracle.hyperedges(self.motif, self.instances, self.unit, self.roles)

    @cached_property
    def parents(self):
        return oracle.quarks(self.edges)

    def decompose(self, **options):
        print(self.motif.text, self.options, self.graph)  # shown on failure
        return qd.decompose(to_igraph(self.graph), self.motif.text, **self.options, **options)

    def rows(self, numbers):
        """(unit, orbit name, k) for each row of a table of numbers."""
        units = map(frozenset, numbers[UNIT_COLUMNS[self.unit]].to_numpy().tolist())
        orbits = numbers["orbit"].tolist() if self.roles else [None] * len(numbers)
        return list(zip(units, orbits, numbers["k"].tolist(), strict=True))

    def within(self, quark):
        return [at for at, edge in enumerate(self.edges) if edge <= quark.members]

    def indices(self, table):
        """Which instances the rows of a table are; each row must be a way in which one fits."""
        # A named motif's nodes are a, b, c and d, in that order, whatever the table calls them.
        nodes = sorted(self.motif.nodes) if self.motif.text in oracle.NAMED else table.columns
        fits = (frozenset(zip(nodes, row, strict=True)) for row in table.to_numpy().tolist())
        return sorted(self._index_of_fit[fit] for fit in fits)

    @cached_property
    def _index_of_fit(self):
        return {frozenset(fit.items()): at for at, fits in enumerate(self.instances) for fit in fits}


drawn = cache(Case)  # two tests need each


def check(case):
    if case.roles and case.ambiguous:
        with pytest.raises(qd.QuarkdecError, match="role"):
            case.decompose()
        return
    result = case.decompose()
    assert (result.unit, result.motif_count) == (case.unit, len(case.instances))
    check_numbers(case, result)
    check_aligned_numbers(case, result)
    check_summary(case, result)
    quarks = match_quarks(case, result)
    check_forest(case, result, quarks)
    check_members(case, result, quarks)
    for number in {0, len(quarks) // 2, len(quarks) - 1} if quarks and not case.ambiguous else ():
        check_roles(case, result.quark(number), quarks[number])


def check_numbers(case, result):
    rows = case.rows(result.numbers)
    expected = oracle.core_numbers(case.edges)
    assert by_orbit(row for row in rows if row[2]) == by_orbit((*pair, k) for pair, k in expected.items())
    assert result.max_k == max(expected.values(), default=0)
    assert len({row[:2] for row in rows}) == len(rows)
    listed, present = {row[0] for row in rows}, set(oracle.units(case.graph, case.unit))
    assert listed <= present if case.unit == "triangle" else listed == present
    if case.unit == "edge":
        arcs = zip(result.numbers["source"], result.numbers["target"], strict=True)
        assert set(arcs) <= case.graph.arcs.keys()


def check_aligned_numbers(case, result):
    def largest_k(nodes):
        if case.unit == "node" and len(nodes) == 2:
            return min(largest_k({node}) for node in nodes)
        holders = (quark for quark in case.parents if any(nodes <= unit for unit, _ in quark.members))
        return max((quark.k for quark in holders), default=0)

    assert list(result.node_numbers) == [largest_k({node}) for node in case.graph.nodes]
    assert list(result.edge_numbers) == [0 if u == v else largest_k({u, v}) for u, v, _ in case.graph.rows]


def check_summary(case, result):
    graph = case.graph
    loops = sum(u == v for u, v, _ in graph.rows)
    edges = len(graph.arcs if graph.directed else graph.pairs)
    expected = {
        "nodes": len(graph.nodes),
        "edges": edges,
        "dropped": {"self_loops": loops, "duplicates": len(graph.rows) - loops - edges},
        "k_histogram": Counter(map(str, oracle.core_numbers(case.edges).values())),
        "quarks": len(case.parents),
        "leaves": len(case.parents.keys() - case.parents.values()),
    }
    assert {key: result.summary[key] for key in expected} == expected


def match_quarks(case, result):
    """The oracle's quark for each id, known by its instances, since orbit names cannot identify it."""
    assert list(result.quarks.index) == list(range(len(case.parents)))
    quarks, listed = [], []
    for found in map(result.quark, result.quarks.index):
        inside = case.indices(found.instances())
        quarks.append(oracle.Quark(found.k, frozenset().union(*(case.edges[at] for at in inside))))
        assert inside == case.within(quarks[-1])
        listed += [(unit, orbit, found.id) for unit, orbit, _ in case.rows(found.units)]
    assert set(quarks) == set(case.parents)
    assert by_orbit(listed) == by_orbit((*pair, at) for at, q in enumerate(quarks) for pair in q.members)
    return quarks


def check_forest(case, result, quarks):
    for number, (quark, row) in enumerate(zip(quarks, result.quarks.to_dict("records"), strict=True)):
        parent = case.parents[quark]
        inside = [at for at, other in enumerate(quarks) if other.members < quark.members]
        assert (None if pd.isna(row["parent"]) else quarks[row["parent"]]) == parent
        assert inside == list(range(number + 1, number + 1 + row["descendants"]))
        assert (row["k"], row["leaf"], row["units"]) == (quark.k, not inside, len(quark.members))
        expected = oracle.scores(case.graph, case.instances, quark.nodes)
        assert {key: row[key] for key in expected} == pytest.approx(expected, nan_ok=True)

        found = result.quark(number)
        assert list(found.nodes) == [node for node in case.graph.nodes if node in quark.nodes]
        assert (None if found.parent is None else quarks[found.parent.id]) == parent
        assert [child.id for child in found.children] == [
            i for i in inside if case.parents[quarks[i]] == quark
        ]


def check_members(case, result, quarks):
    innermost = [
        (number, node)
        for number, quark in enumerate(quarks)
        for node in quark.nodes.difference(*(q.nodes for q in quarks if q.members < quark.members))
    ]
    assert sorted(zip(result.members["quark"], result.members["node"], strict=True)) == sorted(innermost)
    assert [{case.graph.nodes[at] for at in part} for part in result.cover()] == [q.nodes for q in quarks]
    for node in case.graph.nodes[:3]:
        assert list(result.quarks_of(node).index) == [at for at, q in enumerate(quarks) if node in q.nodes]


def check_roles(case, found, quark):
    inside = case.within(quark)
    instances = [case.instances[at] for at in inside]
    held = Counter((node, case.motif.orbit([a])) for fits in instances for a, node in fits[0].items())
    profile = found.roles()
    assert set(profile.index) == quark.nodes | {node for node, _ in held}
    assert by_orbit((*cell, count) for cell, count in profile.stack().items() if count) == by_orbit(
        (*cell, count) for cell, count in held.items()
    )

    if len(inside) <= MOST_FOR_SUBSETS:
        sets = oracle.single_role_sets(oracle.hyperedges(case.motif, instances, case.unit, roles=True))
        expected = sorted(sorted(inside[at] for at in chosen) for chosen in sets)
        assert sorted(map(case.indices, found.single_role_quarks())) == expected


@pytest.mark.parametrize("name", oracle.NAMED)
def test_named_motifs(name):
    for seed in seeds(2 if name in oracle.ALIASES else 3):
        check(Case(seed, name))


@pytest.mark.parametrize("name", oracle.DIRECTED | oracle.UNDIRECTED | oracle.LABELLED)
def test_named_motifs_written_out(name):
    for seed in seeds(2):
        check(Case(seed, ",".join(reversed(oracle.NAMED[name].split(","))).strip()))


@pytest.mark.parametrize("seed", seeds(PATTERNS))
def test_written_patterns(seed):
    check(drawn(seed))


@pytest.mark.parametrize("seed", seeds(20))
def test_numbers_without_the_hierarchy(seed):
    case = Case(f"numbers {seed}")
    while case.roles and case.ambiguous:
        case = Case(seed := f"{seed}+")
    check_numbers(case, case.decompose(hierarchy=False))


def test_drawn_cases_are_worth_checking():
    seen = Counter()
    for case in map(drawn, range(PATTERNS)):
        if case.roles and case.ambiguous:
            seen["ambiguous roles"] += 1
        elif case.instances:
            parents = [parent for parent in case.parents.values() if parent]
            seen.update(
                [case.unit, len(case.motif.nodes), "directed" if case.graph.directed else "undirected"]
            )
            seen.update(key for key, value in case.options.items() if value)
            seen["not induced"] += not case.options["induced"]
            seen["nested"] += bool(parents)
            seen["siblings"] += len(set(parents)) < len(parents)
    assert len(seen) == 18
    assert min(seen.values()) >= 5, seen


def test_problems_without_a_meaning_are_refused():
    refused = Counter()
    for rng in map(Random, range(150)):
        motif, other = oracle.Motif(random_pattern(rng)), oracle.Motif(random_pattern(rng))
        graph = random_graph(rng, other)
        unit = rng.choice(list(oracle.UNIT_SIZES))
        faults = {
            "unit": len(oracle.units(motif, unit)) < 2,
            "label": lacks_a_label(graph, motif),
            "direction": bool(motif.arcs) and not graph.directed,
        }
        if sum(faults.values()) == 1:
            refused.update(faults)
            with pytest.raises(qd.QuarkdecError):
                qd.decompose(to_igraph(graph), motif.text, unit=unit, **label_options(motif))
    assert min(refused.values()) >= 2


@pytest.mark.parametrize("seed", seeds(6))
@pytest.mark.parametrize("repeats", ["first", "last"])
def test_rows_that_disagree_on_a_label(seed, repeats):
    rng = Random(seed)
    graph, motif, options = random_problem(rng, rng.choice(["(a)-[:x]->(b)->(c)", "(a)-[:x]-(b)--(c)--(a)"]))
    losers = [(u, v, "y" if label == "x" else "x") for u, v, label in graph.rows if label]
    rows = graph.rows + losers if repeats == "first" else losers + graph.rows
    untidy = to_igraph(oracle.Graph(graph.nodes, rows, graph.directed))
    with pytest.raises(qd.QuarkdecError):
        qd.decompose(untidy, motif.text, **options)
    result = qd.decompose(untidy, motif.text, repeats=repeats, **options)
    assert result.motif_count == len(oracle.instances(graph, motif, options["induced"]))


@pytest.mark.parametrize("seed", seeds(4))
@pytest.mark.parametrize(
    ("family", "names"),
    [("directed", oracle.DIRECTED), ("signed", oracle.SIGNED), ("labelled", ["FMM", "FFM"])],
)
def test_census(family, names, seed):
    rng = Random(seed)
    nodes = [str(number) for number in range(12)]
    rows = [(u, v, rng.choice("+-")) for u in nodes for v in nodes if rng.random() < 0.45]
    graph = oracle.Graph(nodes, rows, labels={node: rng.choice(["F", "F", "M", "M", None]) for node in nodes})
    options = {"signed": {"edge_label": "tie"}, "labelled": {"node_label": "kind"}}.get(family, {})
    table = qd.census(to_igraph(graph), **options)
    assert set(names) <= set(table.index)
    for name, row in table.iterrows():
        motif = oracle.Motif(name)
        edges = oracle.hyperedges(motif, oracle.instances(graph, motif), "edge", roles=False)
        assert row["motif_count"] == len(edges)
        assert row["max_k"] == max(oracle.core_numbers(edges).values(), default=0)


def test_catalogue_has_the_named_motifs():
    ordered = [row["motif"] for row in expected_rows("time-census")]
    assert set(qd.catalogue().index) == {*oracle.NAMED, *oracle.FAMILIES, *ordered}
