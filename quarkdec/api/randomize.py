"""`randomize`: one sample of a null model, as a graph."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Unpack

from quarkdec.api.inputs import read
from quarkdec.api.sampled import as_network
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.errors import QuarkdecError
from quarkdec.graph import clean
from quarkdec.graph.attributes import edge_values
from quarkdec.graph.labels import as_text
from quarkdec.graph.question import labelled
from quarkdec.graph.selection import only
from quarkdec.graph.settings import GraphSettings
from quarkdec.graph.signs import as_signs, looks_signed
from quarkdec.io import Network, to_igraph
from quarkdec.motifs import resolve
from quarkdec.options.analysis import USUAL_MODEL, RandomizeOptions
from quarkdec.options.keywords import with_keywords
from quarkdec.significance.models import Sample
from quarkdec.significance.options import Null
from quarkdec.significance.sampling import Design, Sampler, check_model

if TYPE_CHECKING:
    import igraph as ig


@with_keywords
def randomize(
    graph: Any,
    null: str = USUAL_MODEL,
    *,
    motif: str | Sequence[str] | None = None,
    **options: Unpack[RandomizeOptions],
) -> "ig.Graph":
    """One random graph from a null model.

    Args:
        graph: What `decompose` takes.
        null: The model, as for `decompose`.
        motif: With it, the graph is the first sample that `decompose` draws. Without it, `degrees` keeps
            directions, and the signs or the `edge_label` of a graph that has them.
        **options: The fields of `RandomizeOptions`.

    Returns:
        An `igraph.Graph` with the same nodes in the same order, and without self-loops and repeats. A
        rewired edge takes its attributes along. A shuffle moves the attribute that is named, or else all.
        A timed graph has an edge for each event. An arc's whole weight is in the attribute that is named, or
        else in `weight`.

    >>> import igraph as ig
    >>> club = ig.Graph.Famous("Zachary")
    >>> randomize(club, seed=1).degree() == club.degree()
    True
    """
    if motif is None and isinstance(null, str) and null == "times" and options["window"] is None:
        if options["time"] is None:
            raise QuarkdecError("The model times needs the time of each row. Name their column with --time.")
        options["window"] = 0  # any makes the rows events
    asked = Null.of({**options, "samples": 1, "null": null}, motif is not None and resolve(motif).ordered)
    assert asked is not None
    null = asked.model
    settings, edge_label, resources = GraphSettings.of(options), options["edge_label"], Resources.of()
    whole = read(graph, resources)
    if motif is None:
        family = resolve(_reading(whole, edge_label), whole.directed)
    else:
        family = resolve(motif, whole.directed)
        check_model(asked, family)
    network, labels, kept = labelled(whole, family, settings, strict=motif is not None)
    if edge_label is not None and not family.edge_needs and motif is None:
        labels = labels._replace(of_rows=only(as_text(edge_values(whole, edge_label)), kept.rows))
    cleaned = replace(clean(network, labels, resources), kept=kept)
    design = Design.of(asked, whole, cleaned, family.directed)

    def job(run: Run) -> Sample:
        sampler = Sampler.of(cleaned, design, run)
        read_labels = cleaned.node_labels if null == "node-labels" else cleaned.arc_labels
        if null in ("degrees", "times", "weights") or read_labels is not None:
            sampler.describe(run.threads)  # for its warnings
        return sampler.draw(0, run.threads)

    sample = resources.run(job, cleaned.nbytes, len(cleaned.high))
    return to_igraph(as_network(sample, cleaned, network, family, settings, null))


def _reading(network: Network, edge_label: Any) -> str:
    """A motif that reads directions, and signs where the graph has them."""
    signed = edge_label is None and looks_signed(network)
    if edge_label is not None:
        values = edge_values(network, edge_label)
        with suppress(QuarkdecError):  # they are other labels
            signed = "-" in as_signs(values).categories
    return f"(a)-{'[:+]' * signed}-{'>' * network.directed}(b)"
