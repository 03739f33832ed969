"""The null models. Each moves something of a graph, and says where everything came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np
import pandas as pd

from quarkdec.engine.pairs import Pairs
from quarkdec.engine.rewiring.swaps import Links, rewired
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.threads import Threads
from quarkdec.graph import Graph
from quarkdec.graph.merging import merge_rows
from quarkdec.io import Network
from quarkdec.motifs import Condition
from quarkdec.significance.groups import combined

# docs/significance.md has the measurements behind these.
MADE_SWAPS = 10  # for each edge
MOST_TRIES = 1000  # for each edge
_FEWEST_TRIES = 20_000  # in all, since they cost nothing


class Sample(NamedTuple):
    pairs: Pairs
    arcs: Array | None = None  # for each arc, the input's arc whose labels it has
    nodes: Array | None = None  # likewise
    weights: Array | None = None  # likewise, for an arc's weight
    times: Array | None = None  # for each event, the one whose time it has
    event_labels: Array | None = None  # likewise

    def as_graph(self, graph: Graph) -> Graph:
        """It has no input rows."""

        def moved(values: Any, origin: Array | None) -> Any:
            return values if values is None or origin is None else values[origin]

        if events := graph.events:
            passes = {
                condition: moved(passed, self.event_labels) for condition, passed in events.passes.items()
            }
            events = events._replace(
                ticks=moved(events.ticks, self.times),
                labels=moved(events.labels, self.event_labels),
                passes=passes,
            )
            if self.arcs is not None:  # events go where their arc went
                place, step = np.empty(len(self.arcs), np.uint32), 1 if graph.directed else 2
                place[self.arcs[::step]] = np.arange(0, len(self.arcs), step)
                events = events._replace(arcs=place[events.arcs])
        return Graph(
            graph.names,
            graph.directed,
            self.pairs,
            np.empty(0, np.uint32),
            moved(graph.node_labels, self.nodes),
            moved(graph.arc_labels, self.arcs),
            {condition: moved(passes, self.nodes) for condition, passes in graph.node_passes.items()},
            {condition: moved(passes, self.arcs) for condition, passes in graph.arc_passes.items()},
            events,
            graph.weights and graph.weights._replace(values=moved(graph.weights.values, self.weights)),
        )


class Model(Protocol):
    def draw(self, random: np.random.Generator, threads: Threads) -> Sample: ...

    def moved(self, randoms: Iterable[np.random.Generator], threads: Threads) -> float:
        """The share of the graph that differs in some samples."""


def _colours(count: int, labels: pd.Categorical | None, passes: Mapping[Condition, Array]) -> Array:
    """A number for each combination of a label and the outcomes of conditions."""
    codes = [*([] if labels is None else [labels.codes]), *passes.values()]
    return combined(*codes) if codes else np.zeros(count, np.int64)


def _both_ways(graph: Graph, of_arc: Array) -> Array:
    """[pair, direction]. An undirected edge is known by its first arc."""
    return of_arc.reshape(-1, 2) if graph.directed else of_arc[::2].repeat(2).reshape(-1, 2)


@dataclass(frozen=True)
class Rewiring:
    """Keeps each node's links of each kind. The kind tells a pair's arcs, labels and groups."""

    graph: Graph
    links: Links
    arcs: Array  # [link, direction]: the input's arcs, from the first end and back
    swaps: int  # that are tried for each link

    @classmethod
    def of(cls, graph: Graph, arrows: bool, groups: Array, swaps: int | None, threads: Threads) -> "Rewiring":
        colour = _both_ways(graph, _colours(2 * len(graph.high), graph.arc_labels, graph.arc_passes))
        colour = np.where(np.column_stack([graph.forward, graph.backward]), colour, -1)
        ends = np.column_stack([graph.low, graph.high])
        if not arrows:  # only the set of a pair's colours matters
            colour = np.sort(np.where(colour < 0, colour[:, ::-1], colour), axis=1)
            colour = combined(*colour.T).repeat(2)
        end_kind = combined(colour.ravel(), groups[ends.ravel()]).reshape(-1, 2)
        kind = combined(end_kind.max(axis=1), end_kind.min(axis=1))
        order = kind.argsort(kind="stable")
        arcs = (2 * order + (end_kind[order, 0] < end_kind[order, 1]))[:, None] ^ np.arange(2)
        start = np.r_[0, np.bincount(kind).cumsum()]
        symmetric = np.equal(*end_kind[order[start[:-1]]].T)
        links = Links(ends.ravel()[arcs].ravel(), kind[order].astype(np.uint32), start, symmetric)
        return cls(graph, links, arcs.astype(np.uint32), swaps or _enough_swaps(links, threads))

    def _ends(self, random: np.random.Generator, threads: Threads) -> Array:
        return rewired(self.links, self.swaps, int(random.integers(2**63)), threads)[0]

    def draw(self, random: np.random.Generator, threads: Threads) -> Sample:
        graph, ends = self.graph, self._ends(random, threads)
        pairs, places = merge_rows(Network(graph.names, ends[0::2], ends[1::2]), threads)
        origin = np.empty(len(ends), np.uint32)
        origin[places], origin[places ^ 1] = self.arcs.T
        if not graph.directed:
            joined = np.ones(len(places), np.uint8)
            origin -= origin & 1
            return Sample(pairs._replace(forward=joined, backward=joined), origin, weights=origin)
        present = np.column_stack([graph.forward, graph.backward]).ravel()
        pairs = pairs._replace(forward=present[origin[0::2]], backward=present[origin[1::2]])
        return Sample(pairs, origin, weights=origin)

    def moved(self, randoms: Iterable[np.random.Generator], threads: Threads) -> float:
        kind = self.links.kind

        def digests(ends: Array) -> Array:
            both = ends.reshape(-1, 2).astype(np.uint64)
            one, other = np.where(self.links.symmetric[kind, None], np.sort(both, axis=1), both).T
            return (one << np.uint64(32) | other) + kind * np.uint64(0x9E3779B97F4A7C15)

        before = digests(self.links.ends)
        kept = [np.isin(digests(self._ends(r, threads)), before, assume_unique=True).sum() for r in randoms]
        return 1 - float(np.mean(kept)) / len(kind) if len(kind) else 0.0


def _enough_swaps(links: Links, threads: Threads) -> int:
    """Dense graphs and hubs refuse many swaps, and so get more tries. A short run shows how many."""
    count = max(len(links.kind), 1)
    sweeps = max(2, _FEWEST_TRIES // count)
    share = rewired(links, sweeps, 0, threads)[1] / (sweeps * count)
    return min(max(round(MADE_SWAPS / share), sweeps), MOST_TRIES) if share else MADE_SWAPS


@dataclass(frozen=True)
class Shuffle:
    """Keeps the arcs, and permutes labels, weights or times inside groups."""

    pairs: Pairs
    moving: str  # a field of `Sample`
    colours: Array  # of all nodes, arcs or events
    items: Array  # those that exist, by group
    groups: Array  # theirs
    paired: bool = False  # whether an arc's label is also that of the arc back

    @classmethod
    def of(cls, graph: Graph, model: str, arrows: bool, groups: Array) -> "Shuffle":
        def between(arcs: Array) -> Array:
            ends = groups[np.stack(graph.ends(arcs))]
            return combined(*(ends if arrows else np.sort(ends, axis=0)))

        paired = False
        if model == "node-labels":
            moving, items = "nodes", np.arange(len(groups))
            colours = _colours(len(groups), graph.node_labels, graph.node_passes)
        elif events := graph.events:
            moving, items = "times" if model == "times" else "event_labels", np.arange(len(events.arcs))
            colours = _colours(len(items), events.labels, events.passes)
            colours, groups = combined(events.ticks) if model == "times" else colours, between(events.arcs)
        else:
            # Without arrows, an edge that is written both ways with one label is one edge.
            items, mutual = graph.arc_ids(), (graph.forward & graph.backward > 0) & graph.directed
            if model == "weights" and graph.weights:
                moving, colours = "weights", np.unique(graph.weights.values, return_inverse=True)[1]
                paired = not arrows and graph.weights.mirrored
            else:
                moving, colours = "arcs", _colours(2 * len(graph.high), graph.arc_labels, graph.arc_passes)
                paired = not arrows and bool((colours[0::2] == colours[1::2])[mutual].all())
            items = items[(items & 1 == 0) | ~mutual[items >> 1]] if paired else items
            groups = between(items)
        order, narrow = groups.argsort(kind="stable"), np.min_scalar_type(groups.max(initial=0))
        return cls(graph.pairs, moving, colours, items[order], groups[order].astype(narrow), paired)

    def _origin(self, random: np.random.Generator) -> Array:
        order, origin = random.permutation(len(self.items)), np.arange(len(self.colours))
        origin[self.items] = self.items[order[self.groups[order].argsort(kind="stable")]]
        if self.paired:
            origin[self.items ^ 1] = origin[self.items]
        return origin

    def draw(self, random: np.random.Generator, threads: Threads) -> Sample:
        return Sample(self.pairs, **{self.moving: self._origin(random)})

    def moved(self, randoms: Iterable[np.random.Generator], threads: Threads) -> float:
        """As a share of what a shuffle without groups changes, which for a rare label is little."""
        before = self.colours[self.items]
        changed = np.mean([(self.colours[self._origin(r)[self.items]] != before).sum() for r in randoms])
        possible = len(before) - np.square(np.bincount(before), dtype=float).sum() / max(len(before), 1)
        return min(float(changed / possible), 1.0) if possible else 0.0
