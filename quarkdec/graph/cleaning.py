"""Drops self-loops, merges repeated rows, and gives each arc one label."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.errors import QuarkdecError
from quarkdec.graph.graph import Graph
from quarkdec.graph.merging import merge_rows
from quarkdec.io import Network

_BYTES_PER_ROW = 26  # itself, its sort key, its arc and its pair


class Labels(NamedTuple):
    """The labels that a motif reads, aligned with a network."""

    of_nodes: pd.Categorical | None = None
    of_rows: pd.Categorical | None = None
    # The rows, so that an arc's first gives its label. Without it, they must agree.
    precedence: Array | None = None


def clean(network: Network, labels: Labels, resources: Resources) -> Graph:
    rows = len(network.source)

    def job(run: Run) -> Graph:
        run.report("merging edges")
        run.budget.hold(_BYTES_PER_ROW * rows, f"for {rows:,} edges")
        pairs, row_arcs = merge_rows(network, run.threads)
        graph = Graph(network.names, network.directed, pairs, row_arcs, labels.of_nodes, notes=network.notes)
        if labels.of_rows is None:
            return graph
        return replace(graph, arc_labels=_arc_labels(graph, labels.of_rows, labels.precedence))

    return resources.run(job, network.names.nbytes, rows)


def _arc_labels(graph: Graph, of_rows: pd.Categorical, precedence: Array | None) -> pd.Categorical:
    count = 2 * len(graph.high)
    arcs, given = np.minimum(graph.row_arcs, count), of_rows.codes  # self-loops go to a spare cell
    codes = np.full(count + 1, -1, given.dtype)
    if precedence is not None:
        winners = precedence[np.unique(arcs[precedence], return_index=True)[1]]
        codes[arcs[winners]] = given[winners]
    else:
        codes[arcs] = given
        if (odd := (codes[arcs] != given) & (arcs < count)).any():
            arc = arcs[[odd.argmax()]]
            source, target = (graph.names[end].tolist()[0] for end in graph.ends(arc))
            found = ["no label" if pd.isna(label) else repr(label) for label in of_rows[arcs == arc].unique()]
            raise QuarkdecError(
                f"The rows for the edge from {source!r} to {target!r} have conflicting labels: "
                f"{' and '.join(found[:3])}. "
                "Choose with --repeats=first, --repeats=last, or --time=COLUMN for the last by time."
            )
    return pd.Categorical.from_codes(codes[:count], dtype=of_rows.dtype)
