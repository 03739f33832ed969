"""The counts and times that `--json` prints and summary.json holds."""

from typing import Any

import numpy as np

from quarkdec.engine.runtime.arrays import histogram
from quarkdec.io.notes import account
from quarkdec.io.saved import FORMAT
from quarkdec.motifs import Family
from quarkdec.result.data import Hierarchy
from quarkdec.result.units import Units


def summarise(
    motif: Family,
    asked: dict[str, Any],
    instances: int,
    units: Units,
    hierarchy: Hierarchy | None,
    seconds: dict[str, float],
) -> dict[str, Any]:
    if units.graph.weights is None:
        at_level = histogram(units.k)
        levels, counts = np.flatnonzero(at_level), at_level[at_level > 0]
    else:
        levels, counts = np.unique(units.k, return_counts=True)
    return {
        "format": FORMAT,
        "motif": motif.name,
        "unit": units.kind,
        "roles": units.orbits is not None,
        **asked,
        **account(units.graph.notes),
        **units.graph.sizes(),
        "motif_count": instances,
        "max_k": levels.max(initial=0).item(),
        "k_histogram": {
            str(k): count for k, count in zip(levels.tolist(), counts.tolist(), strict=True) if k
        },
        "quarks": None if hierarchy is None else len(hierarchy.quarks),
        "leaves": None if hierarchy is None else int(hierarchy.quarks["leaf"].sum()),
        "seconds": {step: round(spent, 6) for step, spent in seconds.items()},
    }
