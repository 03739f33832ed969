"""Cleaning: from the `Network` that was read to the one `Graph` that every later step takes."""

from quarkdec.graph.cleaning import Labels, clean
from quarkdec.graph.encoding import encode
from quarkdec.graph.graph import Graph

__all__ = ["Graph", "Labels", "clean", "encode"]
