"""`decompose`: from what the user gave to a `Decomposition`."""

from typing import Any

import numpy as np

from quarkdec._errors import QuarkdecError
from quarkdec._problem import Problem, pose
from quarkdec._resources import progress_display
from quarkdec._result import Decomposition
from quarkdec._state import State
from quarkdec._tables import quark_table
from quarkdec._templates import unit_slots
from quarkdec._units import Units
from quarkdec.engine.arrays import histogram
from quarkdec.engine.jit import timed
from quarkdec.engine.pipeline import Peeling
from quarkdec.engine.search import Search
from quarkdec.io.saved import FORMAT
from quarkdec.motifs import resolve


def decompose(
    graph: Any,
    motif: str,
    *,
    unit: str | None = None,
    roles: bool = False,
    induced: bool = True,
    node_label: Any = None,
    edge_label: Any = None,
    repeats: str | None = None,
    time: Any = None,
    hierarchy: bool = True,
    threads: int | None = None,
    max_memory: int | str | None = None,
    progress: bool = False,
) -> Decomposition:
    """The quark decomposition of a graph by a motif (Sarıyüce, WWW 2021).

    A k-quark is a maximal connected set of units, each in at least k instances of the motif whose units
    are all in the set. A unit's quark number is the largest such k; a lone triangle has k = 1.

    Args:
        graph: An `igraph.Graph`, a path, an edge DataFrame, a SciPy sparse matrix or a networkx graph.
            Self-loops are dropped and repeated arcs merged, in a copy.
        motif: A name from `catalogue()`, or a pattern such as `(a:F)-[:cites]->(b)<->(c)`.
        unit: `node`, `edge` or `triangle`. By default `node` for two nodes, `triangle` for a 4-clique,
            and otherwise `edge`.
        roles: Peel (unit, orbit) pairs, so that a unit gets a number for each role it can have.
        induced: Whether an instance's nodes must have no further arcs among them.
        node_label: An attribute's name, a sequence in node order, or a mapping by node name.
        edge_label: An attribute's name, or a sequence in edge order. A signed motif reads its sign.
        repeats: `first` or `last`: the row that wins when rows of one arc disagree on the label.
        time: An edge attribute that orders such rows. The last wins unless `repeats` is `first`.
        hierarchy: False stops at the quark numbers.
        threads: By default the cores that the process may use. Results do not depend on it.
        max_memory: Bytes, or a size such as `6G`. By default the memory that is available.
        progress: Show the current step on standard error.

    Raises:
        QuarkdecError: The input cannot be used, or the run does not fit in memory.

    >>> import igraph as ig
    >>> result = decompose(ig.Graph.Full(5), "triangle")
    >>> result.motif_count, result.max_k, result.quark(0).nodes
    (10, 3, [0, 1, 2, 3, 4])
    """
    unit = resolve(motif).default_unit if unit is None else unit
    resolve(motif).units(unit)  # refuse a wrong unit before a long read
    with progress_display(progress) as report:
        problem = pose(
            graph,
            motif,
            report,
            induced=induced,
            node_label=node_label,
            edge_label=edge_label,
            repeats=repeats,
            time=time,
            threads=threads,
            max_memory=max_memory,
        )
        state = problem.run(
            lambda search: _solve(problem, search, unit, roles, hierarchy), unit == "triangle"
        )
    return Decomposition(state)


def _solve(problem: Problem, search: Search, unit: str, roles: bool, hierarchy: bool) -> State:
    motif, seconds = problem.motif, problem.seconds
    with timed(seconds, "numbers"):
        if roles and not search.fits_one_way():
            raise QuarkdecError(
                f"Roles are not defined here: some instances fit {motif.name} in two ways, which give their "
                "nodes different roles. Write every label and direction in the pattern, or drop --roles."
            )
        peeling = Peeling(search, unit_slots(motif, unit, roles))
    owner = forest = quarks = None
    if hierarchy:
        with timed(seconds, "hierarchy"):
            owner, forest, counts = peeling.hierarchy()
            quarks = quark_table(forest, counts)
    with timed(seconds, "numbers"):  # only now, when the instances have made room
        k = peeling.in_input_order(peeling.k, 0)

    corners = search.renumbering.original[search.base_nodes(3)] if unit == "triangle" else None
    units = Units(problem.graph, unit, motif.orbits(unit)[0] if roles else None, k, owner, corners)
    at_level = histogram(k)
    summary = {
        "format": FORMAT,
        "motif": motif.name,
        "unit": unit,
        "roles": bool(roles),
        "induced": problem.induced,
        **problem.graph.sizes(),
        "motif_count": peeling.count,
        "max_k": len(at_level) - 1,
        "k_histogram": {str(level): int(at_level[level]) for level in np.flatnonzero(at_level) if level},
        "quarks": None if quarks is None else len(quarks),
        "leaves": None if quarks is None else int(quarks["leaf"].sum()),
        "seconds": {step: round(seconds.get(step, 0.0), 6) for step in ("read", "numbers", "hierarchy")},
    }
    return State(motif, summary, units, forest, quarks)
