"""Compares what was observed with the samples: one number, the spread of k, and each quark."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quarkdec.engine.runtime.compiler import Array

FIGURES = ("mean", "sd", "z", "p", "p_lower")
# Every k up to 50, and then steps of 5%, which keeps a sample's summary small.
_LEVELS = np.unique(np.r_[1:50, np.rint(50 * 1.05 ** np.arange(362))]).astype(np.int64)


def compare(observed: int, samples: Sequence[int] | Array) -> dict[str, float | None]:
    values, count = np.asarray(samples, np.int64), len(samples)
    mean, sd = float(values.mean()), float(values.std(ddof=1)) if np.ptp(values) else 0.0
    upper, lower = ((1 + int(tail.sum())) / (1 + count) for tail in (values >= observed, values <= observed))
    return dict(zip(FIGURES, (mean, sd, (observed - mean) / sd if sd else None, upper, lower), strict=True))


def at_levels(histogram: Array) -> Array:
    """The units with at least each k of a fixed scale, as far as there are any."""
    return histogram[::-1].cumsum()[::-1][_LEVELS[len(histogram) > _LEVELS]]


def next_level(k: int) -> int:
    return int(_LEVELS[_LEVELS.searchsorted(k, "right")])


def band(samples: Sequence[Array]) -> dict[str, Any]:
    """The samples' `at_levels`: their mean, and the bounds of the middle 95%."""
    table = np.zeros((len(samples), max(map(len, samples))), np.int64)
    for row, counts in zip(table, samples, strict=True):
        row[: len(counts)] = counts
    ordered, tail = np.sort(table, axis=0), len(samples) // 40
    columns = _LEVELS[: table.shape[1]], table.mean(axis=0), ordered[tail], ordered[-1 - tail]
    return {name: values.tolist() for name, values in zip(("k", "mean", "low", "high"), columns, strict=True)}
