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
    at_level = histogram(units.k)
    return {
        "format": FORMAT,
        "motif": motif.name,
        "unit": units.kind,
        "roles": units.orbits is not None,
        **asked,
        **account(units.graph.notes),
        **units.graph.sizes(),
        "motif_count": instances,
        "max_k": len(at_level) - 1,
        "k_histogram": {str(level): int(at_level[level]) for level in np.flatnonzero(at_level) if level},
        "quarks": None if hierarchy is None else len(hierarchy.quarks),
        "leaves": None if hierarchy is None else int(hierarchy.quarks["leaf"].sum()),
        "seconds": {step: round(spent, 6) for step, spent in seconds.items()},
    }
