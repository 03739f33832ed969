"""Weighted motifs against the definitions, in exact fractions where the weights allow."""

from collections import Counter
from fractions import Fraction
from math import exp, fsum, log
from random import Random

import pytest

import quarkdec as qd
from tests import oracle
from tests.definitions.cases import UNIT_COLUMNS, assert_same, by_orbit, random_problem, seeds, to_igraph
from tests.definitions.test_time import ROUTES, on_workers

DRAWS = {
    "small": lambda rng: rng.randint(1, 4),
    "huge": lambda rng: rng.randint(1, 3) * 2**44 + rng.randint(0, 3),
    "tenths": lambda rng: Fraction(rng.randint(1, 9), 10),
    "wide": lambda rng: Fraction(10) ** rng.choice([-200, -3, 0, 0, 1, 150]) * rng.randint(1, 9),
}


def numbers_by_weight(edges, weights):
    """For each unit, the largest k for which it survives deleting all whose support is under k."""
    numbers, living = {}, list(zip(edges, weights, strict=True))
    while living:
        support = Counter()
        for edge, weight in living:
            support.update(dict.fromkeys(edge, weight))
        k = max([min(support.values()), *numbers.values()])
        numbers |= dict.fromkeys(support, k)
        living = [(edge, weight) for edge, weight in living if all(support[unit] > k for unit in edge)]
    return numbers


class Case:
    def __init__(self, seed):
        rng = Random(f"weights {seed}")
        text = rng.choice([None, None, "triangle", "acyclic", "edge", "butterfly", "4-clique", "cycle+"])
        self.graph, self.motif, self.options = random_problem(rng, text)
        self.draw, self.geometric = rng.choice(list(DRAWS)), rng.random() < 0.3
        self.given = [DRAWS[self.draw](rng) for _ in self.graph.rows]
        self.unit = rng.choice([u for u in oracle.UNIT_SIZES if len(oracle.units(self.motif, u)) > 1])
        self.instances = oracle.instances(self.graph, self.motif, self.options["induced"])
        self.roles = rng.random() < 0.3 and not oracle.has_ambiguous_roles(self.motif, self.instances)
        self.edges = oracle.hyperedges(self.motif, self.instances, self.unit, self.roles)
        self.weights = [self.weight_of(fits[0]) for fits in self.instances]

    def weight_of(self, fit):
        def total(*arcs):
            return sum(
                weight for row, weight in zip(self.graph.rows, self.given, strict=True) if row[:2] in arcs
            )

        if self.motif.arcs:
            taken = (
                oracle.arcs_taken(self.graph, self.motif, a, b, fit[a], fit[b], False)
                for a, b in self.motif.pairs
            )
            weights = [total(arc) for arcs in taken for arc in arcs]
        else:
            weights = [total((fit[a], fit[b]), (fit[b], fit[a])) for a, b in self.motif.pairs]
        return Fraction(exp(fsum(map(log, weights)) / len(weights))) if self.geometric else min(weights)

    def decompose(self, **more):
        print(self.motif.text, self.options, self.graph, self.given)  # shown on failure
        graph = to_igraph(self.graph)
        graph.es["w"] = [weight if isinstance(weight, int) else float(weight) for weight in self.given]
        more |= {"weight": "w", "combine": "geometric" if self.geometric else None}
        return qd.decompose(graph, self.motif.text, unit=self.unit, roles=self.roles, **self.options, **more)


@pytest.mark.parametrize("seed", seeds(120))
def test_a_weighted_decomposition(seed, tmp_path):
    case = Case(seed)
    result, expected = case.decompose(), numbers_by_weight(case.edges, case.weights)
    assert result.motif_count == len(case.instances)
    table = result.numbers.query("k > 0")
    units = list(map(frozenset, table[UNIT_COLUMNS[case.unit]].to_numpy().tolist()))
    if case.geometric or case.draw == "wide":
        found = sorted((sorted(unit), k) for unit, k in zip(units, table["k"], strict=True))
        wanted = sorted((sorted(unit), float(k)) for (unit, _), k in expected.items())
        assert [unit for unit, _ in found] == [unit for unit, _ in wanted]
        slack = 1e-9 * max((k for _, k in wanted), default=0)
        assert [k for _, k in found] == pytest.approx([k for _, k in wanted], rel=0, abs=slack)
    else:
        exact = int if case.draw != "tenths" else float
        orbits = table["orbit"].tolist() if case.roles else [None] * len(table)
        found = by_orbit(zip(units, orbits, table["k"].tolist(), strict=True))
        assert found == by_orbit((*pair, exact(k)) for pair, k in expected.items())
        assert not expected or type(result.max_k) is exact
        check_hierarchy(case, result, {pair: exact(k) for pair, k in expected.items()})
    check_scores(case, result)
    for routes in ROUTES:
        assert_same(result, case.decompose(threads=3, _routes=routes))
    assert_same(result, case.decompose(**on_workers(seed)))
    if seed % 4 == 0:
        result.save(tmp_path)
        assert_same(result, qd.load(tmp_path))


def check_hierarchy(case, result, numbers):
    largest = {}
    for k in sorted(set(numbers.values())):
        largest |= dict.fromkeys(
            oracle.components([e for e in case.edges if min(map(numbers.get, e)) >= k]), k
        )
    expected = Counter(
        (k, len(members), frozenset(oracle.Quark(k, members).nodes)) for members, k in largest.items()
    )
    quarks = map(result.quark, result.quarks.index)
    assert Counter((quark.k, len(quark.units), frozenset(quark.nodes)) for quark in quarks) == expected


def check_scores(case, result):
    spans = [
        (set(fits[0].values()), weight) for fits, weight in zip(case.instances, case.weights, strict=True)
    ]
    for row in result.quarks[:: len(result.quarks) // 3 + 1].itertuples():
        nodes = set(result.quark(row.Index).nodes)
        inside = [weight for span, weight in spans if span <= nodes]
        close = {"rel": 1e-9, "abs": 1e-15 * float(sum(case.weights))}
        assert (row.motifs, row.weight) == (len(inside), pytest.approx(float(sum(inside)), **close))
        assert row.avg_motif_degree == pytest.approx(row.weight / len(nodes))
        if case.draw != "wide":
            cut = sum(weight for span, weight in spans if span & nodes and span - nodes)
            volume = sum(len(span & nodes) * weight for span, weight in spans)
            assert row.inside_conductance == pytest.approx(float(cut / volume), abs=1e-9)


@pytest.mark.parametrize("combine", ["min", "geometric"])
@pytest.mark.parametrize("motif", ["acyclic", "reciprocal", "(a)->(b)->(c)->(d)", "cycle; cycle+"])
def test_with_every_weight_1_the_result_is_the_unweighted_one(motif, combine):
    rng = Random(0)
    rows = list({(rng.randrange(14), rng.randrange(14)) for _ in range(150)})
    plain, weighted = qd.decompose(rows, motif), qd.decompose(rows, motif, weight="count(*)", combine=combine)
    assert plain.motif_count and plain.numbers["k"].tolist() == weighted.numbers["k"].tolist()
    assert plain.quarks.astype(float).equals(weighted.quarks.drop(columns="weight").astype(float))
