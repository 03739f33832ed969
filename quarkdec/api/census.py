"""`census` and `catalogue`: which motifs there are, and which are worth a look."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import Any

import pandas as pd

from quarkdec.api.inputs import noted, read, require_direction
from quarkdec.api.progress import progress_display
from quarkdec.api.warm_up import warm_up
from quarkdec.engine.listing.masks import MOST_WAYS
from quarkdec.engine.peeling.largest_k import count_and_largest_k
from quarkdec.engine.prepare import prepare
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.errors import QuarkdecError
from quarkdec.graph import Graph, Labels, clean, encode
from quarkdec.graph.labels import read_node_labels
from quarkdec.graph.repeats import row_precedence
from quarkdec.graph.signs import looks_signed, read_signs
from quarkdec.io import Network
from quarkdec.io.notes import account
from quarkdec.motifs import CATALOGUE, Motif, labelled_triangle, resolve

FAMILIES = ("directed", "signed", "labelled")
MOST_LABELS = 20  # which make 1,540 triangles


def catalogue() -> pd.DataFrame:
    """The named motifs.

    Returns:
        A row for each name, with its `family`, its `pattern` and its default `unit`.

    >>> catalogue().loc["cycle"].tolist()
    ['directed', '(node1)->(node2)->(node3)->(node1)', 'edge']
    """
    rows = {name: (*entry, resolve(name).default_unit) for name, entry in CATALOGUE.items()}
    return pd.DataFrame.from_dict(rows, orient="index", columns=["family", "pattern", "unit"]).rename_axis(
        "motif"
    )


def census(
    graph: Any,
    family: str | None = None,
    *,
    node_label: Any = None,
    edge_label: Any = None,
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
        node_label, edge_label, repeats, time, threads, max_memory, progress: As for `decompose`.

    Returns:
        A row for each triangle of the family, indexed by motif, with `motif_count` and `max_k`.

    >>> import igraph as ig
    >>> census(ig.Graph.Full(4, directed=True)).loc["reciprocal"].tolist()
    [4, 2]
    """
    if family not in (None, *FAMILIES):
        raise QuarkdecError(f"--family is one of {', '.join(FAMILIES)}, not {family!r}.")
    seconds: dict[str, float] = {}
    with progress_display(progress) as report:
        resources = Resources.of(threads, max_memory, report)
        with timed(seconds, "read"):
            network = read(graph, report)
            family = family or _family_of(network, node_label, edge_label)
            of_nodes = _node_labels(network, node_label) if family == "labelled" else None
            motifs = _triangles(family, of_nodes)
            require_direction(network, motifs[0])
            signs = read_signs(network, edge_label) if family == "signed" else None
            labels = Labels(of_nodes, signs, row_precedence(network, repeats, time))
            cleaned = clean(noted(network, family == "signed", edge_label, time), labels, resources)
            del network, labels
        warm_up()
        with timed(seconds, "numbers"):
            rows = [row for batch in _batches(motifs) for row in _peel_together(cleaned, batch, resources)]
    table = pd.DataFrame(rows, columns=["motif", "motif_count", "max_k"]).set_index("motif")
    table.attrs = {"family": family, **account(cleaned.notes), **cleaned.sizes(), "seconds": seconds}
    table.attrs["notes"] = cleaned.notes
    return table


def _family_of(network: Network, node_label: Any, edge_label: Any) -> str:
    if node_label is not None or (not network.directed and "gender" in network.node_attributes):
        return "labelled"
    if edge_label is not None:
        return "signed"
    if not network.directed:
        return "undirected"
    return "signed" if looks_signed(network) else "directed"


def _node_labels(network: Network, label: Any) -> pd.Categorical:
    if label is None:
        label = "gender" if len(network.node_attributes) != 1 else next(iter(network.node_attributes))
        if label not in network.node_attributes:
            raise QuarkdecError(
                "A labelled census needs node labels. Name their attribute with --node-label."
            )
    labels = read_node_labels(network, label, [])
    assert labels is not None
    if not 0 < len(labels.categories) <= MOST_LABELS:
        raise QuarkdecError(
            f"A labelled census takes 1 to {MOST_LABELS} different labels, not {len(labels.categories):,}. "
            "Merge some, or name another attribute with --node-label."
        )
    return labels


def _triangles(family: str, labels: pd.Categorical | None) -> list[Motif]:
    if labels is not None:
        return [labelled_triangle(three) for three in combinations_with_replacement(labels.categories, 3)]
    names = (
        ["triangle"]
        if family == "undirected"
        else [n for n, entry in CATALOGUE.items() if entry.family == family]
    )
    return [resolve(name) for name in names]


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
        prepared = prepare(encode(graph, motifs, induced=True), UnitLayout.plain(3, 2), run)
        counts, largest = count_and_largest_k(prepared, run)
        return list(zip([motif.name for motif in motifs], counts.tolist(), largest.tolist(), strict=True))

    return resources.run(job, graph.nbytes, len(graph.high))
