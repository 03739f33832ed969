"""The motif scores of any node sets."""

from collections.abc import Iterable
from itertools import chain
from typing import Any, Unpack

import numpy as np
import pandas as pd

from quarkdec._labels import node_ids
from quarkdec._problem import MatchOptions, pose
from quarkdec._tables import score_columns
from quarkdec.engine.chains import separate_chains
from quarkdec.engine.scores import count_sets
from quarkdec.metrics._node_sets import node_lists


def scores(graph: Any, motif: str, sets: Iterable[Any], **options: Unpack[MatchOptions]) -> pd.DataFrame:
    """A row for each set of node names, with the same scores that `Decomposition.quarks` gives a quark.

    They are `nodes`, `motifs`, `avg_motif_degree`, `conductance`, `inside_conductance` and `density`. A ratio
    is NaN where it would divide by zero. All sets share one search; the options are those of `decompose`.
    """
    lists = node_lists(sets)
    problem = pose(graph, motif, **options)
    nodes = node_ids(problem.graph.names, list(chain.from_iterable(lists))).astype(np.uint32)
    chains = separate_chains(np.cumsum([0, *map(len, lists)]), nodes)
    return pd.DataFrame(score_columns(problem.run(lambda search: count_sets(search, chains))))
