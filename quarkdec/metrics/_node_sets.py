"""Node sets in the forms that users have them."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import pandas as pd

from quarkdec.errors import QuarkdecError


def node_lists(sets: Any) -> list[list[Hashable]]:
    """The distinct node names of each set. A set is a collection of names, or has one as `nodes`."""
    import igraph as ig

    if isinstance(sets, ig.VertexCover | ig.VertexClustering) and sets.graph.is_named():
        names = sets.graph.vs["name"]
        return [[names[vertex] for vertex in vertices] for vertices in sets]
    if isinstance(sets, str | Mapping | pd.DataFrame) or not isinstance(sets, Iterable):
        raise QuarkdecError(
            f"Expected a list of node sets, not a {type(sets).__name__}. Write one set as [nodes]."
        )
    return [_distinct(getattr(nodes, "nodes", nodes)) for nodes in sets]


def _distinct(nodes: Any) -> list[Hashable]:
    try:
        if not isinstance(nodes, str | bytes):
            return list(dict.fromkeys(nodes))
    except TypeError:
        pass
    raise QuarkdecError(
        f"Each set must be a collection of node names, but one is {nodes!r:.60}. Write one set as [nodes]."
    )
