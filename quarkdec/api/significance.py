"""Decomposes the samples of a null model, and adds what they show to a result."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from quarkdec.api.inputs import Inputs
from quarkdec.engine.hierarchy import grow_forest, nest
from quarkdec.engine.instances import list_instances
from quarkdec.engine.listing.scaling import prepare_scaled
from quarkdec.engine.prepare.units import bases_of
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.arrays import histogram
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.graph import Graph
from quarkdec.graph.encoding import encode_weighted
from quarkdec.io.notes import warnings_in
from quarkdec.motifs import Family
from quarkdec.motifs.encoding import unit_layout
from quarkdec.result.data import ResultData
from quarkdec.significance.quarks import frontier, quark_p
from quarkdec.significance.sampling import Design, Sampler
from quarkdec.significance.statistics import at_levels, band, compare, scale_for


class _Outline(NamedTuple):
    """All that is kept of a sample."""

    motif_count: int
    max_k: float
    at_levels: Array
    frontier: Array


def with_significance(data: ResultData, inputs: Inputs, design: Design, run: Run) -> ResultData:
    summary, hierarchy = data.summary, data.hierarchy
    layout = unit_layout(inputs.motif, summary["unit"], summary["roles"])

    nested = hierarchy is not None and bool(summary["quarks"])
    scale = scale_for(summary["max_k"], inputs.graph.weights is not None)
    outline = partial(_outline, inputs.motif, inputs.induced, layout, nested, scale)
    seconds = dict(summary["seconds"])
    with timed(seconds, "null"):
        run.budget.hold(16 * len(data.units.k), "for the result")
        sampler = Sampler.of(inputs.graph, design, run)
        description, notes = sampler.describe(run.threads)
        counts, largest, levels, frontiers = zip(*sampler.measure(outline, run), strict=True)
        description["motif_count"] = compare(summary["motif_count"], counts)
        description["max_k"] = compare(summary["max_k"], largest)
        description["k_at_least"] = band(levels, scale)
        if hierarchy is not None:
            quarks = hierarchy.quarks
            p = quark_p(quarks["k"].to_numpy(), quarks["nodes"].to_numpy(), frontiers)
            hierarchy = hierarchy._replace(quarks=quarks.assign(p=p))
    seconds["null"] = round(seconds["null"], 6)
    more = {"null": description, "warnings": [*summary["warnings"], *warnings_in(notes)], "seconds": seconds}
    return replace(data, summary=summary | more, hierarchy=hierarchy)


def _outline(
    motif: Family, induced: bool, layout: UnitLayout, nested: bool, scale: Array, sample: Graph, run: Run
) -> _Outline:
    prepared = prepare_scaled(encode_weighted(sample, motif, induced), layout, run)
    instances = list_instances(prepared, run)
    numbers = instances.numbers(run)
    k = nodes = np.empty(0, np.int64)
    if nested and numbers.instances:
        nesting = nest(instances.links(numbers.k, run), numbers.k, run)
        del instances
        forest = grow_forest(nesting, bases_of(prepared), run)
        leaves = forest.descendants == 0  # any other quark is matched by one inside it
        k, nodes = numbers.real(forest.k[leaves]), np.diff(forest.start)[leaves]
    counts = histogram(numbers.k)
    levels = numbers.real(np.arange(len(counts)))
    return _Outline(
        numbers.instances, levels[-1].item(), at_levels(counts, levels, scale), frontier(k, nodes)
    )
