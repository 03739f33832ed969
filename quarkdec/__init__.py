"""Quark decomposition: dense subgraphs by motif in directed, signed and labelled networks.

`decompose(graph, motif)` is the way in. `quarkdec.baselines`, `quarkdec.metrics` and `quarkdec.plot` hold
the methods to compare with, the scores and the pictures.
"""

from importlib import import_module
from types import ModuleType

from quarkdec.api.census import catalogue, census
from quarkdec.api.decompose import decompose
from quarkdec.api.randomize import randomize
from quarkdec.api.reading import load, read_edges, read_graph
from quarkdec.errors import QuarkdecError
from quarkdec.result import Decomposition, Quark

__version__ = "0.1.0"
__all__ = [
    "Decomposition",
    "Quark",
    "QuarkdecError",
    "catalogue",
    "census",
    "decompose",
    "load",
    "randomize",
    "read_edges",
    "read_graph",
]


def __getattr__(name: str) -> ModuleType:
    """The subpackages bring in SciPy and matplotlib, so they load on first use."""
    if name in ("baselines", "metrics", "plot"):
        return import_module(f"quarkdec.{name}")
    raise AttributeError(f"module 'quarkdec' has no attribute {name!r}")
