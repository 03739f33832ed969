"""Keeps the loading of kernels out of the times that a summary reports."""

from functools import cache

import numpy as np
import pandas as pd

from quarkdec.engine.instances import list_instances
from quarkdec.engine.prepare import prepare
from quarkdec.engine.prepare.units import in_input_order
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.graph import Labels, clean, encode
from quarkdec.io import Network
from quarkdec.motifs import resolve


@cache
def warm_up() -> None:
    """Peels one triangle. numba does some of a kernel's loading at its first call, unseen by the clock."""
    corners, resources = np.arange(3, dtype=np.int32), Resources(threads=1)
    graph = clean(Network(pd.RangeIndex(3), corners, np.roll(corners, 1)), Labels(), resources)

    def job(run: Run) -> None:
        prepared = prepare(encode(graph, resolve("triangle"), True), UnitLayout.plain(3, 2), run)
        in_input_order(prepared, list_instances(prepared, run).numbers(run).k, 0, run.threads)

    resources.run(job, held=0, edges=3)
