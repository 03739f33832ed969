"""`decompose`: from what the user gave to a `Decomposition`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from quarkdec.api.absence import explain_absence
from quarkdec.api.inputs import Inputs, MatchOptions, cluster_of, read_inputs
from quarkdec.api.progress import progress_display
from quarkdec.api.significance import with_significance
from quarkdec.api.warm_up import warm_up
from quarkdec.engine.hierarchy import grow_forest, nest
from quarkdec.engine.listing import list_instances
from quarkdec.engine.listing.passes import fits_one_way
from quarkdec.engine.peeling import peel
from quarkdec.engine.prepare import prepare
from quarkdec.engine.prepare.units import base_nodes, in_input_order
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.scoring import keep_for_scoring, quark_sets, score
from quarkdec.errors import QuarkdecError
from quarkdec.motifs import resolve
from quarkdec.motifs.encoding import unit_layout
from quarkdec.result import Decomposition
from quarkdec.result.data import Hierarchy, ResultData
from quarkdec.result.summary import summarise
from quarkdec.result.tables import quark_table
from quarkdec.result.units import Units
from quarkdec.significance.options import Null


def decompose(
    graph: Any,
    motif: str | Sequence[str],
    *,
    unit: str | None = None,
    roles: bool = False,
    induced: bool = True,
    node_label: Any = None,
    edge_label: Any = None,
    where: str | None = None,
    node_where: str | None = None,
    having: str | None = None,
    repeats: str | None = None,
    time: Any = None,
    hierarchy: bool = True,
    samples: int | None = None,
    null: str = "degrees",
    within: Any = None,
    seed: int | None = None,
    swaps: int | None = None,
    threads: int | None = None,
    max_memory: int | str | None = None,
    client: Any = None,
    progress: bool = False,
) -> Decomposition:
    """The quark decomposition of a graph by a motif (Sarıyüce, WWW 2021).

    A k-quark is a maximal connected set of units, each in at least k instances of the motif whose units
    are all in the set. A unit's quark number is the largest such k; a lone triangle has k = 1.

    Args:
        graph: An `igraph.Graph`, a path, a table of edges or a matrix (a DataFrame, an Arrow table, a list
            or an array), a SciPy sparse matrix or a networkx graph.
            Self-loops are dropped and repeated arcs merged, in a copy.
        motif: A name from `catalogue()`, or a pattern such as `(a:F)-[WHERE weight > 2]->(b)<->(c)`. A list
            of them, or `"A; B"`, is a family that is peeled as one motif.
        unit: `node`, `edge` or `triangle`. By default `node` for two nodes, `triangle` for a 4-clique,
            and otherwise `edge`.
        roles: Peel (unit, orbit) pairs, so that a unit gets a number for each role it can have.
        induced: Whether an instance's nodes must have no further arcs among them.
        node_label: An attribute's name, a sequence in node order, or a mapping by node name.
        edge_label: An attribute's name, or a sequence in edge order. A signed motif reads its sign.
        where: A condition on rows, as in SQL: `weight >= 5 AND year = 2013`. Other rows are removed first.
        node_where: A condition on nodes. Other nodes are removed, with their edges.
        having: A condition on each arc's remaining rows, such as `count(*) >= 2` or `sum(weight) > 10`.
        repeats: `first`, `last` or `majority`: what wins when rows of one arc disagree on the label.
        time: An edge attribute that orders such rows. The last wins unless `repeats` is `first`.
        hierarchy: False stops at the quark numbers.
        samples: Compare with so many random graphs. The summary gains `null`, and `quarks` the column `p`.
        null: What those graphs keep. `degrees`, or the arcs with `edge-labels` or `node-labels` shuffled.
        within: Groups of nodes, given like `node_label`. Nodes also keep their arcs to and from each group,
            and labels are shuffled only inside groups.
        seed: Fixes the samples. By default a new one is drawn, which the summary has.
        swaps: How many to try for each edge in a sample of `degrees`. By default it follows the graph.
        threads: By default the cores that the process may use. Results do not depend on it.
        max_memory: Bytes, or a size such as `6G`. By default the memory that is available.
        client: A Dask `distributed.Client`. Its workers share the instances and the samples, each within its
            own threads and memory limit. Results do not depend on it.
        progress: Show the current step on standard error.

    Returns:
        A `Decomposition`, with the quark numbers and the hierarchy of quarks.

    Raises:
        QuarkdecError: The input cannot be used, or the run does not fit in memory.

    >>> import igraph as ig
    >>> result = decompose(ig.Graph.Full(5), "triangle")
    >>> result.motif_count, result.max_k, result.quark(0).nodes
    (10, 3, [0, 1, 2, 3, 4])
    """
    unit = resolve(motif).default_unit if unit is None else unit
    unit_layout(resolve(motif), unit, roles=False)  # refuse a wrong unit before a long read
    options = MatchOptions(
        induced=induced,
        node_label=node_label,
        edge_label=edge_label,
        where=where,
        node_where=node_where,
        having=having,
        repeats=repeats,
        time=time,
        threads=threads,
        max_memory=max_memory,
    )
    asked = Null.of(samples, null, within, seed, swaps)
    with progress_display(progress) as report, cluster_of(client) as cluster:
        inputs = read_inputs(graph, motif, options, report, attributes=True, null=asked, cluster=cluster)
        warm_up()
        data = inputs.run(lambda run: _run_stages(inputs, unit, roles, hierarchy, run))
        if not data.summary["motif_count"]:
            data = replace(data, summary=data.summary | explain_absence(inputs))
        if design := inputs.design:
            data = inputs.run(lambda run: with_significance(data, inputs, design, run))
        return Decomposition(data)


def _run_stages(inputs: Inputs, unit: str, roles: bool, with_hierarchy: bool, run: Run) -> ResultData:
    """The instances fill most of the memory, so they are deleted after their last use."""
    graph, motif = inputs.graph, inputs.motif
    seconds = {"read": inputs.seconds_to_read, "numbers": 0.0, "hierarchy": 0.0}
    with timed(seconds, "numbers"):
        prepared = prepare(inputs.problem(), unit_layout(motif, unit, roles), run)
        if roles and not fits_one_way(prepared, run):
            raise QuarkdecError(
                f"Roles are not defined here: some instances fit {motif.name} in two ways, which give their "
                "nodes different roles. Write motifs that leave only one way, or drop --roles."
            )
        instances = list_instances(prepared, run)
        numbers = peel(instances, run)

    owner = hierarchy = None
    if with_hierarchy:
        with timed(seconds, "hierarchy"):
            nesting, known = nest(instances, numbers.k, run), keep_for_scoring(prepared, instances, numbers)
            del instances
            forest = grow_forest(nesting, prepared, run)
            counts = score(prepared, quark_sets(forest, len(graph.names)), known, run)
            del known
            hierarchy = Hierarchy(forest, quark_table(forest, counts))
            owner = in_input_order(prepared, nesting.owner, -1, run.threads)
            del nesting

    with timed(seconds, "numbers"):
        k = in_input_order(prepared, numbers.k, 0, run.threads)
    corners = prepared.renumbering.original[base_nodes(prepared)] if unit == "triangle" else None
    units = Units(graph, unit, motif.orbits(unit)[0] if roles else None, k, owner, corners)
    summary = summarise(
        motif, {"induced": inputs.induced, **inputs.asked}, numbers.instances, units, hierarchy, seconds
    )
    return ResultData(motif, summary, units, hierarchy, inputs.resources.threads, inputs.resources.max_memory)
