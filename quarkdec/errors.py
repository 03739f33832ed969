"""The one exception type."""


class QuarkdecError(ValueError):
    """Input that cannot be used. The message names the cause and the remedy.

    >>> import igraph as ig, quarkdec as qd
    >>> qd.decompose(ig.Graph.Full(4), "cycle")
    Traceback (most recent call last):
    quarkdec.QuarkdecError: The motif cycle has directions, but the graph is undirected. Use a motif ...
    """

    __module__ = "quarkdec"
