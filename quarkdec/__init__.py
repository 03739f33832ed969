"""Quark decomposition: dense subgraphs by motif in directed, signed and labelled networks.

`decompose(graph, motif)` is the way in. `quarkdec.baselines`, `quarkdec.metrics` and `quarkdec.plot` hold
the methods to compare with, the scores and the pictures.
"""

from importlib import import_module
from types import ModuleType

from quarkdec._census import catalogue, census
from quarkdec._decompose import decompose
from quarkdec._errors import QuarkdecError
from quarkdec._quark import Quark
from quarkdec._result import Decomposition, load
from quarkdec.io import read_edges, read_graph

__version__ = "0.1.0"
__all__ = [
    "Decomposition",
    "Quark",
    "QuarkdecError",
    "catalogue",
    "census",
    "decompose",
    "load",
    "read_edges",
    "read_graph",
]


def __getattr__(name: str) -> ModuleType:
    """The subpackages bring in SciPy and matplotlib, so they load on first use."""
    if name in ("baselines", "metrics", "plot"):
        return import_module(f"quarkdec.{name}")
    raise AttributeError(f"module 'quarkdec' has no attribute {name!r}")
