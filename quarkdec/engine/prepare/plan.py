"""Turns templates into the arrays that the matcher follows. Steps are positions in matching order."""

from itertools import permutations
from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.candidates import every_pair, link_between, list_candidates
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.problem import Positions, Template, UnitLayout
from quarkdec.engine.runtime.compiler import Array, inline
from quarkdec.engine.runtime.resources import Run

FREE, APART = -1, 0  # an earlier step that need not be looked at, and one that must not be a neighbour
TEMPLATE, IN_OTHER, IN_THIS, STEPS = range(4)  # the columns of an alternative


class Plan(NamedTuple):
    """One search for one template.

    An alternative is another mapping of a template that may give the same instance. From STEPS on, it has
    the step at each position. If it fits, the instance is left to it, unless the node of step IN_OTHER is
    above that of step IN_THIS.
    """

    template: Array  # a number; an array only when plans are stacked
    order: Array  # each step's position
    lists: Array  # [step, earlier step]: FREE, APART, or the row of `candidates.start` to take it from
    above: Array  # [step, earlier step]: its node must be the higher, which breaks the symmetries
    alternatives: Array  # a negative TEMPLATE ends them


class Plans(NamedTuple):
    stacked: Plan  # each array has one more dimension, by plan
    candidates: Neighbours  # start[list, node]; list APART holds all neighbours
    fits: Array  # those of the templates, stacked
    takes: Array


@inline
def plan_at(plans: Plans, at: int) -> Plan:
    every = plans.stacked
    return Plan(every.template[at], every.order[at], every.lists[at], every.above[at], every.alternatives[at])


Start = tuple[int, Positions]  # a template, and the positions whose nodes are given


def starts_from_units(templates: list[Template], layout: UnitLayout) -> tuple[list[Start], Array]:
    """Searches that between them find each of a unit's instances once, and the variant that each serves."""
    variants = {}
    for number, template in enumerate(templates):
        member = layout.of(number)
        for part, variant in zip(member.parts, member.variants, strict=True) if template.searched else ():
            for given in permutations(part):
                least = min(tuple(image[p] for p in given) for image in _symmetries(template, given))
                variants[number, least] = variant
    return list(variants), np.array(list(variants.values()), np.int64)


def make_plans(
    starts: list[Start],
    templates: list[Template],
    domains: list[Array],
    graph: Oriented,
    around: Neighbours,
    run: Run,
) -> Plans:
    plans, cells = [], []
    wanted: dict[tuple[int, int, int], int] = {}  # the links, by template and positions
    for number, given in starts:
        template = templates[number]
        plan = _plan(number, template, domains[number], given)
        for step, earlier in np.argwhere(np.tril(template.joined[plan.order][:, plan.order])):
            ends = number, plan.order[earlier], plan.order[step]
            cells.append((plan.lists[step], earlier, wanted.setdefault(ends, len(wanted))))
        plans.append(plan)
    links = [link_between(templates[number], domains[number], near, far) for number, near, far in wanted]
    if any((plan.lists == APART).any() for plan in plans):
        links.append(every_pair(len(graph.classes)))
    candidates, rows = list_candidates(links, graph, around, run)
    for lists, earlier, link in cells:
        lists[earlier] = rows[link] + 1
    start = np.concatenate([candidates.start[rows[-1:]], candidates.start])

    most = max(len(plan.alternatives) for plan in plans)
    ended = (
        np.pad(plan.alternatives, ((0, most - len(plan.alternatives)), (0, 0)), constant_values=-1)
        for plan in plans
    )
    plans = [
        plan._replace(alternatives=alternatives) for plan, alternatives in zip(plans, ended, strict=True)
    ]
    return Plans(
        Plan(*(np.array(column) for column in zip(*plans, strict=True))),
        candidates._replace(start=start),
        np.array([template.fits for template in templates]),
        np.array([template.takes for template in templates]),
    )


def _plan(number: int, template: Template, domain: Array, given: Positions) -> Plan:
    """The rows of its lists are still to be filled in."""
    size = template.size
    candidates = [int(np.count_nonzero(domain >> p & 1)) for p in range(size)]
    order = _matching_order(template.joined, candidates, given)
    step_of, symmetries = np.argsort(order), _symmetries(template, given)
    kept = np.array([image for image in symmetries if all(image[p] == p for p in given)])
    apart = np.tril(~template.joined[order][:, order], -1) & template.induced

    # Searches from different units must agree on which mapping is listed, so they compare by position.
    priority = range(size) if given else order
    alternatives = [(earlier, 0, 0, *step_of[list(image)]) for earlier, image in template.overlaps]
    for image in [
        *template.alternatives,
        *(each for each in template.automorphisms if each not in symmetries),
    ]:
        moved = next(p for p in priority if image[p] != p)
        alternatives.append((number, step_of[image[moved]], step_of[moved], *step_of[list(image)]))
    return Plan(
        np.array(number, np.int64),
        order,
        np.where(apart, APART, FREE).astype(np.int64),
        _symmetry_conditions(step_of[kept[:, order]]),
        np.array(alternatives, np.int64).reshape(-1, STEPS + size),
    )


def _symmetries(template: Template, given: Positions) -> list[Positions]:
    """Those that node order can break. A search from a unit with alternatives takes them as more of those."""
    return [tuple(range(template.size))] if given and template.alternatives else template.automorphisms


def _matching_order(joined: Array, candidates: list[int], given: Positions) -> Array:
    """Starts where candidates are few, then always takes the position most tied to the earlier ones.

    The root's neighbours wait when they can: a tie to the root is the cheapest to check late.
    """
    rarity = np.array(candidates) / joined.sum(axis=1)
    order = list(given) or [int(rarity.argmin())]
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
