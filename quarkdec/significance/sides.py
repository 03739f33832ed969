"""Whether a null model keeps a graph's two sides and why, and a warning if a few edges prevent it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from quarkdec.engine.runtime.arrays import NONE
from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph import Graph
from quarkdec.graph.labels import as_text
from quarkdec.graph.selection import only
from quarkdec.io import Network
from quarkdec.io.notes import excerpt
from quarkdec.significance.colouring import FEWEST_CYCLES, best_colouring, two_colouring

_ATTRIBUTES = ("mode", "type", "bipartite")  # as our readers, igraph and networkx name them
_EDGES_PER_STRAY = 30  # at least. In E. coli's gene network, one arc in 13 joins two regulators
_NAMED = 3  # stray edges
_GUESSED = (
    "the null model keeps two sides, but the graph is not connected, so it guessed which sides of its parts "
    "belong together. Name the sides' attribute with --within."
)


class Sides(NamedTuple):
    """What a summary says of them."""

    kept: bool = False
    found: dict[str, Any] | None = None
    warnings: tuple[str, ...] = ()


class _Split(NamedTuple):
    """One way to put the nodes on two sides."""

    by: str
    codes: Array
    strays: Array = np.empty(0, np.int64)  # the pairs that do not join the sides
    attribute: str | None = None

    def described(self) -> dict[str, Any]:
        return {"by": self.by, "attribute": self.attribute, "stray_edges": len(self.strays)}


def sides_of(whole: Network, graph: Graph, groups: Array) -> tuple[Array | None, Sides]:
    """Each node's side, if the model is to keep them beside the user's groups."""
    if not len(graph.high):
        return None, Sides()
    declared = list(_by_attributes(whole, graph))
    if exact := next((split for split in declared if not len(split.strays)), None):
        return exact.codes, Sides(True, exact.described())
    colouring = two_colouring(graph)
    # Without directions or enough cycles, the order of the ends may be chance.
    columns = [_by_columns(whole, graph)] if graph.directed or colouring.cycles >= FEWEST_CYCLES else []
    near = next((split for split in declared + columns if _are_few(split.strays, graph)), None)
    if exact := next((split for split in columns if not len(split.strays)), None):
        return _kept(exact, near, groups, graph)
    if colouring.colours is not None and colouring.is_telling:
        if colouring.parts > 1 and (groups[graph.low] != groups[graph.high]).all():
            return _kept(_Split("within", groups), near, groups, graph)
        return _kept(_Split("structure", colouring.colours), near, groups, graph, colouring.parts > 1)

    if near is None and colouring.colours is None:
        colours = best_colouring(graph, colouring.cycles)
        near = None if colours is None else _split("structure", colours, graph)
    named = _split("within", groups, graph)
    if _are_few(named.strays, graph) or (near and _separates(groups, near, graph)):
        return None, Sides(False, (near or named)._replace(by="within", attribute=None).described())
    if near is None:
        return None, Sides()
    harm = "So the null model keeps no sides, and z and p may mislead."
    return None, Sides(False, near.described(), (_stray_warning(near, graph, harm),))


def _kept(
    exact: _Split, near: _Split | None, groups: Array, graph: Graph, guessed: bool = False
) -> tuple[Array, Sides]:
    """A stray edge on no cycle leaves two sides, but puts all that lies behind it on the wrong one."""
    warnings = [_GUESSED] * guessed
    if near and not _separates(groups, near, graph):
        inside = (near.codes[graph.low[near.strays]] == near.codes[graph.high[near.strays]]).any()
        if (near.attribute and inside) or not _separates(exact.codes, near, graph):
            warnings.append(_stray_warning(near, graph, "So the null model keeps other sides than these."))
    return exact.codes, Sides(True, exact.described(), tuple(warnings))


def _split(by: str, codes: Array, graph: Graph, attribute: str | None = None) -> _Split:
    """The sides are the two codes that most edges touch."""
    low, high = codes[graph.low], codes[graph.high]
    main = np.argsort(-np.bincount(np.r_[low, high].astype(np.int64) + 1), kind="stable")[:2] - 1
    joins = (low != high) & np.isin(low, main) & np.isin(high, main)
    return _Split(by, codes, np.flatnonzero(~joins), attribute)


def _by_attributes(whole: Network, graph: Graph) -> Iterator[_Split]:
    for name in filter(whole.node_attributes.__contains__, _ATTRIBUTES):
        try:
            codes = only(as_text(whole.node_attributes[name]).codes, graph.kept.nodes)
        except QuarkdecError:  # it holds lists
            continue
        yield _split("attribute", codes, graph, name)


def _by_columns(whole: Network, graph: Graph) -> _Split:
    """Each node is a source or a target, whichever it is more often."""
    rows = graph.row_arcs != NONE
    tails, heads = (only(end, graph.kept.rows)[rows] for end in (whole.source, whole.target))
    sent, received = (np.bincount(end, minlength=len(whole.names)) for end in (tails, heads))
    receives, against = received > sent, np.zeros(len(graph.high), bool)
    against[graph.row_arcs[rows][receives[tails] | ~receives[heads]] >> 1] = True
    split = _Split("columns", only(receives, graph.kept.nodes), np.flatnonzero(against))
    # A row that runs back still joins the sides, but many of them show that the columns mean nothing.
    inside = _split("columns", split.codes, graph)
    return inside if len(inside.strays) and _are_few(split.strays, graph) else split


def _are_few(strays: Array, graph: Graph) -> bool:
    edges = len(graph.high)
    return len(strays) <= max(edges // _EDGES_PER_STRAY, min(edges // 12, 3))


def _separates(groups: Array, split: _Split, graph: Graph) -> bool:
    """Whether each group lies on one side, but for the ends of a few edges."""
    sound = np.delete(np.arange(len(graph.high)), split.strays)
    ends = np.r_[graph.low[sound], graph.high[sound]]
    first = split.codes[ends] == split.codes[ends[0]]
    one, other = (np.bincount(groups[ends], weights=side) for side in (first, ~first))
    return np.minimum(one, other).sum() <= 2 * len(split.strays)


def _stray_warning(split: _Split, graph: Graph, harm: str) -> str:
    pairs, count = split.strays[:_NAMED], len(split.strays)
    tails, heads = graph.ends(2 * pairs + (graph.forward[pairs] == 0))
    link = " -> " if graph.directed else " -- "
    edges = [link.join(map(excerpt, graph.names[[*ends]])) for ends in zip(tails, heads, strict=True)]
    reason = {
        "attribute": f"its attribute {split.attribute}",
        "columns": "its source and target columns",
        "structure": "its structure",
    }[split.by]
    which, them = ("1 edge", "it") if count == 1 else (f"{count:,} edges", "them")
    return (
        f"the graph is two-mode by {reason}, but for {which}: {', '.join(edges)}"
        f"{' and others' * (count > _NAMED)}. {harm} Remove {them}, leave {them} out with --where, "
        f"or name the sides' attribute with --within{f'={split.attribute}' if split.attribute else ''}."
    )
