"""The first steps of every method: check the options, read the graph, and clean it."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypedDict, TypeVar

from quarkdec.engine.problem import Problem
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.resources import Report, Resources, Run, silent
from quarkdec.errors import QuarkdecError
from quarkdec.graph import Graph, Labels, clean, encode
from quarkdec.graph.labels import are_signs, read_edge_labels, read_node_labels
from quarkdec.graph.repeats import row_precedence
from quarkdec.graph.signs import sign_notes
from quarkdec.io import Network, as_network, read_network
from quarkdec.io.notes import announce, excerpt
from quarkdec.motifs import Motif, resolve

Result = TypeVar("Result")


class MatchOptions(TypedDict, total=False):
    """The options of `decompose` that every method with a motif takes."""

    induced: bool
    node_label: Any
    edge_label: Any
    repeats: str | None
    time: Any
    threads: int | None
    max_memory: int | str | None


class File(NamedTuple):
    """A path with reading options. Reading it late lets its rows be freed before the engine starts."""

    path: str | os.PathLike[str]
    options: dict[str, Any]


@dataclass(frozen=True)
class Inputs:
    """What the user gave, checked and cleaned."""

    graph: Graph
    motif: Motif
    induced: bool
    resources: Resources
    seconds_to_read: float

    def problem(self) -> Problem:
        return encode(self.graph, [self.motif], self.induced)

    def run(self, job: Callable[[Run], Result]) -> Result:
        return self.resources.run(job, self.graph.nbytes, len(self.graph.high))


def read_inputs(graph: Any, motif: str, options: Mapping[str, Any], report: Report = silent) -> Inputs:
    """Checks what is cheapest first. The options are `MatchOptions`."""
    if unknown := options.keys() - MatchOptions.__annotations__.keys():
        raise QuarkdecError(
            f"There is no option {min(unknown)!r}; there are {', '.join(MatchOptions.__annotations__)}."
        )
    shape = resolve(motif)
    resources = Resources.of(options.get("threads"), options.get("max_memory"), report)
    seconds: dict[str, float] = {}
    with timed(seconds, "read"):
        network = read(graph, report)
        require_direction(network, shape)
        labels = Labels(
            read_node_labels(network, options.get("node_label"), shape.node_labels),
            read_edge_labels(network, options.get("edge_label"), shape.edge_labels),
            row_precedence(network, options.get("repeats"), options.get("time")),
        )
        network = noted(network, are_signs(shape.edge_labels), options.get("edge_label"), options.get("time"))
        cleaned = clean(network, labels, resources)
    return Inputs(cleaned, shape, bool(options.get("induced", True)), resources, seconds["read"])


def read(graph: Any, report: Report) -> Network:
    report("reading")
    return read_network(graph.path, **graph.options) if isinstance(graph, File) else as_network(graph)


def noted(network: Network, signed: bool, edge_label: Any, time: Any) -> Network:
    """The network with notes on the columns that give its signs and times."""
    notes = sign_notes(network, edge_label) if signed else []
    notes += [f"times from {excerpt(time)}"] if isinstance(time, str) else []
    announce("the signs", notes)
    return replace(network, notes=(*network.notes, *notes))


def require_direction(network: Network, motif: Motif) -> None:
    if motif.directed and not network.directed:
        raise QuarkdecError(
            f"The motif {motif.name} has directions, but the graph is undirected. "
            "Use a motif without arrows, such as triangle, or a directed graph."
        )
