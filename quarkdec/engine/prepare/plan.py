"""Turns a template into the arrays that the matcher follows. Steps are positions in matching order."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.pairs import FLIPPED
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.problem import REFUSED, Template
from quarkdec.engine.runtime.arrays import owners
from quarkdec.engine.runtime.budget import Budget
from quarkdec.engine.runtime.compiler import Array

FREE, APART = -1, 0  # an earlier step that need not be looked at, and one that must not be a neighbour


class Plan(NamedTuple):
    order: Array  # each step's position
    roots: Array  # by node: whether it can be the first step
    lists: Array  # [step, earlier step]: FREE, APART, or the row of `candidates.start` to take it from
    above: Array  # [step, earlier step]: its node must be the higher, which breaks the symmetries
    candidates: Neighbours  # start[list, node]; list APART holds all neighbours
    rivals: Array  # [rival, position]: the step whose node another fit of the same instance has there
    tables: Array  # by rival: its template among those below
    fits: Array  # the tables of earlier templates, and last those of this one, whose positions are steps
    takes: Array


def make_plan(
    templates: list[Template], graph: Oriented, around: Neighbours, domain: Array, budget: Budget
) -> Plan:
    """The plan for the last of the templates."""
    *earlier_templates, template = templates
    order = _matching_order(
        template.joined, [int(np.count_nonzero(domain >> p & 1)) for p in range(template.size)]
    )
    step_of = np.argsort(order)
    joined, takes = template.joined[order][:, order], template.takes[order][:, order]
    links = list(zip(*np.nonzero(np.tril(joined)), strict=True))
    budget.hold((len(links) + 2) * 2 * (around.node.nbytes + around.start.nbytes) * 2, "to match the pattern")

    lists = np.full(joined.shape, APART if template.induced else FREE, np.int64)
    owner = owners(around.start)
    code = graph.code[around.edge]
    code = np.where(owner < around.node, code, FLIPPED[code])
    of_owner, of_neighbour = domain[owner], domain[around.node]
    kept = [np.full(len(code), template.induced)]
    for step, earlier in links:
        lists[step, earlier] = len(kept)
        ends_fit = (of_owner >> int(order[earlier])) & (of_neighbour >> int(order[step])) & 1
        kept.append((takes[earlier, step] != REFUSED)[code] & ends_fit.view(bool))

    rivals = [(len(earlier_templates), np.array(image)[order]) for image in template.rivals]
    rivals += [(table, np.array(image)) for table, image in template.overlaps]
    return Plan(
        order,
        (domain >> int(order[0]) & 1).view(bool),
        lists,
        _symmetry_conditions(step_of[np.array(template.automorphisms)[:, order]]),
        _select(around, kept),
        np.array([step_of[image] for _, image in rivals], np.int64).reshape(-1, template.size),
        np.array([table for table, _ in rivals], np.int64),
        np.array([*(each.fits for each in earlier_templates), template.fits[order]]),
        np.array([*(each.takes for each in earlier_templates), takes]),
    )


def _matching_order(joined: Array, candidates: list[int]) -> Array:
    """Starts where candidates are few, then always takes the position most tied to the earlier ones.

    The root's neighbours wait when they can: a tie to the root is the cheapest to check late.
    """
    rarity = np.array(candidates) / joined.sum(axis=1)
    order = [int(rarity.argmin())]
    while rest := [p for p in range(len(joined)) if p not in order]:
        order.append(min(rest, key=lambda p: (-joined[p, order].sum(), joined[p, order[0]], rarity[p])))
    return np.array(order, np.int64)


def _symmetry_conditions(automorphisms: Array) -> Array:
    """Each step gets the lowest node of its orbit, under the symmetries that fix the earlier steps."""
    size = automorphisms.shape[1]
    above = np.zeros((size, size), bool)
    for step in range(size):
        above[automorphisms[:, step], step] = True
        automorphisms = automorphisms[automorphisms[:, step] == step]
    return np.tril(above, -1)


def _select(around: Neighbours, kept: list[Array]) -> Neighbours:
    start, total = np.empty((len(kept), len(around.start)), np.int64), 0
    for row, keep in enumerate(kept):
        start[row] = total + np.concatenate([[0], keep.cumsum()])[around.start]
        total = start[row, -1]
    return Neighbours(start, *(np.concatenate([column[keep] for keep in kept]) for column in around[1:]))
