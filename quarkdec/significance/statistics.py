"""Compares what was observed with the samples: one number, the spread of k, and each quark."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from quarkdec.engine.runtime.compiler import Array

FIGURES = ("mean", "sd", "z", "p", "p_lower")
# Every k up to 50, and then steps of 5%, which keeps a sample's summary small.
_LEVELS = np.unique(np.r_[1:50, np.rint(50 * 1.05 ** np.arange(362))]).astype(np.int64)


def compare(observed: float, samples: Sequence[float] | Array) -> dict[str, float | None]:
    values, count = np.asarray(samples), len(samples)
    mean, sd = float(values.mean()), float(values.std(ddof=1)) if np.ptp(values) else 0.0
    upper, lower = ((1 + int(tail.sum())) / (1 + count) for tail in (values >= observed, values <= observed))
    return dict(zip(FIGURES, (mean, sd, (observed - mean) / sd if sd else None, upper, lower), strict=True))


def scale_for(max_k: float, weighted: bool) -> Array:
    """The values of k at which units are counted. Weights may have any size, so a power of ten fits it."""
    power = math.floor(math.log10(max_k) - math.log10(50)) if weighted and max_k else 0
    if power == 0 or (power < 0 and isinstance(max_k, int)):
        return _LEVELS
    with np.errstate(over="ignore"):
        return _LEVELS * 10.0**power if power > 0 else _LEVELS / 10.0 ** min(-power, 308)


def at_levels(histogram: Array, numbers: Array, scale: Array) -> Array:
    """The units with at least each k of the scale, as far as there are any. `histogram` is by number."""
    return histogram[::-1].cumsum()[::-1][numbers.searchsorted(scale[scale <= numbers[-1]])]


def band(samples: Sequence[Array], scale: Array) -> dict[str, Any]:
    """The samples' `at_levels`: their mean, and the bounds of the middle 95%."""
    table = np.zeros((len(samples), max(map(len, samples))), np.int64)
    for row, counts in zip(table, samples, strict=True):
        row[: len(counts)] = counts
    ordered, tail = np.sort(table, axis=0), len(samples) // 40
    columns = scale[: table.shape[1]], table.mean(axis=0), ordered[tail], ordered[-1 - tail]
    return {name: values.tolist() for name, values in zip(("k", "mean", "low", "high"), columns, strict=True)}
