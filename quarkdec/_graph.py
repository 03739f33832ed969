"""The graph that is decomposed: the user's network without self-loops and repeats, and with its labels."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec._labels import edge_values
from quarkdec.engine.arrays import NONE, owners
from quarkdec.engine.jit import Array
from quarkdec.engine.pairs import Pairs, join_pairs
from quarkdec.engine.team import Team
from quarkdec.io import Network


@dataclass(frozen=True)
class Graph:
    """Pair p has the arc 2p, from its lower node to its higher, and the arc 2p + 1 back.

    An undirected edge is known by its first arc.
    """

    names: pd.Index
    directed: bool
    pairs: Pairs
    row_arcs: Array  # the arc of each input row; NONE for a self-loop
    node_labels: pd.Series | None = None  # categorical
    arc_labels: pd.Categorical | None = None
    notes: tuple[str, ...] = ()

    @cached_property
    def low(self) -> Array:
        return owners(self.pairs.start)

    @property
    def high(self) -> Array:
        return self.pairs.high

    @property
    def forward(self) -> Array:
        return self.pairs.forward

    @property
    def backward(self) -> Array:
        return self.pairs.backward

    @property
    def nbytes(self) -> int:
        labels = 0 if self.arc_labels is None else 2 * self.arc_labels.codes.nbytes
        return self.names.nbytes + self.row_arcs.nbytes + sum(array.nbytes for array in self.pairs) + labels

    def sizes(self) -> dict[str, Any]:
        edges = int(np.count_nonzero(self.forward)) + self.directed * int(np.count_nonzero(self.backward))
        loops = int(np.count_nonzero(self.row_arcs == NONE))
        dropped = {"self_loops": loops, "duplicates": len(self.row_arcs) - loops - edges}
        return {"nodes": len(self.names), "edges": edges, "dropped": dropped}

    def pairs_within(self, nodes: Array) -> Array:
        """The pairs that join two of these nodes, which ascend."""
        start = self.pairs.start.astype(np.int64)
        counts = start[nodes + 1] - start[nodes]
        pairs = np.arange(counts.sum()) + np.repeat(start[nodes] - (counts.cumsum() - counts), counts)
        return pairs[np.isin(self.high[pairs], nodes)]

    def arc_ids(self, pairs: Array | None = None) -> Array:
        """The arcs that exist: all, or those of some pairs."""
        pairs = np.arange(len(self.high)) if pairs is None else pairs
        exists = np.column_stack([self.forward[pairs], self.backward[pairs] * self.directed]) > 0
        return (2 * pairs[:, None] + np.arange(2))[exists]

    def ends(self, arcs: Array) -> tuple[Array, Array]:
        low, high, reverse = self.low[arcs >> 1], self.high[arcs >> 1], arcs & 1
        return np.where(reverse, high, low), np.where(reverse, low, high)

    def arcs(self) -> pd.DataFrame:
        """A row for each of `arc_ids`, with nodes as positions."""
        arcs = self.arc_ids()
        labels = {} if self.arc_labels is None else {"label": self.arc_labels[arcs]}
        return pd.DataFrame(dict(zip(("source", "target"), self.ends(arcs), strict=True)) | labels)

    def by_row(self, of_arc: Array, arcs_each: int = 1) -> Array:
        """Values that belong to so many arcs each, aligned with the input's rows. A self-loop gets 0."""
        return np.append(of_arc, 0)[np.minimum(self.row_arcs // arcs_each, len(of_arc))]

    def network(
        self, nodes: Array, arcs: Array, of_nodes: dict[str, Array], of_arcs: dict[str, Array]
    ) -> Network:
        """Some ascending nodes and arcs among them, with their labels and further attributes."""
        source, target = (nodes.searchsorted(end).astype(np.int32) for end in self.ends(arcs))
        node_columns = {name: pd.Series(values) for name, values in of_nodes.items()}
        arc_columns = {name: pd.Series(values) for name, values in of_arcs.items()}
        if self.node_labels is not None:
            node_columns["label"] = pd.Series(self.node_labels.array[nodes])
        if self.arc_labels is not None:
            arc_columns["label"] = pd.Series(self.arc_labels[arcs])
        value = "label" if "label" in arc_columns else None
        return Network(self.names[nodes], source, target, self.directed, node_columns, arc_columns, value)

    def subgraph(self, nodes: Array) -> "Graph":
        part = self.network(nodes, self.arc_ids(self.pairs_within(nodes)), {}, {})
        labels = part.edge_attributes.get("label")
        return with_labels(
            clean(part), part.node_attributes.get("label"), None if labels is None else labels.array
        )


def clean(network: Network, team: Team | None = None) -> Graph:
    nodes = len(network.names)
    pairs, arcs = join_pairs(network.source, network.target, nodes, network.directed, team or Team(1))
    return Graph(network.names, network.directed, pairs, arcs, notes=network.notes)


def with_labels(
    graph: Graph, of_nodes: Any, of_rows: pd.Categorical | None, winners: Array | None = None
) -> Graph:
    """`winners` lists the rows so that the first of each arc gives its label. Without it, they must agree."""
    if of_nodes is not None:
        graph = replace(graph, node_labels=pd.Series(of_nodes))
    if of_rows is None:
        return graph
    count = 2 * len(graph.high)
    arcs, given = np.minimum(graph.row_arcs, count), of_rows.codes  # self-loops go to a spare cell
    codes = np.full(count + 1, -1, given.dtype)
    if winners is not None:
        winners = winners[np.unique(arcs[winners], return_index=True)[1]]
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
                "Choose with --repeats first, --repeats last, or --time COLUMN for the last by time."
            )
    return replace(graph, arc_labels=pd.Categorical.from_codes(codes[:count], dtype=of_rows.dtype))


def winning_order(network: Network, repeats: str | None, time: Any) -> Array | None:
    """The rows, those that win among repeats first; None if the user made no choice."""
    if repeats not in (None, "first", "last"):
        raise QuarkdecError(f"--repeats is first or last, not {repeats!r}.")
    if time is not None:
        order = _as_times(edge_values(network, time, "--time")).argsort(kind="stable").to_numpy()
    elif repeats is not None:
        order = np.arange(len(network.source))
    else:
        return None
    return order if repeats == "first" else order[::-1]


def _as_times(values: pd.Series) -> pd.Series:
    times = values
    if values.dtype.kind not in "iufmM":
        times = pd.to_numeric(values.astype(object), errors="coerce")
        if times.hasnans:
            times = pd.to_datetime(values.astype("str"), format="ISO8601", errors="coerce", utc=True)
    if times.hasnans:
        row = int((values if values.hasnans else times).isna().argmax())
        raise QuarkdecError(
            f"--time needs a number or a date such as 2021-04-19 in every row, but edge {row + 1:,} has "
            f"{values.iloc[[row]].tolist()[0]!r}. Convert the column, or use --repeats."
        )
    return times
