"""The two networks that need no file."""

from itertools import combinations

import numpy as np
import pandas as pd

_EXAMPLE_ARCS = ["12", "32", "13", "35", "15", "34", "45", "14", "16", "64"]


def example() -> pd.DataFrame:
    """The graph of the paper's Figure 2."""
    return _frame([tuple(arc) for arc in _EXAMPLE_ARCS])


def synthetic() -> pd.DataFrame:
    """A seeded random network with planted groups: three ranked, two mutual and one mixed."""
    rng = np.random.default_rng(0)
    names = [f"noise-{number}" for number in range(400)]
    arcs: list[tuple[str, ...]] = []
    groups = {"rankedA": (14, 0.0), "rankedB": (20, 0.0), "rankedC": (30, 0.0)}
    groups |= {"mutualA": (12, 1.0), "mutualB": (18, 1.0), "mixed": (24, 0.4)}
    for group, (size, reciprocity) in groups.items():
        members = [f"{group}-{number}" for number in range(size)]
        names += members
        for first, second in combinations(members, 2):
            if rng.random() < 0.85:
                arcs += [(first, second), (second, first)][: 1 + (rng.random() < reciprocity)]
    arcs += rng.choice(names, (3000, 2)).tolist()
    return _frame(arcs)


def _frame(arcs: list[tuple[str, ...]]) -> pd.DataFrame:
    """As quarkdec.read_edges gives it: the ends are categories, in order of first appearance."""
    nodes = pd.CategoricalDtype(list(dict.fromkeys(node for arc in arcs for node in arc)))
    return pd.DataFrame(arcs, columns=["source", "target"]).astype(nodes)
