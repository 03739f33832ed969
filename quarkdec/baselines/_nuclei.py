"""Nucleus decomposition, which is the quark decomposition by an undirected clique."""

from typing import Any

from quarkdec.api.decompose import decompose
from quarkdec.errors import QuarkdecError
from quarkdec.result import Decomposition

_CLIQUES = {1: "node", 2: "edge", 3: "triangle", 4: "4-clique"}


def nuclei(graph: Any, r: int, s: int, **options: Any) -> Decomposition:
    """The (r, s) nuclei: connected sets of r-cliques, each in at least k s-cliques within the set.

    (1, 2) gives cores and (2, 3) trusses. Directions are ignored. From Sarıyüce, Seshadhri, Pınar and
    Çatalyürek (WWW 2015).

    Args:
        graph: As for `decompose`.
        r, s: The sizes of the two cliques, with 1 <= r < s <= 4.
        **options: Those of `decompose`.

    >>> import igraph as ig
    >>> nuclei(ig.Graph.Famous("Zachary"), 1, 2).max_k
    4
    """
    if r not in _CLIQUES or s not in _CLIQUES or r >= s:
        raise QuarkdecError(
            f"Nuclei need 1 <= r < s <= 4, such as (1, 2), (2, 3) or (3, 4), not ({r!r}, {s!r})."
        )
    return decompose(graph, _CLIQUES[s], unit=_CLIQUES[r], **options)
