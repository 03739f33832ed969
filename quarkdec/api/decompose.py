"""`decompose`: from what the user gave to a `Decomposition`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

from quarkdec.api.absence import explain_absence
from quarkdec.api.inputs import Inputs, cluster_of, read_inputs
from quarkdec.api.progress import progress_display
from quarkdec.api.significance import with_significance
from quarkdec.api.warm_up import warm_up
from quarkdec.engine.hierarchy import grow_forest, nest
from quarkdec.engine.instances import list_instances
from quarkdec.engine.listing.passes import fits_one_way
from quarkdec.engine.listing.scaling import prepare_scaled
from quarkdec.engine.listing.spans import whole_spans
from quarkdec.engine.prepare.units import bases_of, in_input_order
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.scoring import quark_sets, score
from quarkdec.errors import QuarkdecError
from quarkdec.motifs import resolve
from quarkdec.motifs.encoding import unit_layout
from quarkdec.options.analysis import DecomposeOptions
from quarkdec.options.keywords import with_keywords
from quarkdec.result import Decomposition
from quarkdec.result.data import Hierarchy, ResultData
from quarkdec.result.summary import summarise
from quarkdec.result.tables import quark_table
from quarkdec.result.units import Units
from quarkdec.significance.options import Null


@with_keywords
def decompose(graph: Any, motif: str | Sequence[str], **options: Unpack[DecomposeOptions]) -> Decomposition:
    """The quark decomposition of a graph by a motif (Sarıyüce, WWW 2021).

    A k-quark is a maximal connected set of units, each in at least k instances of the motif whose units
    are all in the set. A unit's quark number is the largest such k; a lone triangle has k = 1.
    With a window or a numbered pattern, only instances that happen count. With weights, k sums them.

    Args:
        graph: An `igraph.Graph`, a path, a table of edges or a matrix (a DataFrame, an Arrow table, a list
            or an array), a SciPy sparse matrix or a networkx graph.
            Self-loops are dropped and repeated arcs merged, in a copy.
        motif: A name from `catalogue()`, or a pattern such as `(a:F)-[WHERE weight > 2]->(b)<->(c)`. A list
            of them, or `"A; B"`, is a family that is peeled as one motif.
        **options: The fields of `DecomposeOptions`.

    Returns:
        A `Decomposition`, with the quark numbers and the hierarchy of quarks.

    Raises:
        QuarkdecError: The input cannot be used, or the run does not fit in memory.

    >>> import igraph as ig
    >>> result = decompose(ig.Graph.Full(5), "triangle")
    >>> result.motif_count, result.max_k, result.quark(0).nodes
    (10, 3, [0, 1, 2, 3, 4])
    """
    unit = resolve(motif).default_unit if options["unit"] is None else options["unit"]
    unit_layout(resolve(motif), unit, roles=False)  # refuse a wrong unit before a long read
    null = Null.of(options, resolve(motif).ordered)
    with progress_display(options["progress"]) as report, cluster_of(options["client"]) as cluster:
        inputs = read_inputs(
            graph, motif, options, report, attributes=True, null=null, cluster=cluster, known=DecomposeOptions
        )
        warm_up()
        data = inputs.run(lambda run: _run_stages(inputs, unit, options["roles"], options["hierarchy"], run))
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
        prepared = prepare_scaled(inputs.problem(), unit_layout(motif, unit, roles), run)
        if roles and not fits_one_way(prepared, run):
            raise QuarkdecError(
                f"Roles are not defined here: some instances fit {motif.name} in two ways, which give their "
                "nodes different roles. Write motifs that leave only one way, or drop --roles."
            )
        instances = list_instances(prepared, run)
        numbers = instances.numbers(run)

    owner = hierarchy = None
    if with_hierarchy:
        with timed(seconds, "hierarchy"):
            nesting = nest(instances.links(numbers.k, run), numbers.k, run)
            forest = grow_forest(nesting, bases_of(prepared), run)
            forest = replace(forest, k=numbers.real(forest.k))
            sets, credit = quark_sets(forest, len(graph.names)), partial(instances.credits, numbers.support)
            counts = score(sets, prepared.pairs, prepared.renumbering.rank, credit, run)
            quarks = quark_table(forest, counts, prepared.weighing)
            if events := graph.events:
                first, last = whole_spans(
                    instances.spans(nesting.owner, len(quarks), run), forest.descendants
                )
                quarks = quarks.assign(first=events.times_at(first), last=events.times_at(last))
            del instances, credit, sets
            hierarchy = Hierarchy(forest, quarks)
            owner = in_input_order(prepared, nesting.owner, -1, run.threads)
            del nesting

    with timed(seconds, "numbers"):
        k = numbers.real(in_input_order(prepared, numbers.k, 0, run.threads))
    corners = prepared.renumbering.original[bases_of(prepared).nodes] if unit == "triangle" else None
    units = Units(graph, unit, motif.orbits(unit)[0] if roles else None, k, owner, corners)
    summary = summarise(
        motif, {"induced": inputs.induced, **inputs.asked}, numbers.instances, units, hierarchy, seconds
    )
    return ResultData(
        motif, summary, units, hierarchy, run.threads.count, inputs.resources.max_memory, run.routes
    )
