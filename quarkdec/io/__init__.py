"""Reading networks and writing results. A format's module is imported when a file needs it."""

from quarkdec.io.convert import as_network, read_edges, read_graph, to_igraph
from quarkdec.io.export import write_graphml
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.reading import read_network

__all__ = [
    "Network",
    "ReadOptions",
    "as_network",
    "read_edges",
    "read_graph",
    "read_network",
    "to_igraph",
    "write_graphml",
]
