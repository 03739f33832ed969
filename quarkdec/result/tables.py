"""The scores of node sets, and the table of quarks."""

import numpy as np
import pandas as pd

from quarkdec.engine.hierarchy import Forest
from quarkdec.engine.prepare.weighing import Weighing
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.scoring import Counts
from quarkdec.result.units import widened


def score_columns(counts: Counts, weighing: Weighing | None) -> dict[str, Array]:
    nodes, cut, volume = counts.nodes, counts.cut, counts.volume
    inside = weighing.weights(counts.inside) if weighing else counts.inside
    return {
        "nodes": nodes,
        "motifs": counts.instances,
        **({"weight": inside} if weighing else {}),
        "avg_motif_degree": _ratio(inside, nodes),
        "conductance": _ratio(cut, np.minimum(volume, counts.total_volume - volume)),
        "inside_conductance": _ratio(cut, volume),
        "density": _ratio(counts.pairs, nodes * (nodes - 1) // 2),
    }


def _ratio(part: Array, whole: Array) -> Array:
    return part / np.where(whole > 0, whole, np.nan)


def quark_table(forest: Forest, counts: Counts, weighing: Weighing | None) -> pd.DataFrame:
    columns = {
        "k": widened(forest.k),
        "parent": pd.arrays.IntegerArray(forest.parent.astype(np.int64), forest.parent < 0),
        "leaf": forest.descendants == 0,
        "descendants": forest.descendants,
        "nodes": counts.nodes,
        "units": forest.units,
    }
    return pd.DataFrame(columns | score_columns(counts, weighing), pd.RangeIndex(len(forest.k), name="quark"))
