"""Timed motifs against the definitions, with every occurrence listed."""

from collections import Counter
from itertools import combinations, permutations, product
from random import Random
from typing import NamedTuple

import igraph as ig
import numpy as np
import pandas as pd
import pytest

import quarkdec as qd
from quarkdec.engine.runtime.routes import Routes
from tests import oracle
from tests.definitions.cases import UNIT_COLUMNS, assert_same, by_orbit, seeds
from tests.stress.pool import WorkerPool

# Nothing stored, a part stored, and many small pieces on several threads.
ROUTES = [
    Routes(spare=0, found_rows=1),
    Routes(spare=2000, special_listing=False),
    Routes(work_per_thread=1, batch=8, atomics_from=0),
]


def on_workers(seed):
    """One of three is lost at some point. They may share by hash."""
    return {"client": WorkerPool([1, 2, 1], seed % 12), "_routes": Routes(hash_shares=seed % 5 == 0)}


class Link(NamedTuple):
    tail: str
    head: str
    directed: bool
    order: int | None
    need: str | None


class Event(NamedTuple):
    source: str
    target: str
    time: int
    tie: str | None
    n: int


class Pattern:
    def __init__(self, links, labels=None):
        self.links, self.labels = links, labels or {}
        self.nodes = list(dict.fromkeys(end for link in links for end in link[:2]))
        self.pairs = {frozenset(link[:2]) for link in links}

    @classmethod
    def drawn(cls, rng, size, arrows):
        names, fill = "abcde"[:size], rng.choice([0, 0.4, 1] if size < 5 else [0, 0.2])
        tree = {(rng.choice(names[:at]), names[at]) for at in range(1, size)}
        orders = rng.choice([[None], [1, 2, 3, 4], [0, 5], [None, 1, 2]])
        needs = rng.choice([[None], [None], [None, None, "x", "x|y", "WHERE n > 0", "y WHERE n < 2"]])
        links = []
        for pair in (pair for pair in combinations(names, 2) if pair in tree or rng.random() < fill):
            directed = arrows and rng.random() < 0.8
            for ends in rng.sample([pair, pair[::-1]], 1 + (directed and rng.random() < 0.2)):
                links.append(Link(*ends, directed, rng.choice(orders), rng.choice(needs)))
        rng.shuffle(links)
        return cls(links, {name: rng.choice("FM") for name in names if rng.random() < 0.1})

    def __str__(self):
        def node(name):
            return f"({name}{':' + self.labels[name] if name in self.labels else ''})"

        def edge(link):
            need = "" if not link.need else f" {link.need}" if link.need[0] == "W" else f":{link.need}"
            return f"-[{'' if link.order is None else link.order}{need}]-{'>' * link.directed}"

        return ", ".join(node(link.tail) + edge(link) + node(link.head) for link in self.links)

    def moved(self, image):
        """What it is once its nodes are renamed. Only the order of the numbers matters."""
        ranks = sorted({link.order for link in self.links} - {None})
        return {image[name]: label for name, label in self.labels.items()}, {
            (
                (tuple if directed else frozenset)((image[a], image[b])),
                order in ranks and ranks.index(order) + 1,
                need,
            )
            for a, b, directed, order, need in self.links
        }

    def images_onto(self, other):
        images = (dict(zip(self.nodes, order, strict=True)) for order in permutations(other.nodes))
        return [image for image in images if self.moved(image) == other.moved({a: a for a in other.nodes})]


def occurrences(events, kinds, pattern, window):
    """Each fit of the pattern's nodes, with each choice of rows that is an occurrence on it."""
    by_arc = {}
    for row, event in enumerate(events):
        by_arc.setdefault(event[:2], []).append(row)

    def choices(link, fit):
        arc = fit[link.tail], fit[link.head]
        rows = by_arc.get(arc, []) + by_arc.get(arc[::-1], []) * (not link.directed)
        return [row for row in rows if oracle.meets(link.need, events[row].tie, events[row].n)]

    numbered = [(at, link.order) for at, link in enumerate(pattern.links) if link.order is not None]
    earlier = [(i, j) for i, one in numbered for j, other in numbered if one < other]
    for nodes in permutations(kinds, len(pattern.nodes)):
        fit = dict(zip(pattern.nodes, nodes, strict=True))
        if all(kinds[fit[name]] == label for name, label in pattern.labels.items()):
            for rows in product(*(choices(link, fit) for link in pattern.links)):
                times = [events[row].time for row in rows]
                if max(times) - min(times) <= window and all(times[i] < times[j] for i, j in earlier):
                    yield fit, rows


class Case:
    def __init__(self, seed):
        rng = self.rng = Random(seed)
        size, self.directed = rng.choice([2, 3, 3, 3, 3, 4, 4, 5]), rng.random() < 0.8
        self.members = []
        for _ in range(rng.choice([1, 1, 1, 2, 3])):
            pattern = Pattern.drawn(rng, size, self.directed and rng.random() < 0.8)
            self.members += [pattern] * (not any(map(pattern.images_onto, self.members)))
        names, ticks = [f"v{at}" for at in range(rng.randint(max(size, 4), 6))], rng.choice([3, 10, 400])
        self.kinds = dict(
            zip(rng.sample(names, len(names)), "FM" + "".join(rng.choices("FM", k=4)), strict=False)
        )
        self.events = [
            Event(
                *rng.choices(names, k=2),
                rng.randrange(ticks) - 2,
                rng.choice(["x", "y", None]),
                rng.randrange(3),
            )
            for _ in range(rng.randint(2, 9 if size < 4 else 6) * len(names))
        ] + [Event(*names[:2], 0, tie, 1) for tie in "xy"]
        ordered = any(link.order is not None for member in self.members for link in member.links)
        self.window = rng.choice([0, ticks // 8, ticks // 3, ticks // 2, ticks - 2, *[None] * ordered])
        units = [u for u in oracle.UNIT_SIZES if all(len(oracle.units(m, u)) > 1 for m in self.members)]
        self.unit, self.roles = rng.choice(units), rng.random() < 0.35

        self.instances = {}  # the occurrences on each set of pairs
        for number, member in enumerate(self.members):
            for fit, rows in occurrences(
                self.events, self.kinds, member, 999 if self.window is None else self.window
            ):
                pairs = frozenset(frozenset(fit[end] for end in pair) for pair in member.pairs)
                self.instances.setdefault(pairs, []).append((number, fit, rows))
        self.edges = {pairs: self.hyperedge(*self.leading(found)) for pairs, found in self.instances.items()}

    def leading(self, found):
        """Roles follow the first member, its occurrence that ends first, and then the names."""
        number, fit, _ = min(
            found,
            key=lambda one: (one[0], max(self.events[row].time for row in one[2]), list(one[1].values())),
        )
        return number, fit

    def hyperedge(self, number, fit):
        member = self.members[number]
        symmetries = member.images_onto(member) if self.roles else []

        def orbit(part):
            return (
                (number, frozenset(frozenset(image[a] for a in part) for image in symmetries))
                if self.roles
                else None
            )

        return frozenset(
            (frozenset(fit[a] for a in part), orbit(part)) for part in oracle.units(member, self.unit)
        )

    def graph(self, events=None):
        vertices = [{"name": name, "kind": kind} for name, kind in self.kinds.items()]
        return ig.Graph.DictList(
            vertices, [event._asdict() for event in events or self.events], self.directed
        )

    def decompose(self, events=None, **more):
        motif, needs = (
            list(map(str, self.members)),
            [link.need or "W" for m in self.members for link in m.links],
        )
        print(motif, self.window, self.unit, self.roles, self.events)  # shown on failure
        more |= {"node_label": "kind"} | (
            {"edge_label": "tie"} if {need[0] for need in needs} - {"W"} else {}
        )
        return qd.decompose(
            self.graph(events),
            motif,
            time="time",
            window=self.window,
            unit=self.unit,
            roles=self.roles,
            **more,
        )

    def numbers(self, table):
        units = map(frozenset, table[UNIT_COLUMNS[self.unit]].to_numpy().tolist())
        orbits = table["orbit"].tolist() if self.roles else [None] * len(table)
        return by_orbit(row for row in zip(units, orbits, table["k"].tolist(), strict=True) if row[2])

    def outline(self, quark):
        inside = [pairs for pairs, edge in self.edges.items() if edge <= quark.members]
        rows = {row for pairs in inside for *_, chosen in self.instances[pairs] for row in chosen}
        times, spans = (
            [self.events[row].time for row in rows],
            [set().union(*pairs) for pairs in self.instances],
        )
        motifs = sum(span <= quark.nodes for span in spans)
        return quark.k, frozenset(quark.nodes), len(inside), motifs, min(times), max(times), frozenset(rows)


def outlines(result):
    for row in result.quarks.itertuples():
        quark = result.quark(row.Index)
        events = quark.events()
        assert events["time"].is_monotonic_increasing and events.index.is_unique
        nodes, instances = frozenset(quark.nodes), len(quark.instances())
        yield row.k, nodes, instances, row.motifs, row.first, row.last, frozenset(events.index)


@pytest.mark.parametrize("seed", seeds(120))
def test_a_timed_decomposition(seed, tmp_path):
    case = Case(seed)
    result, edges = case.decompose(), list(case.edges.values())
    assert (result.motif_count, result.summary["induced"]) == (len(edges), False)
    assert case.numbers(result.numbers) == by_orbit(
        (*pair, k) for pair, k in oracle.core_numbers(edges).items()
    )
    expected = Counter(map(case.outline, oracle.quarks(edges)))
    if seed % 4 == 0:
        result.save(tmp_path)
        assert_same(result, loaded := qd.load(tmp_path))
        assert Counter(outlines(loaded)) == expected
    else:
        assert Counter(outlines(result)) == expected
    for routes in ROUTES:
        assert_same(result, case.decompose(threads=3, _routes=routes))
    assert_same(result, case.decompose(**on_workers(seed)))
    assert_same(result, case.decompose(case.rng.sample(case.events, len(case.events))))


def test_most_cases_have_instances():
    cases = list(map(Case, range(40)))
    assert sum(len(case.instances) > 1 for case in cases) > 20


@pytest.mark.parametrize("seed", seeds(25))
def test_the_census_counts_every_occurrence(seed):
    case = Case(seed)
    if seed % 2:  # one busy pair
        ticks = [event.time for event in case.events]
        case.events += [
            Event(*case.rng.sample(["v0", "v2"], 2), case.rng.choice(ticks), None, 0) for _ in range(250)
        ]
    window, patterns = case.window or 0, qd.catalogue().query("family == 'ordered'")["pattern"]
    table = qd.census(case.graph(), time="time", window=window, threads=2, _routes=ROUTES[2])
    arcs = [[(path[1], path[-2]) for path in pattern.split(", ")] for pattern in patterns]
    expected = []
    for ends in arcs if case.directed else arcs[:1]:
        pattern = Pattern([Link(*arc, case.directed, order, None) for order, arc in enumerate(ends)])
        found = list(occurrences(case.events, case.kinds, pattern, window))
        triples = {frozenset(fit.values()) for fit, _ in found}
        numbers = oracle.core_numbers([frozenset(map(frozenset, combinations(each, 2))) for each in triples])
        expected.append([len(triples), max(numbers.values(), default=0), len(found)])
    assert table.to_numpy().tolist() == expected


def test_one_busy_triple_has_more_occurrences_than_64_bits_hold():
    each = 2_100_000
    side = np.arange(3, dtype=np.int32).repeat(each)
    rows = pd.DataFrame({"source": side, "target": (side + 1) % 3, "time": np.arange(3 * each)})
    table = qd.census(rows, time="time", window=3 * each)
    assert each**3 > 2**63 and table.loc["M24"].tolist() == [1, 1, each**3]
    assert table["occurrences"].sum() == each**3
