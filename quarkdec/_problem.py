"""A cleaned graph and a motif to look for in it: what every method starts from."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict, TypeVar, Unpack

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec._graph import Graph, clean, winning_order, with_labels
from quarkdec._labels import read_edge_labels, read_node_labels
from quarkdec._resources import Resources, resources_for
from quarkdec._templates import labelled_pairs, node_classes, position_slots, template_of
from quarkdec.engine.budget import Budget
from quarkdec.engine.jit import Array, timed
from quarkdec.engine.pipeline import Peeling
from quarkdec.engine.search import Search
from quarkdec.engine.team import Team
from quarkdec.engine.template import Slots
from quarkdec.io import Network, as_network, read_network
from quarkdec.motifs import Motif, resolve

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Result = TypeVar("Result")

_CLEANING_BYTES = 26  # for each row: itself, its sort key, its arc and its pair


class MatchOptions(TypedDict, total=False):
    induced: bool
    node_label: Any
    edge_label: Any
    repeats: str | None
    time: Any
    threads: int | None
    max_memory: int | str | None


class File(NamedTuple):
    """A path with reading options. Reading it late lets its rows be freed before the engine starts."""

    path: str | os.PathLike[str]
    options: dict[str, Any]


def open_network(graph: Any, resources: Resources) -> Network:
    resources.report("reading")
    return read_network(graph.path, **graph.options) if isinstance(graph, File) else as_network(graph)


def prepare(
    network: Network,
    of_nodes: pd.Categorical | None,
    of_rows: pd.Categorical | None,
    winners: Array | None,
    resources: Resources,
) -> Graph:
    def job(team: Team, budget: Budget) -> Graph:
        team.report("merging edges")
        budget.hold(_CLEANING_BYTES * len(network.source), f"for {len(network.source):,} edges")
        return with_labels(clean(network, team), of_nodes, of_rows, winners)

    return resources.run(job, network.names.nbytes, len(network.source))


@cache
def load_kernels() -> None:
    """Peels one triangle. numba does some of a kernel's loading at its first call, unseen by `timed`."""
    corners = np.arange(3, dtype=np.int32)
    graph = clean(Network(pd.RangeIndex(3), corners, np.roll(corners, 1)))
    slots = Slots.plain(3, 2)
    peeling = Problem(graph, resolve("triangle"), True, Resources(1)).run(
        lambda search: Peeling(search, slots)
    )
    peeling.in_input_order(peeling.k, 0)


def new_search(
    graph: Graph, motifs: list[Motif], induced: bool, team: Team, budget: Budget, whole: bool = False
) -> Search:
    of_nodes = tuple(sorted({label for motif in motifs for label in motif.node_labels}))
    of_edges = tuple(sorted({label for motif in motifs for label in motif.edge_labels}))
    templates = [template_of(motif, induced, of_nodes, of_edges) for motif in motifs]
    return Search(
        labelled_pairs(graph, of_edges), node_classes(graph, of_nodes), templates, team, budget, whole
    )


@dataclass(frozen=True)
class Problem:
    graph: Graph
    motif: Motif
    induced: bool
    resources: Resources
    seconds: dict[str, float] = field(default_factory=dict)

    def run(self, job: Callable[[Search], Result], whole: bool = False) -> Result:
        """Does a job on a search for the motif."""

        def search_and_do(team: Team, budget: Budget) -> Result:
            with timed(self.seconds, "numbers"):
                search = new_search(self.graph, [self.motif], self.induced, team, budget, whole)
            return job(search)

        return self.resources.run(search_and_do, self.graph.nbytes, len(self.graph.high))

    def instance_nodes(self) -> Array:
        """A row for each instance, in no particular order, and a column for each node of the motif."""

        def job(search: Search) -> Array:
            size = np.uint32(self.motif.size)
            nodes, positions = np.divmod(search.table(position_slots(self.motif), 32 * self.motif.size), size)
            rows = np.empty_like(nodes)
            np.put_along_axis(rows, positions, search.renumbering.original[nodes], axis=1)
            return rows

        return self.run(job)

    def adjacency(self) -> "csr_array":
        """For each two nodes, the number of instances that hold both."""
        from scipy import sparse

        nodes, size = len(self.graph.names), self.motif.size
        if self.motif.is_clique(range(size)):
            weight = self.run(
                lambda search: search.in_input_order(search.tally(Slots.plain(size, 2))[1], 2, 1, 0)
            )
            half = (
                weight.ravel().astype(np.int64),
                self.graph.high.view(np.int32),
                self.graph.pairs.start.view(np.int32),
            )
            upper = sparse.csr_array(half, shape=(nodes, nodes))
            return upper + upper.T
        table = self.instance_nodes()
        members = (np.ones(table.size, np.int64), table.ravel(), np.arange(0, table.size + 1, size))
        incidence = sparse.csr_array(members, shape=(len(table), nodes))
        upper = sparse.triu(incidence.T @ incidence, 1, format="csr")
        return sparse.csr_array(upper + upper.T).sorted_indices()


def pose(
    graph: Any, motif: str, report: Callable[[str], None] = lambda _: None, /, **options: Unpack[MatchOptions]
) -> Problem:
    """Checks what the user gave, cheapest first, and cleans the graph."""
    if unknown := options.keys() - MatchOptions.__annotations__.keys():
        raise QuarkdecError(
            f"There is no option {min(unknown)!r}; there are {', '.join(MatchOptions.__annotations__)}."
        )
    shape = resolve(motif)
    resources = resources_for(options.get("threads"), options.get("max_memory"), report)
    seconds: dict[str, float] = {}
    with timed(seconds, "read"):
        network = open_network(graph, resources)
        require_direction(network, shape)
        cleaned = prepare(
            network,
            read_node_labels(network, options.get("node_label"), shape.node_labels),
            read_edge_labels(network, options.get("edge_label"), shape.edge_labels),
            winning_order(network, options.get("repeats"), options.get("time")),
            resources,
        )
    load_kernels()
    return Problem(cleaned, shape, bool(options.get("induced", True)), resources, seconds)


def require_direction(network: Network, motif: Motif) -> None:
    if motif.directed and not network.directed:
        raise QuarkdecError(
            f"The motif {motif.name} has directions, but the graph is undirected. "
            "Use a motif without arrows, such as triangle, or a directed graph."
        )
