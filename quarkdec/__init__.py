"""Quark decomposition: dense subgraphs by motif in directed, signed and labelled networks.

`decompose(graph, motif)` is the way in. `quarkdec.baselines`, `quarkdec.metrics` and `quarkdec.plot` hold
the methods to compare with, the scores and the pictures.
"""

from typing import TYPE_CHECKING

from quarkdec.errors import QuarkdecError
from quarkdec.lazy import on_first_use

if TYPE_CHECKING:
    from quarkdec.api.census import catalogue, census
    from quarkdec.api.decompose import decompose
    from quarkdec.api.randomize import randomize
    from quarkdec.api.reading import load, read_edges, read_graph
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

__getattr__, __dir__ = on_first_use(
    __name__,
    {
        "api.census": ["catalogue", "census"],
        "api.decompose": ["decompose"],
        "api.randomize": ["randomize"],
        "api.reading": ["load", "read_edges", "read_graph"],
        "result": ["Decomposition", "Quark"],
    },
    subpackages=("baselines", "metrics", "plot"),
)
