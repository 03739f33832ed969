"""Turns files and other libraries' graphs into a `Network`, and writes results out."""

from typing import TYPE_CHECKING

from quarkdec.io.options import ReadOptions
from quarkdec.lazy import on_first_use

if TYPE_CHECKING:
    from quarkdec.io.network import Network
    from quarkdec.io.objects.frames import to_frame
    from quarkdec.io.objects.graphs import to_igraph
    from quarkdec.io.reading import as_network, read_network

__all__ = ["Network", "ReadOptions", "as_network", "read_network", "to_frame", "to_igraph"]

# The command's help needs the options alone.
__getattr__, __dir__ = on_first_use(
    __name__,
    {
        "network": ["Network"],
        "objects.frames": ["to_frame"],
        "objects.graphs": ["to_igraph"],
        "reading": ["as_network", "read_network"],
    },
)
