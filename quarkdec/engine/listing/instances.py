"""The instances that peeling starts from: stored if the budget allows, or else found when needed."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.finder import Finder
from quarkdec.engine.listing.masks import clique_masks
from quarkdec.engine.listing.passes import store, store_if_few, tally
from quarkdec.engine.prepare import Method, Prepared, prepare
from quarkdec.engine.prepare.neighbours import list_neighbours
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.problem import Problem, UnitLayout
from quarkdec.engine.runtime.budget import NARROW
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run

_BYTES_PER_UNIT = 20  # the most that any later stage holds at once


class Stored(NamedTuple):
    table: Array  # [instance, slot]
    units: int  # every id in the table is below this, but for that of a spare unit
    padded: bool = False


class Unstored(NamedTuple):
    """Triangles that do not fit in the budget."""

    finder: Finder
    degree: Array  # each unit's number of instances


Instances = Stored | Unstored


def list_instances(prepared: Prepared, run: Run, extra_bytes: int = 0) -> Instances:
    """Leaves room for the later stages, and for `extra_bytes` more for each instance."""
    units, slots = unit_count(prepared), prepared.layout.slots
    run.budget.hold(_BYTES_PER_UNIT * units, f"for {units:,} units")
    widest = max(slots, prepared.motif_size)  # scoring holds the instances by their nodes
    row_bytes = 8 * widest + 1 + extra_bytes
    if run.budget.room // row_bytes * slots >= NARROW:  # the index might need 64-bit ids
        row_bytes += 4 * widest
    if prepared.method is not Method.TRIANGLES:
        return Stored(store(prepared, row_bytes, run), units, prepared.layout.padded)
    if (table := store_if_few(prepared, run.budget.spare // row_bytes, run)) is not None:
        return Stored(table, units)
    masks = clique_masks(prepared.templates, prepared.layout)
    return Unstored(Finder(prepared.graph, list_neighbours(prepared.graph, run), masks), tally(prepared, run))


def instance_nodes(problem: Problem, run: Run) -> tuple[Array, Array]:
    """A row for each instance, in any order, with the input's node at each position; and its template."""
    size, count = problem.templates[0].size, len(problem.templates)
    variants = np.arange(count * size).reshape(count, size).tolist()
    prepared = prepare(problem, UnitLayout.each([UnitLayout.plain(size, 1).parts] * count, variants), run)
    nodes, positions = np.divmod(store(prepared, 32 * size, run), np.uint32(count * size))
    templates = (positions[:, 0] // size).astype(np.uint8)
    positions %= size
    rows = np.empty_like(nodes)
    np.put_along_axis(rows, positions, prepared.renumbering.original[nodes], axis=1)
    return rows, templates
