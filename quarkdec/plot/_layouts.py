"""Where the nodes of a quark stand, in typographic points."""

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    import igraph as ig


def in_layers(graph: "ig.Graph", layer: np.ndarray) -> np.ndarray:
    """Each node's height within its layer, from 0 to 1. Nodes move to their neighbours, to uncross arcs."""
    ends = np.array(graph.get_edgelist(), int).reshape(-1, 2)
    one, other = np.concatenate([ends, ends[:, ::-1]]).T
    degree, height = np.bincount(one, minlength=len(layer)), np.linspace(0, 1, len(layer))
    for _ in range(12):
        for members in (np.flatnonzero(layer == at) for at in np.unique(layer)):
            pull = (np.bincount(one, height[other], len(layer)) + height) / (degree + 1)
            height[members[pull[members].argsort(kind="stable")]] = (np.arange(len(members)) + 0.5) / len(
                members
            )
    sizes = np.bincount(layer)[layer]
    lone = (sizes == 1) & (layer > layer.min()) & (layer < layer.max())
    return np.where(lone, 0.85, height)  # in the centre, it would lie on the arcs that pass its layer


def clearing_bow(start: np.ndarray, end: np.ndarray, nodes: np.ndarray, radius: float) -> float:
    """The least bow to the right with which an arc passes some nodes, or else the one that does so best."""
    line, bows = end - start, radius * np.array([0, 2, -2, 4, -4, 6, -6, 8, -8])
    along = (nodes - start) @ line / (line @ line)
    aside = (nodes - start) @ np.array([line[1], -line[0]]) / np.hypot(*line)
    gaps = np.abs(aside - 2 * along * (1 - along) * bows[:, None]).min(axis=1, initial=2 * radius)
    return float(bows[gaps.argmax()])


def by_distance(graph: "ig.Graph", frame: np.ndarray, boxes: np.ndarray) -> np.ndarray:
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
