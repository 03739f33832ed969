"""Stage 1: drops what no instance can use, renumbers the graph, and builds what listing will need."""

from quarkdec.engine.prepare.prepared import Method, Prepared, prepare

__all__ = ["Method", "Prepared", "prepare"]
