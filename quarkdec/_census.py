"""`census` and `catalogue`: which motifs there are, and which are worth a look."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import Any

import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec._graph import Graph, winning_order
from quarkdec._labels import read_node_labels, read_signs, sign_column
from quarkdec._problem import load_kernels, new_search, open_network, prepare, require_direction
from quarkdec._resources import Resources, progress_display, resources_for
from quarkdec.engine.budget import Budget
from quarkdec.engine.jit import timed
from quarkdec.engine.peaks import peaks
from quarkdec.engine.team import Team
from quarkdec.engine.template import MOST_WAYS, Slots
from quarkdec.io import Network
from quarkdec.motifs import CATALOGUE, Motif, labelled_triangle, resolve

FAMILIES = ("directed", "signed", "labelled")
MOST_LABELS = 20  # which make 1,540 triangles


def catalogue() -> pd.DataFrame:
    """The named motifs, with their family, pattern and default unit."""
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
    """`motif_count` and `max_k` for every triangle of the graph's family, with the edge as unit.

    `family` is `directed`, `signed` or `labelled`; by default it follows the labels and signs that the
    graph has. The other arguments are those of `decompose`.

    >>> import igraph as ig
    >>> census(ig.Graph.Full(4, directed=True)).loc["reciprocal"].tolist()
    [4, 2]
    """
    if family not in (None, *FAMILIES):
        raise QuarkdecError(f"--family is one of {', '.join(FAMILIES)}, not {family!r}.")
    seconds: dict[str, float] = {}
    with progress_display(progress) as report:
        resources = resources_for(threads, max_memory, report)
        with timed(seconds, "read"):
            network = open_network(graph, resources)
            family = family or _family_of(network, node_label, edge_label)
            of_nodes = _node_labels(network, node_label) if family == "labelled" else None
            motifs = _triangles(family, of_nodes)
            require_direction(network, motifs[0])
            signs = read_signs(network, edge_label) if family == "signed" else None
            cleaned = prepare(network, of_nodes, signs, winning_order(network, repeats, time), resources)
            del network
        load_kernels()
        with timed(seconds, "numbers"):
            rows = [row for batch in _batches(motifs) for row in _peel_together(cleaned, batch, resources)]
    table = pd.DataFrame(rows, columns=["motif", "motif_count", "max_k"]).set_index("motif")
    table.attrs = {"family": family, **cleaned.sizes(), "seconds": seconds, "notes": cleaned.notes}
    return table


def _family_of(network: Network, node_label: Any, edge_label: Any) -> str:
    if node_label is not None or (not network.directed and "gender" in network.node_attributes):
        return "labelled"
    if edge_label is not None:
        return "signed"
    if not network.directed:
        return "undirected"
    column = sign_column(network)
    try:
        signed = column is not None and (
            column.casefold() == "sign" or "-" in read_signs(network, None).categories
        )
    except QuarkdecError:  # the third column holds something else
        signed = False
    return "signed" if signed else "directed"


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
    def job(team: Team, budget: Budget) -> list[tuple[str, int, int]]:
        counts, largest = peaks(new_search(graph, motifs, True, team, budget), Slots.plain(3, 2))
        return list(zip([motif.name for motif in motifs], counts.tolist(), largest.tolist(), strict=True))

    return resources.run(job, graph.nbytes, len(graph.high))
