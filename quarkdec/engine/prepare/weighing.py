"""Weights as integers, whose sums are the same in any order.

An instance's weight is an *amount*. Where the arcs' weights are not amounts already, they are held as
logarithms in fixed point, and an amount is the weight in units of a power of two.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.problem import Template, Weighted
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.errors import QuarkdecError

FRACTION = 46  # bits of a logarithm after its point. The sum for twenty arcs still fits
BIAS = 1200  # makes every logarithm positive
AS_GIVEN = -1
_DIGITS, _TINIEST = 10, 5e-324  # significant ones, of a real quark number; and the least above 0


class Weighing(NamedTuple):
    value: Array  # [edge, column]: the pair's; and for arrows, the arc's from the lower node, and back
    sides: Array  # [template, side, end]: the joined positions; a negative one ends them
    arrows: Array  # by template
    geometric: bool
    origin: int = AS_GIVEN  # the biased exponent of the weight that an amount of 1 stands for

    def weights(self, amounts: Array) -> Array:
        """What sums of amounts stand for. Real numbers are rounded, so that 0.1 + 0.2 ties with 0.3."""
        if self.origin == AS_GIVEN:
            return amounts
        with np.errstate(all="ignore"):
            exact = np.maximum(np.ldexp(amounts.astype(float), self.origin - BIAS), (amounts > 0) * _TINIEST)
            digits = np.clip(_DIGITS - 1 - np.floor(np.log10(exact)), -300, 300)
            up, down = 10.0 ** np.maximum(digits, 0), 10.0 ** np.maximum(-digits, 0)
            rounded = np.where(digits < 300, np.rint(exact * up / down) * down / up, exact)
        if not np.isfinite(rounded).all():
            raise QuarkdecError(
                "The weights add up to more than a number can hold. Divide them by a constant."
            )
        return rounded


def weighing_of(weighted: Weighted, templates: list[Template], arcs: Array, run: Run) -> Weighing:
    """With the weights as they were given. `arcs` are as `list_events` takes them."""
    edges, columns = int(arcs.max(initial=-1)) // 2 + 1, 1 + 2 * any(weighted.arrows)
    run.budget.hold(8 * columns * edges, "for the weights")
    run.budget.check(32 * len(arcs) + 16 * columns * edges, "for the weights")
    kept = np.flatnonzero(arcs >= 0)
    value, edge = np.empty((edges, columns), weighted.of_arc.dtype), arcs[kept] >> 1
    value[edge, 0] = weighted.of_pair[kept]
    for back in range(columns - 1):
        value[edge, 1 + back] = weighted.of_arc[2 * kept + ((arcs[kept] ^ back) & 1)]
    joined = [np.argwhere(np.triu(template.joined)) for template in templates]
    sides = np.full((len(templates), max(map(len, joined)), 2), -1, np.int64)
    for of_template, pairs in zip(sides, joined, strict=True):
        of_template[: len(pairs)] = pairs
    return Weighing(value, sides, np.array(weighted.arrows), weighted.geometric)


def as_logarithms(weights: Array) -> Array:
    """An arc that is absent has the weight 0, and is never read."""
    logarithms = np.log2(np.where(weights > 0, weights, 1))
    return np.rint(np.ldexp(logarithms, FRACTION)).astype(np.int64) + (BIAS << FRACTION)
