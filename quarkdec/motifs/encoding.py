"""A motif in the engine's terms: look-up tables, and the layout of its units."""

from functools import lru_cache
from itertools import permutations, product

import numpy as np

from quarkdec.engine.pairs import ABSENT, FIRST_LABEL, STATES
from quarkdec.engine.problem import REFUSED, Template, UnitLayout
from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.motifs.motif import Motif

LabelNames = tuple[str, ...]


@lru_cache(maxsize=256)
def template_of(motif: Motif, induced: bool, node_labels: LabelNames, edge_labels: LabelNames) -> Template:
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


def _arcs_taken(motif: Motif, a: int, b: int, induced: bool, labels: LabelNames) -> Array:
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


def unit_layout(motif: Motif, unit: str, roles: bool) -> UnitLayout:
    parts = motif.units(unit)
    if not roles:
        return UnitLayout(parts, [0] * len(parts), 1)
    names, orbits = motif.orbits(unit)
    return UnitLayout(parts, orbits, len(names))
