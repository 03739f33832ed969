"""Turns files and other libraries' graphs into a `Network`, and writes results out."""

from quarkdec.io.network import Network
from quarkdec.io.objects.frames import to_frame
from quarkdec.io.objects.graphs import to_igraph
from quarkdec.io.options import ReadOptions
from quarkdec.io.reading import as_network, read_network

__all__ = ["Network", "ReadOptions", "as_network", "read_network", "to_frame", "to_igraph"]
