"""The options that shape the graph: which go together, how a summary has them, and which changed nothing."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.graph.cleaning import Labels
from quarkdec.graph.events import Span
from quarkdec.graph.graph import Graph
from quarkdec.graph.labels import labels_of
from quarkdec.graph.selection import Selection
from quarkdec.io.notes import announce, warning
from quarkdec.motifs import Family
from quarkdec.motifs.syntax import TWICE
from quarkdec.options.analysis import COMBINATIONS

UNNAMED = "the values given"  # stands in a summary for times or weights that came as a sequence


class GraphSettings(NamedTuple):
    """The `GraphOptions`, with the conditions parsed. Sequences follow the input, before any selection."""

    selection: Selection
    node_label: Any
    edge_label: Any
    repeats: Any
    time: Any
    window: Span | None
    weight: Any
    combine: Any

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "GraphSettings":
        settings = cls(Selection.of(options), *map(options.get, cls._fields[1:]))
        return settings._replace(window=Span.of(settings.window))

    def is_timed(self, family: Family) -> bool:
        return self.window is not None or family.ordered

    def check(self, family: Family) -> None:
        """Refuses what cannot go together, before a long read."""
        timed, asking = self.is_timed(family), "--window" if self.window else "A pattern with numbered edges"
        if self.combine not in (None, *COMBINATIONS):
            raise QuarkdecError(f"--combine is min or geometric, not {self.combine!r}.")
        if timed and self.weight is not None:
            raise QuarkdecError(
                f"{asking} cannot go with --weight. Give one, and select by the other with --where."
            )
        if timed and self.time is None:
            raise QuarkdecError(f"{asking} needs the time of each row. Name their column with --time.")
        if timed and any(member.doubled for member in family.members):
            raise QuarkdecError(f"The pattern cannot be used: {TWICE.replace('this edge', 'an edge')}.")

    def asked(self, labels: Labels) -> dict[str, Any]:
        """As a summary has them."""

        def named(column: Any) -> str | None:
            return column if isinstance(column, str | None) else UNNAMED

        return self.selection.texts() | {
            "repeats": labels.rule.name,
            "time": named(self.time) if labels.events else None,
            "window": self.window and self.window.text,
            "weight": named(self.weight),
            "combine": labels.weights and (self.combine or "min"),
        }


def idle_options(graph: Graph, family: Family, settings: GraphSettings, induced: bool = True) -> list[str]:
    """A warning for each option that changed nothing. They are also logged."""
    found = []
    if settings.time is not None and not (graph.events or graph.conflicts):
        found.append(
            "--time changed nothing, since it only settles rows that disagree on a label. For motifs that "
            "happen within a span of time add --window, as in --window=1d, or number the pattern's edges."
        )
    if settings.edge_label is not None and not labels_of(family.edge_needs):
        found.append(
            "--edge-label changed nothing, since the motif names no label. Write one as in (a)-[:cites]->(b)."
        )
    if settings.combine is not None and not graph.weights:
        found.append("--combine changed nothing. Name the weights with --weight.")
    if graph.events and settings.repeats is not None:
        found.append("--repeats changed nothing, since each row is an event with its own label.")
    if graph.events and not induced:
        found.append("--non-induced changed nothing, since other events never spoil an occurrence.")
    announce("the options", notes := list(map(warning, found)))
    return notes
