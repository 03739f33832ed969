"""One quark, with its directions, signs, labels and roles."""

from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from quarkdec.errors import QuarkdecError
from quarkdec.plot._diagram import Arc, Diagram
from quarkdec.plot._style import (
    FAINT,
    FILLS,
    INK,
    LITERAL,
    NEGATIVE,
    STROKES,
    axes_or_new,
    panel_size,
    shortened,
)
from quarkdec.result import Quark

if TYPE_CHECKING:
    import igraph as ig

MOST_NODES = 500  # the layout compares all pairs, and no reader could follow more
PLAIN = "#666666"
SIGNS = {"+": ("positive", PLAIN, False), "-": ("negative", NEGATIVE, True)}


def quark(quark: Quark, *, max_nodes: int = 50, ax: Axes | None = None) -> Axes:
    """Draw a quark and the edges among its nodes.

    A node is a pie of the roles that it plays in the quark's instances, in the shades of `motif`, with its
    label after its name. Negative arcs are dashed, other edge labels are colours, and edges that are not part
    of the quark are faint. Of a quark with more than `max_nodes` nodes, that many are drawn, grown from its
    densest part, and the title says so.

    Args:
        quark: What `Decomposition.quark` returned.
        max_nodes: The most nodes to draw, from 2 to 500.
        ax: The axes to draw on, which are returned. By default, those of a new figure.

    >>> import igraph as ig, quarkdec as qd
    >>> result = qd.decompose(ig.Graph.Famous("Zachary"), "triangle")
    >>> quark(result.quark(1)).figure.savefig("quark.pdf")
    """
    if not isinstance(quark, Quark):
        raise QuarkdecError(f"Cannot draw a {type(quark).__name__}. Pass decomposition.quark(id).")
    if not isinstance(max_nodes, int | np.integer) or not 2 <= max_nodes <= MOST_NODES:
        raise QuarkdecError(f"max_nodes must be a whole number from 2 to {MOST_NODES}, not {max_nodes!r}.")
    whole = quark.subgraph()
    own_edges = whole.subgraph_edges(whole.es.select(in_quark=True), delete_vertices=False)
    graph = whole.induced_subgraph(_densest_part(own_edges, max_nodes))
    roles = quark.roles()
    names = [shortened(name, 24) for name in graph.vs["name"]]
    if "label" in graph.vs.attributes():
        names = [
            name if label is None else f"{name} ({shortened(label, 12)})"
            for name, label in zip(names, graph.vs["label"], strict=True)
        ]

    ax = axes_or_new(ax, (7.5, 6.5) if len(names) > 15 else (5.5, 4.8))
    frame = panel_size(ax)  # the layout is in typographic points
    room = np.sqrt(frame.prod() / len(names))
    font, radius = min(9, room / 8), min(9, room / 9)
    boxes = np.array([(max(0.6 * font * len(name), 4 * radius), 3.4 * radius + font) for name in names])
    diagram = Diagram(
        ax, _layout(graph, frame, boxes), radius, margin=(boxes[:, 0].max() / 2, 1.5 * (radius + font))
    )
    inside, outside, edge_keys = _arcs(graph)
    thinning = min(1, 60 / max(len(inside), 1))
    width, head = radius / 8 * thinning**0.35, 0.85 * radius * thinning**0.12
    diagram.arcs(outside, 0.7 * width, head=0.8 * head, layer=1)
    diagram.arcs(inside, width, head=head, layer=2)
    diagram.nodes(roles.loc[graph.vs["name"]].to_numpy())
    halo = [withStroke(linewidth=font / 3, foreground="white")]
    for point, name in zip(diagram.points, names, strict=True):
        above = point[1] > frame[1] / 2  # on the outer side, a name covers fewer arrowheads
        place = point + np.array([0, 1.25 * radius if above else -1.25 * radius])
        diagram.text(place, name, font, va="bottom" if above else "top", path_effects=halo)

    title = f"Quark {quark.id}: k = {quark.k}, {whole.vcount():,} nodes"
    if graph.vcount() < whole.vcount():
        title += f"\n{graph.vcount():,} nodes from its densest part are drawn"
    ax.set_title(title, fontsize=min(11, frame[0] / 19), **LITERAL)
    role_keys = [
        Line2D([], [], linestyle="", marker="o", markerfacecolor=fill, color=INK, label=shortened(role, 24))
        for role, fill in zip(roles.columns, FILLS, strict=False)
    ]
    _legend(ax, role_keys * (len(role_keys) > 1) + edge_keys, min(9, frame[0] / 26))
    return ax


def _densest_part(graph: "ig.Graph", size: int) -> list[int]:
    """Grows from the node of highest k, adding the neighbour with the most edges to those chosen."""
    if graph.vcount() <= size:
        return list(range(graph.vcount()))
    k, degree = np.array(graph.vs["k"]), np.array(graph.degree())
    rank = np.lexsort((degree, k)).argsort() / graph.vcount()  # below 1, so it only breaks ties
    chosen: list[int] = []
    for _ in range(size):
        chosen.append(int(rank.argmax()))
        np.add.at(rank, graph.neighbors(chosen[-1]), 1)
        rank[chosen[-1]] = -np.inf
    return sorted(chosen)


def _layout(graph: "ig.Graph", frame: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """Kamada and Kawai's layout stretched to the frame, with the nodes' boxes then pushed apart."""
    points = np.array(graph.as_undirected().layout_kamada_kawai(seed=graph.layout_circle().coords).coords)
    low, high = boxes / 2, frame - boxes / 2
    points = (points - points.min(axis=0)) / np.ptp(points, axis=0).clip(1e-6)
    points = low + (high - low) * points
    # Nodes with the same neighbours can share a spot, and need a direction to part in.
    points += np.random.default_rng(0).uniform(-0.5, 0.5, points.shape)
    clearance = (boxes[:, None] + boxes) / 2
    for _ in range(200):
        offset = (points[:, None] - points) / clearance
        distance = np.linalg.norm(offset, ord=4, axis=2, keepdims=True).clip(1e-9)
        push = offset / distance * (1 - distance).clip(0) * clearance
        points = (points + 0.3 * push.sum(axis=1)).clip(low, high)
    return points


def _arcs(graph: "ig.Graph") -> tuple[list[Arc], list[Arc], list[Line2D]]:
    """The arcs that are part of the quark, the others, and the legend's keys for them."""
    labels: list = graph.es["label"] if "label" in graph.es.attributes() else [None] * graph.ecount()
    own = {label for label, held in zip(labels, graph.es["in_quark"], strict=True) if held} - {None}
    looks = {
        label: SIGNS.get(label, (shortened(label, 24), colour, False))
        for label, colour in zip(sorted(own, key=str), cycle(STROKES))
    }
    inside, outside = [], []
    for edge, label in zip(graph.es, labels, strict=True):
        if edge["in_quark"]:
            _, colour, dashed = looks.get(label, ("", PLAIN, False))
            inside.append(Arc(edge.source, edge.target, graph.is_directed(), colour, dashed))
        else:
            outside.append(Arc(edge.source, edge.target, graph.is_directed(), FAINT, label == "-"))
    keys = [*looks.values(), *[("not in the quark", FAINT, False)] * bool(outside)]
    return (
        inside,
        outside,
        [Line2D([], [], color=c, linestyle="--" if dashed else "-", label=text) for text, c, dashed in keys],
    )


def _legend(ax: Axes, keys: list[Line2D], font: float) -> None:
    legend = ax.legend(
        keys,
        [""] * len(keys),  # set below: matplotlib would hide a label that starts with an underscore
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=4 if len(keys) == 4 else 3,
        fontsize=font,
        frameon=False,
        handletextpad=0.4,
        columnspacing=1.2,
    )
    for text, key in zip(legend.get_texts(), keys, strict=True):
        text.set(text=key.get_label(), **LITERAL)
