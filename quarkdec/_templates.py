"""Translates a motif and a labelled graph into the engine's tables, classes and states."""

from functools import lru_cache
from itertools import permutations, product

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec._graph import Graph
from quarkdec.engine.jit import Array
from quarkdec.engine.pairs import ABSENT, FIRST_LABEL, PRESENT, STATES, Pairs
from quarkdec.engine.template import REFUSED, Slots, Template
from quarkdec.motifs import Motif

Labels = tuple[str, ...]


def node_classes(graph: Graph, labels: Labels) -> Array:
    """For each node, 1 + the place of its label among these, or 0."""
    if graph.node_labels is None or not labels:
        return np.zeros(len(graph.names), np.uint8)
    return _places(graph.node_labels.array, labels)


def labelled_pairs(graph: Graph, labels: Labels) -> Pairs:
    """The graph's pairs, with a state for each of these labels."""
    if graph.arc_labels is None or not labels:
        return graph.pairs
    state = _places(graph.arc_labels, labels) + np.uint8(PRESENT)
    forward = graph.forward * state[0::2]
    return graph.pairs._replace(
        forward=forward, backward=graph.backward * state[1::2] if graph.directed else forward
    )


def _places(values: pd.Categorical, labels: Labels) -> Array:
    places = pd.Index(labels).get_indexer(values.categories) + 1
    return np.append(places, 0).astype(np.uint8)[values.codes]


@lru_cache(maxsize=256)
def template_of(motif: Motif, induced: bool, node_labels: Labels, edge_labels: Labels) -> Template:
    if len(edge_labels) > STATES - FIRST_LABEL:
        raise QuarkdecError(
            f"A pattern can name at most {STATES - FIRST_LABEL} different edge labels. Use fewer."
        )
    fits = np.array([[own is None or own == label for label in (None, *node_labels)] for own in motif.labels])
    takes = np.zeros((motif.size, motif.size, STATES**2), np.int8)
    for a, b in permutations(range(motif.size), 2):
        takes[a, b] = _arcs_taken(motif, a, b, induced, edge_labels)

    # Two layouts give one instance when some nodes and pairs fit both, and both take the same arcs.
    nodes_alike = (fits[:, None] & fits).any(axis=-1)
    pairs_alike = ((takes[:, :, None, None] == takes) & (takes != REFUSED)).any(axis=-1)
    positions = range(motif.size)
    rivals = [
        image
        for image in permutations(positions)
        if image not in motif.automorphisms
        and nodes_alike[positions, image].all()
        and all(pairs_alike[a, b, image[a], image[b]] for a, b in product(positions, repeat=2))
    ]
    return Template(fits, takes, motif.automorphisms, rivals, induced)


def _arcs_taken(motif: Motif, a: int, b: int, induced: bool, labels: Labels) -> Array:
    """By pair code: bit 0 if the instance takes the arc from a to b, bit 1 for the arc back, or REFUSED."""
    states = np.divmod(np.arange(STATES**2), STATES)
    present = (states[0] != ABSENT) + 2 * (states[1] != ABSENT)
    taken, allowed = np.zeros_like(present), np.ones(len(present), bool)
    for link in motif.between(a, b):
        fits = [
            state != ABSENT if link.label is None else state == FIRST_LABEL + labels.index(link.label)
            for state in states
        ]
        back = int(link.tail != a)
        allowed &= fits[back] if link.directed else fits[0] | fits[1]
        taken |= 1 << back if link.directed else present
    return np.where(allowed & ((taken == present) | (not induced)), taken, REFUSED)


def unit_slots(motif: Motif, unit: str, roles: bool) -> Slots:
    parts = motif.units(unit)
    if not roles:
        return Slots(parts, [0] * len(parts), 1)
    names, orbits = motif.orbits(unit)
    return Slots(parts, orbits, len(names))


def position_slots(motif: Motif) -> Slots:
    """Nodes as units, each id telling which of the motif's positions the node has."""
    return Slots(motif.units("node"), list(range(motif.size)), motif.size)
