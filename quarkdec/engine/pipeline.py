"""One run of the engine: instances, quark numbers, hierarchy, scores."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.chains import forest_chains
from quarkdec.engine.forest import Forest, grow
from quarkdec.engine.hierarchy import Levels, nest, sort_by_level
from quarkdec.engine.incidence import NARROW, index
from quarkdec.engine.instance_counts import node_rows
from quarkdec.engine.jit import Array
from quarkdec.engine.peel import peel
from quarkdec.engine.refinding import Refinder
from quarkdec.engine.scores import Counts, count_sets
from quarkdec.engine.search import Search
from quarkdec.engine.template import Slots, clique_masks

_BYTES_PER_UNIT = 20  # the most that any step holds at once


class Hierarchy(NamedTuple):
    owner: Array  # each unit's innermost quark; negative for none
    forest: Forest
    counts: Counts


def instances_of(search: Search, slots: Slots, extra_bytes: int = 0) -> Array | Refinder:
    """A row for each instance; or, when they are triangles and do not fit, the means to find them again."""
    budget, arity = search.budget, len(slots.parts)
    search.prepare(slots)
    budget.hold(_BYTES_PER_UNIT * search.units(slots), f"for {search.units(slots):,} units")
    widest = max(arity, search.size)  # scoring holds the instances by their nodes
    row_bytes = 8 * widest + 1 + extra_bytes
    if budget.room // row_bytes * arity >= NARROW:  # the index might need 64-bit ids
        row_bytes += 4 * widest
    if not (search.is_clique and search.size == 3):
        return search.table(slots, row_bytes)
    table = search.table_within(slots, budget.spare // row_bytes)
    if table is None:
        return Refinder(search.graph, search.neighbours(), clique_masks(search.templates, slots))
    return table


class Peeling:
    """The quark numbers `k` of a search's units, and what the hierarchy needs to go on from them."""

    def __init__(self, search: Search, slots: Slots, instances: Array | Refinder | None = None) -> None:
        self.search, self.slots = search, slots
        instances = instances_of(search, slots) if instances is None else instances
        self._instances: Array | Refinder | None = instances
        if isinstance(instances, Refinder):
            self.count, degree = search.tally(slots)
            self.degree = degree.copy()
            self.k = peel(instances, degree, search.team)
        else:
            self.count = len(instances)
            incidence, degree = index(instances, search.units(slots), search.team)
            self.k = peel(incidence, degree, search.team)
            start = incidence.start
            del incidence  # memory is at its peak, so make room first
            self.degree = np.diff(start).astype(np.uint32, copy=False).view(np.int32)

    def in_input_order(self, values: Array, missing: int) -> Array:
        return self.search.in_input_order(values, self.slots.unit_size, self.slots.width, missing)

    def hierarchy(self) -> Hierarchy:
        """Can be asked for once: it frees the instances as soon as it is done with them."""
        search, slots, team = self.search, self.slots, self.search.team
        instances, self._instances = self._instances, None
        assert instances is not None
        source = instances if isinstance(instances, Refinder) else sort_by_level(instances, self.k, team)
        del instances
        owner, k, parent = nest(source, self.k, int(self.degree.max(initial=0)), team)
        team.report("collecting members")
        rows = None
        if isinstance(source, Levels) and not search.is_clique and slots.cover(search.size):
            rows = node_rows(source.table, search.base_nodes(slots.unit_size), slots.width, search.size, team)
        del source
        forest = grow(
            owner, k, parent, search.base_nodes(slots.unit_size), slots.width, search.renumbering.original
        )
        of_face = None
        if search.is_clique and slots.unit_size == search.size - 1:
            by_variant = self.degree.reshape(-1, slots.width)
            of_face = self.degree if slots.width == 1 else by_variant.sum(axis=1, dtype=np.int32)
        counts = count_sets(search, forest_chains(forest, len(search.renumbering.rank)), of_face, rows)
        return Hierarchy(self.in_input_order(owner, -1), forest, counts)
