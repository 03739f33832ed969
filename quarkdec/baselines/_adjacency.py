"""The motif adjacency matrix."""

from typing import Any, Unpack

from scipy import sparse

from quarkdec._problem import MatchOptions, pose


def motif_adjacency(graph: Any, motif: str, **options: Unpack[MatchOptions]) -> sparse.csr_array:
    """The symmetric matrix whose entry (i, j) counts the instances that hold both nodes, in node order.

    The diagonal is zero. From Benson, Gleich and Leskovec (Science 2016).
    The options are those of `decompose`.
    """
    return pose(graph, motif, **options).adjacency()
