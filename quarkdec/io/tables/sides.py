"""Two-mode edge lists, whose source and target columns name different things."""

from dataclasses import replace

import numpy as np
import pandas as pd

from quarkdec.io.network import Network
from quarkdec.io.tables.values import as_names, spell


def mode_attribute(first_side: int, nodes: int) -> dict[str, pd.Series]:
    return {"mode": pd.Series(1 + (np.arange(nodes) >= first_side))}


def as_two_mode(network: Network, prefixes: str = "") -> Network:
    """The sources and then the targets, as different nodes. If they share a name, all get their side's."""
    sides, ends = list[pd.Index](), []
    for ids in (network.source, network.target):
        used = np.bincount(ids, minlength=len(network.names)) > 0
        ends.append((used.cumsum(dtype=np.int32) - 1 + sum(map(len, sides)))[ids])
        sides.append(prefixes[len(sides)] + network.names[used] if prefixes else network.names[used])
    names, titles = sides[0].append(sides[1]), network.end_titles or ("row", "column")
    if not names.is_unique:
        names = as_names([f"{spell(name)} ({titles[at]})" for at in (0, 1) for name in sides[at].tolist()])
    note = f"two-mode, with {len(sides[0]):,} sources and {len(sides[1]):,} targets"
    nodes, notes = mode_attribute(len(sides[0]), len(names)), (*network.notes, note)
    return replace(network, names=names, source=ends[0], target=ends[1], node_attributes=nodes, notes=notes)
