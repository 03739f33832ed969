"""Quark decomposition: dense subgraphs by motif in directed, signed and labelled networks."""

from quarkdec._errors import QuarkdecError

__version__ = "0.1.0"
__all__ = ["QuarkdecError"]
