"""Removes the rows, nodes and arcs that fail the user's conditions, in that order."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.arrays import NONE
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources
from quarkdec.graph.conditions import Scope
from quarkdec.graph.merging import merge_rows
from quarkdec.io import Network
from quarkdec.motifs import Condition, parse_condition


class Selection(NamedTuple):
    where: Condition | None = None
    node_where: Condition | None = None
    having: Condition | None = None

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "Selection":
        texts = {name.replace("_", "-"): options.get(name) for name in cls._fields}
        return cls(
            *(None if text is None else parse_condition(text, f"--{flag}") for flag, text in texts.items())
        )

    def texts(self) -> dict[str, str | None]:
        return {name: condition and condition.text for name, condition in self._asdict().items()}


class Kept(NamedTuple):
    """Which of the input's nodes and rows are left. None stands for all."""

    nodes: Array | None = None
    rows: Array | None = None

    def input_rows(self, rows: Any) -> Any:
        """Where one or several of the rows that are left stand in the input, from 0."""
        return rows if self.rows is None else np.flatnonzero(self.rows)[rows]

    def removed(self) -> dict[str, int]:
        return {
            name: 0 if kept is None else int(np.count_nonzero(~kept)) for name, kept in self._asdict().items()
        }


def only(values: Any, kept: Array | None) -> Any:
    if kept is None or values is None:
        return values
    return values[kept].reset_index(drop=True) if isinstance(values, pd.Series) else values[kept]


def restored(values: Array, kept: Array | None) -> Array:
    """The values in the input's places, with 0 for what was removed."""
    if kept is None:
        return values
    whole = np.zeros(len(kept), values.dtype)
    whole[kept] = values
    return whole


def select(network: Network, selection: Selection) -> tuple[Network, Kept]:
    where, node_where, having = selection
    if not any(selection):
        return network, Kept()
    nodes, rows, notes = None, np.ones(len(network.source), bool), list[str]()
    if where:
        rows = Scope.of_rows(network, "--where", notes).holds(where).true
    if node_where:
        nodes = Scope.of_nodes(network, "--node-where", notes).holds(node_where).true
        rows = rows & nodes[network.source] & nodes[network.target]
    if having:
        left = _part(network, Kept(rows=rows))
        arcs = _arcs(left)
        rows = restored(Scope.of_rows(left, "--having", notes, arcs).holds(having).true[arcs], rows)
    return _part(network, Kept(nodes, rows)).noting(*notes), Kept(nodes, rows)


def _arcs(network: Network) -> Array:
    """A number for each row's arc, or for its edge if the network is undirected, without gaps."""
    pairs, arcs = Resources.of(threads=1).run(lambda run: merge_rows(network, run.threads), 0, 0)
    arcs = np.where(arcs == NONE, 2 * len(pairs.high) + network.source.astype(np.int64), arcs)
    used = np.zeros(2 * len(pairs.high) + len(network.names), bool)
    used[arcs] = True
    return (used.cumsum() - 1)[arcs]


def _part(network: Network, kept: Kept) -> Network:
    source, target = only(network.source, kept.rows), only(network.target, kept.rows)
    if kept.nodes is not None:
        place = kept.nodes.cumsum(dtype=np.int32) - 1
        source, target = place[source], place[target]
    return replace(
        network,
        names=only(network.names, kept.nodes),
        source=source,
        target=target,
        node_attributes={name: only(values, kept.nodes) for name, values in network.node_attributes.items()},
        edge_attributes={name: only(values, kept.rows) for name, values in network.edge_attributes.items()},
    )
