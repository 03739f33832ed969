"""Drops self-loops, merges repeated rows, and gives each arc one label."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.errors import QuarkdecError
from quarkdec.graph.conditions import Truth
from quarkdec.graph.events import Events
from quarkdec.graph.graph import Graph
from quarkdec.graph.merging import merge_rows
from quarkdec.graph.repeats import Rule, settle
from quarkdec.graph.weights import Weights, summed
from quarkdec.io import Network
from quarkdec.motifs import Condition

_BYTES_PER_ROW = 26  # itself, its sort key, its arc and its pair


class Labels(NamedTuple):
    """The labels, outcomes of conditions, times and weights that a motif reads, aligned with a network."""

    of_nodes: pd.Categorical | None = None
    of_rows: pd.Categorical | None = None
    rule: Rule = Rule()
    node_passes: Mapping[Condition, Array] = MappingProxyType({})
    row_truths: Mapping[Condition, Truth] = MappingProxyType({})
    events: Events | None = None
    weights: Weights | None = None


def clean(network: Network, labels: Labels, resources: Resources) -> Graph:
    rows = len(network.source)

    def job(run: Run) -> Graph:
        run.report("merging edges")
        run.budget.hold(_BYTES_PER_ROW * rows, f"for {rows:,} edges")
        pairs, row_arcs = merge_rows(network, run.threads)
        graph = Graph(
            network.names,
            network.directed,
            pairs,
            row_arcs,
            labels.of_nodes,
            node_passes=dict(labels.node_passes),
            notes=network.notes,
        )
        if labels.events:
            run.budget.hold(16 * rows, f"for {rows:,} events")
            passes = {condition: truth.true for condition, truth in labels.row_truths.items()}
            return replace(
                graph, events=labels.events._replace(arcs=row_arcs, labels=labels.of_rows, passes=passes)
            )
        if labels.weights:
            run.budget.hold(28 * rows, f"for {rows:,} weights")
            graph = replace(
                graph, weights=summed(labels.weights, row_arcs, 2 * len(pairs.high), graph.directed)
            )
        if labels.rule.order is not None:
            graph = replace(graph, preferred=_winners(graph, labels.rule.order))
        return graph if labels.of_rows is None and not labels.row_truths else _with_arc_labels(graph, labels)

    return resources.run(job, network.names.nbytes, rows)


def _winners(graph: Graph, order: Array) -> Array:
    count, rows = 2 * len(graph.high), len(order)
    last, wins = np.full(count + 1, rows), np.zeros(rows + 1, bool)
    last[np.minimum(graph.row_arcs, count)[order]] = order
    wins[last] = True
    return wins[:rows]


def _with_arc_labels(graph: Graph, labels: Labels) -> Graph:
    count, of_rows, rule = 2 * len(graph.high), labels.of_rows, labels.rule
    arcs = np.minimum(graph.row_arcs, count)
    conflicts = np.zeros(count + 1, bool)
    agreeing = np.ones(len(arcs), bool)

    def settled(given: Array, names: list[str], what: str) -> Array:
        codes, conflicting = settle(arcs, count, given, rule)
        if rule.name is None and conflicting.any():
            arc = arcs[[conflicting[arcs].argmax()]]
            source, target = (graph.names[end].tolist()[0] for end in graph.ends(arc))
            found = ["no label" if code < 0 else names[code] for code in pd.unique(given[arcs == arc])]
            raise QuarkdecError(
                f"The rows for the edge from {source!r} to {target!r} have conflicting {what}: "
                f"{' and '.join(found[:3])}. In all, {conflicting.sum():,} of the arcs have such rows. "
                "Choose with --repeats=majority, --repeats=first, --repeats=last, or --time=COLUMN for the "
                "last by time."
            )
        conflicts[conflicting] = True
        return codes

    arc_labels, passes = None, {}
    if of_rows is not None:
        codes = settled(of_rows.codes, [repr(label) for label in of_rows.categories], "labels")
        arc_labels = pd.Categorical.from_codes(codes, dtype=of_rows.dtype)
        agreeing &= np.append(codes, -1)[arcs] == of_rows.codes
    for condition, (true, false) in labels.row_truths.items():
        unknown = ~(true | false) if rule.name == "majority" else False  # and so casts no vote
        passes[condition] = (
            settled(true.view(np.int8) - unknown, ["false", "true"], f"answers to {condition.text!r}") == 1
        )
        agreeing &= np.append(passes[condition], False)[arcs] == true
    preferred = agreeing if rule.name == "majority" else graph.preferred
    return replace(
        graph, arc_labels=arc_labels, arc_passes=passes, preferred=preferred, conflicts=int(conflicts.sum())
    )
