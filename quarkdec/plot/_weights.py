"""How weights become the widths of lines and the shades of cells, and the key to them."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.runtime.compiler import Array
from quarkdec.result.data import ResultData

LEAST = 0.06  # of the full width, so that the lightest edge still shows


class Scale(NamedTuple):
    name: str
    low: float
    high: float

    @property
    def power(self) -> float:
        """In proportion, unless a few heavy edges would then leave all others alike."""
        return 1 if self.low >= LEAST * self.high else 0.5

    def shares(self, weights: Array | list[float]) -> Array:
        """Of the full width or shade."""
        return ((np.array(weights, float) / self.high) ** self.power).clip(LEAST, 1)

    def keys(self) -> dict[str, float]:
        """Up to three round weights that span the scale, with their shares."""
        low = max(self.low, self.high * LEAST ** (1 / self.power))
        middle = ((low**self.power + self.high**self.power) / 2) ** (1 / self.power)
        middle = round(middle) if float(self.low).is_integer() and float(self.high).is_integer() else middle
        weights = [float(f"{weight:.2g}") for weight in (low, middle, self.high)]
        return {f"{w:,.10g}": share for w, share in zip(weights, self.shares(weights).tolist(), strict=True)}


def weights_among(data: ResultData, nodes: Array) -> Array:
    """For the arcs of `quark_network`. A motif without arrows sees the weight of a whole pair."""
    graph = data.graph
    assert graph.weights is not None
    arcs = graph.arc_ids(graph.pairs_within(nodes))
    return graph.weights.values[arcs] if data.motif.directed else graph.weights.of_pairs()[arcs >> 1]
