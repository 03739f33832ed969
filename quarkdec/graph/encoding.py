"""A graph and its motifs in the engine's terms: labels and conditions become node classes and arc states."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from quarkdec.engine.pairs import PRESENT, STATES
from quarkdec.engine.problem import Events, Problem, Timed, UnitLayout, Weighted
from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph.graph import Graph
from quarkdec.motifs import Condition, Family, Motif, Need
from quarkdec.motifs.encoding import Kinds, template_of, templates_of
from quarkdec.motifs.timing import shapes_of

_CLASSES = 256


def encode(graph: Graph, family: Family, induced: bool) -> Problem:
    """The graph's events decide what an instance is. Its weights do not, and are left out."""
    problem, kinds = _encoded(graph, family)
    if graph.events is None:
        return problem._replace(templates=templates_of(family, induced, *kinds))
    templates, streams, *mappings = shapes_of(family, kinds[0])
    chosen = [(directed, graph.events.meeting(need)) for directed, need in streams]
    timed = Timed(
        encode_events(graph)._replace(streams=chosen), mappings[0], mappings[1], lambda: graph.name_ranks
    )
    return problem._replace(templates=templates, timed=timed)


def encode_weighted(graph: Graph, family: Family, induced: bool) -> Problem:
    """As `encode`, with any weights."""
    problem, arrows = encode(graph, family, induced), [member.directed for member in family.members]
    if (weights := graph.weights) is None:
        return problem
    return problem._replace(weighted=Weighted(weights.of_pairs(), weights.values, arrows, weights.geometric))


def encode_events(graph: Graph) -> Events:
    assert graph.events is not None
    return Events(graph.events.arcs, graph.events.ticks, graph.events.window, [])


def encode_apart(graph: Graph, triangles: Sequence[Motif], unit_size: int) -> tuple[Problem, UnitLayout]:
    """Triangles that no three nodes fit two of, each with units of its own, to be listed at once."""
    problem, kinds = _encoded(graph, Family("", tuple(triangles), ()))
    parts = UnitLayout.plain(3, unit_size).parts
    layout = UnitLayout.each([parts] * len(triangles), [[at] * 3 for at in range(len(triangles))])
    return problem._replace(templates=[template_of(motif, True, *kinds) for motif in triangles]), layout


def _encoded(graph: Graph, family: Family) -> tuple[Problem, tuple[Kinds, Kinds]]:
    classes, node_kinds = _sorted_into_kinds(graph.node_labels, graph.node_passes, family.node_needs)
    states, arc_kinds = _sorted_into_kinds(
        graph.arc_labels, graph.arc_passes, [] if graph.events else family.edge_needs
    )
    for kinds, most, what in ((node_kinds, _CLASSES, "nodes"), (arc_kinds, STATES - PRESENT, "edges")):
        if len(kinds) > most:
            raise QuarkdecError(
                f"A pattern can tell at most {most - 1} kinds of {what} apart, by different labels and "
                "conditions. Use fewer."
            )
    pairs = graph.pairs
    if states is not None:
        states = states.astype(np.uint8) + np.uint8(PRESENT)
        forward = graph.forward * states[0::2]
        pairs = pairs._replace(
            forward=forward, backward=graph.backward * states[1::2] if graph.directed else forward
        )
    classes = np.zeros(len(graph.names), np.uint8) if classes is None else classes.astype(np.uint8)
    return Problem(pairs, classes, []), (node_kinds, arc_kinds)


def _sorted_into_kinds(
    labels: pd.Categorical | None, passes: Mapping[Condition, Array], needs: list[Need]
) -> tuple[Array | None, Kinds]:
    """Each node's or arc's kind, and the needs that each kind meets. Kind 0 meets none."""
    if not needs:
        return None, (frozenset(),)
    # Start from the needs that each label meets. Each condition then splits the kinds in two.
    wanted = {label for need in needs for label in need.labels}
    named = [] if labels is None else [label for label in wanted if label in labels.categories]
    kinds = [
        frozenset(need for need in needs if not need.labels or label in need.labels)
        for label in (None, *sorted(named))
    ]
    codes: Array = np.zeros(1, np.uint16)
    if labels is not None:
        codes = np.append(pd.Index(sorted(named), dtype=object).get_indexer(labels.categories) + 1, 0).astype(
            np.uint16
        )[labels.codes]
    for condition, passed in passes.items():
        failed = {need for need in needs if need.condition == condition}
        codes, halves = 2 * codes + passed, [half for kind in kinds for half in (kind - failed, kind)]
        seen = np.zeros(len(halves), bool)
        seen[codes] = True
        codes, kinds = _renumbered(
            codes, [half if occurs else frozenset() for half, occurs in zip(halves, seen, strict=True)]
        )
        if len(kinds) > _CLASSES * 64:
            break
    if not passes:
        codes, kinds = _renumbered(codes, kinds)
    return codes, tuple(kinds)


def _renumbered(codes: Array, kinds: list[frozenset[Need]]) -> tuple[Array, list[frozenset[Need]]]:
    places = {kind: place for place, kind in enumerate(dict.fromkeys([frozenset(), *kinds]))}
    return np.array([places[kind] for kind in kinds], np.uint16)[codes], list(places)
