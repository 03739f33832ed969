"""Takes from a network the part that the conditions select, and the labels that the motif reads."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.graph.attributes import edge_values
from quarkdec.graph.cleaning import Labels
from quarkdec.graph.columns import Column
from quarkdec.graph.conditions import Scope
from quarkdec.graph.labels import are_signs, check_labels, labels_of, read_edge_labels, read_node_labels
from quarkdec.graph.repeats import rule_of
from quarkdec.graph.selection import Kept, Selection, only, select
from quarkdec.graph.signs import as_signs, sign_column, sign_notes
from quarkdec.io import Network
from quarkdec.io.notes import announce, excerpt, warning
from quarkdec.io.plausibility import two_mode_doubt
from quarkdec.motifs import Condition, Family, Motif, Need


class GraphSettings(NamedTuple):
    """The `GraphOptions`, with the conditions parsed. Sequences follow the input, before any selection."""

    selection: Selection
    node_label: Any
    edge_label: Any
    repeats: Any
    time: Any

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "GraphSettings":
        return cls(Selection.of(options), *map(options.get, cls._fields[1:]))


def conditions_of(needs: list[Need]) -> list[Condition]:
    return list(dict.fromkeys(need.condition for need in needs if need.condition))


def labelled(
    whole: Network, family: Family, settings: GraphSettings, strict: bool = True
) -> tuple[Network, Labels, Kept]:
    """With `strict`, the labels that the motif names are checked against those of the network."""
    if family.directed and not whole.directed:
        raise QuarkdecError(
            f"The motif {family.name} has directions, but the graph is undirected. "
            "Use a motif without arrows, such as triangle, or a directed graph."
        )
    selection, node_label, edge_label, repeats, time = settings
    network, kept = select(whole, selection)
    of_nodes = read_node_labels(whole, node_label, labels_of(family.node_needs))
    notes = check_labels([member.node_needs for member in family.members], of_nodes, "node") if strict else []
    if signed := are_signs(wanted := labels_of(family.edge_needs)):
        # Only the rows that are left need be signs, and a selection may well leave just one kind.
        column = sign_column(whole) if edge_label is None else edge_label
        of_rows = as_signs(only(edge_values(whole, column), kept.rows))
        notes += sign_notes(whole, edge_label)
    else:
        of_rows = read_edge_labels(whole, edge_label, wanted)
    if strict and not (signed and kept.rows is not None):
        notes += check_labels([member.edge_needs for member in family.members], of_rows, "edge")
    notes += [f"times from {excerpt(time)}"] if isinstance(time, str) else []
    if whole.shared_id is not None and any(map(_is_butterfly, family.members)):
        notes += {warning(two_mode_doubt(whole))} - set(whole.notes)

    times = None
    if time is not None:
        values = only(edge_values(whole, time, "--time"), kept.rows)
        times = Column(values, time if isinstance(time, str) else "time", "--time", notes)
    nodes, rows = Scope.of_nodes(network, "the pattern", notes), Scope.of_rows(network, "the pattern", notes)
    labels = Labels(
        only(of_nodes, kept.nodes),
        of_rows if signed else only(of_rows, kept.rows),
        rule_of(repeats, times, len(network.source)),
        {condition: nodes.holds(condition).true for condition in conditions_of(family.node_needs)},
        {condition: rows.holds(condition) for condition in conditions_of(family.edge_needs)},
    )
    network = network.noting(*(note for note in notes if note not in network.notes))
    announce("the network", network.notes[len(whole.notes) :])
    return network, labels, kept


def _is_butterfly(motif: Motif) -> bool:
    degrees = [sum(bool(motif.between(a, b)) for b in range(motif.size) if b != a) for a in range(motif.size)]
    return degrees == [2] * 4 and not motif.directed
