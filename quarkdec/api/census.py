"""`census` and `catalogue`: which motifs there are, and which are worth a look."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import Any

import pandas as pd

from quarkdec.api.absence import count_triangles
from quarkdec.api.inputs import read
from quarkdec.api.progress import progress_display
from quarkdec.api.warm_up import warm_up
from quarkdec.engine.peeling.largest_k import count_and_largest_k
from quarkdec.engine.prepare import prepare
from quarkdec.engine.problem import MOST_WAYS
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.errors import QuarkdecError
from quarkdec.graph import Graph, clean
from quarkdec.graph.encoding import encode_apart
from quarkdec.graph.labels import read_node_labels
from quarkdec.graph.question import Question, labelled
from quarkdec.graph.selection import Selection, only, select
from quarkdec.graph.signs import looks_signed
from quarkdec.io import Network
from quarkdec.io.notes import account
from quarkdec.motifs import CATALOGUE, Family, Motif, labelled_triangle, resolve
from quarkdec.motifs.catalogue import ALIASES
from quarkdec.motifs.catalogue import FAMILIES as NAMED_FAMILIES

FAMILIES = ("directed", "signed", "labelled")
MOST_LABELS = 20  # which make 1,540 triangles


def catalogue() -> pd.DataFrame:
    """The named motifs.

    Returns:
        A row for each name, with its `family`, its `pattern` and its default `unit`.

    >>> catalogue().loc["cycle"].tolist()
    ['directed', '(node1)->(node2)->(node3)->(node1)', 'edge']
    """
    entries: dict[str, tuple[str, str]] = {**CATALOGUE}
    entries |= {name: ("alias", CATALOGUE[meant].pattern) for name, meant in ALIASES.items()}
    entries |= {name: ("several", "; ".join(members)) for name, members in NAMED_FAMILIES.items()}
    rows = {name: (*entry, resolve(name).default_unit) for name, entry in entries.items()}
    return pd.DataFrame.from_dict(rows, orient="index", columns=["family", "pattern", "unit"]).rename_axis(
        "motif"
    )


def census(
    graph: Any,
    family: str | None = None,
    *,
    node_label: Any = None,
    edge_label: Any = None,
    where: str | None = None,
    node_where: str | None = None,
    having: str | None = None,
    repeats: str | None = None,
    time: Any = None,
    threads: int | None = None,
    max_memory: int | str | None = None,
    progress: bool = False,
) -> pd.DataFrame:
    """Which triangles are worth a look: the count and the largest k of each, with the edge as unit.

    Args:
        graph: What `decompose` takes.
        family: `directed`, `signed` or `labelled`. By default it follows the graph's labels and signs.
        node_label, edge_label, where, node_where, having: As for `decompose`.
        repeats, time, threads, max_memory, progress: Likewise.

    Returns:
        A row for each triangle of the family, indexed by motif, with `motif_count` and `max_k`. For signed
        triangles, `attrs["left_out"]` counts those with a `reciprocal` edge, and the others with an
        `unsigned` one.

    >>> import igraph as ig
    >>> census(ig.Graph.Full(4, directed=True)).loc["reciprocal"].tolist()
    [4, 2]
    """
    if family not in (None, *FAMILIES):
        raise QuarkdecError(f"--family is one of {', '.join(FAMILIES)}, not {family!r}.")
    selection = Selection.of({"where": where, "node_where": node_where, "having": having})
    seconds: dict[str, float] = {}
    with progress_display(progress) as report:
        resources = Resources.of(threads, max_memory, report)
        with timed(seconds, "read"):
            network = read(graph, report)
            family = family or _family_of(network, node_label, edge_label)
            node_label = _label_column(network, node_label) if family == "labelled" else None
            motifs = _triangles(family, network, node_label, selection)
            question = Question(
                selection, node_label, edge_label if family == "signed" else None, repeats, time
            )
            together = Family(motifs[0].name, tuple(motifs), ())
            network, labels, kept = labelled(network, together, question, strict=False)
            cleaned = replace(clean(network, labels, resources), kept=kept)
            asked = selection.texts() | {"repeats": labels.rule.name}
            del network, labels
        warm_up()
        with timed(seconds, "numbers"):
            rows = [row for batch in _batches(motifs) for row in _peel_together(cleaned, batch, resources)]
        table = pd.DataFrame(rows, columns=["motif", "motif_count", "max_k"]).set_index("motif")
        more = (
            {"left_out": _left_out(cleaned, int(table["motif_count"].sum()), resources)}
            if family == "signed"
            else {}
        )
    table.attrs = {"family": family, **asked, **account(cleaned.notes), **cleaned.sizes(), **more}
    table.attrs |= {"seconds": seconds, "notes": cleaned.notes}
    return table


def _left_out(graph: Graph, signed: int, resources: Resources) -> dict[str, int]:
    counts = resources.run(lambda run: count_triangles(graph, run), graph.nbytes, len(graph.high))
    plain = sum(counts.get(name, 0) for name in ("cycle", "acyclic", "triangle"))
    return {"reciprocal": sum(counts.values()) - plain, "unsigned": plain - signed}


def _family_of(network: Network, node_label: Any, edge_label: Any) -> str:
    if node_label is not None or (not network.directed and "gender" in network.node_attributes):
        return "labelled"
    if edge_label is not None:
        return "signed"
    if not network.directed:
        return "undirected"
    return "signed" if looks_signed(network) else "directed"


def _label_column(network: Network, label: Any) -> Any:
    if label is not None:
        return label
    label = "gender" if len(network.node_attributes) != 1 else next(iter(network.node_attributes))
    if label not in network.node_attributes:
        raise QuarkdecError("A labelled census needs node labels. Name their attribute with --node-label.")
    return label


def _triangles(family: str, network: Network, node_label: Any, selection: Selection) -> list[Motif]:
    if family == "labelled":
        kept = select(network, Selection(node_where=selection.node_where))[1]
        labels = (
            only(read_node_labels(network, node_label, []), kept.nodes).remove_unused_categories().categories
        )
        if not 0 < len(labels) <= MOST_LABELS:
            raise QuarkdecError(
                f"A labelled census takes 1 to {MOST_LABELS} different labels, not {len(labels):,}. "
                "Keep some with --node-where, or name another attribute with --node-label."
            )
        return [labelled_triangle(three) for three in combinations_with_replacement(labels, 3)]
    names = [name for name, entry in CATALOGUE.items() if entry.family == family]
    if family == "undirected" or (family == "signed" and not network.directed):
        names = ["triangle"] if family == "undirected" else ["balanced", "unbalanced"]
    return [member for name in names for member in resolve(name, network.directed).members]


def _batches(motifs: list[Motif]) -> Iterator[list[Motif]]:
    """As many motifs at a time as one listing can tell apart."""
    batch: list[Motif] = []
    ways = 0
    for motif in motifs:
        own = 6 // len(motif.automorphisms)
        if ways + own > MOST_WAYS:
            yield batch
            batch, ways = [], 0
        batch.append(motif)
        ways += own
    yield batch


def _peel_together(graph: Graph, motifs: list[Motif], resources: Resources) -> list[tuple[str, int, int]]:
    def job(run: Run) -> list[tuple[str, int, int]]:
        prepared = prepare(*encode_apart(graph, motifs, unit_size=2), run)
        counts, largest = count_and_largest_k(prepared, run)
        return list(zip([motif.name for motif in motifs], counts.tolist(), largest.tolist(), strict=True))

    return resources.run(job, graph.nbytes, len(graph.high))
