"""How often each node has each role: in the whole graph, in one quark, or in all quarks at once."""

import numpy as np
import pandas as pd

from quarkdec.engine.listing.passes import tally
from quarkdec.engine.prepare import prepare
from quarkdec.engine.prepare.units import in_input_order
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources, Run
from quarkdec.graph import encode
from quarkdec.io.pandas_versions import TEXT
from quarkdec.motifs.encoding import node_layout
from quarkdec.result.data import ResultData
from quarkdec.result.instances import Listed, list_again

TIED = "mixed"
MOST_LISTED = 20_000_000  # instances, past which a page and a subgraph go without roles


def roles_in_graph(data: ResultData) -> Array:
    """[node, role]. No instance is stored."""
    graph, (names, at) = data.graph, data.motif.roles

    def job(run: Run) -> Array:
        prepared = prepare(encode(graph, data.motif, data.summary["induced"]), node_layout(at), run)
        return in_input_order(prepared, tally(prepared, run), 0, run.threads)

    return Resources.of().run(job, graph.nbytes, len(graph.high)).reshape(-1, len(names)).astype(np.int64)


def roles_in(data: ResultData, listed: Listed, nodes: Array) -> Array:
    """[node, role], for some ascending nodes."""
    names, at = data.motif.roles
    place = np.minimum(nodes.searchsorted(listed.nodes), len(nodes) - 1)
    cells = (place * len(names) + np.array(at)[listed.member])[nodes[place] == listed.nodes]
    return np.bincount(cells, minlength=len(nodes) * len(names)).reshape(-1, len(names))


def role_keys(data: ResultData) -> list[Array]:
    """For each role, node << 32 | innermost quark for every instance in which a node has it, sorted."""
    listed, (names, at) = list_again(data), data.motif.roles
    # An instance's innermost quark is around those of its units, and so has the lowest id.
    keys = listed.nodes.astype(np.int64) << 32 | data.owner[listed.units].min(
        axis=1, keepdims=True, initial=2**31 - 1
    )
    roles = np.array(at, np.int16)[listed.member]
    return [np.sort(keys[roles == role]) for role in range(len(names))]


def roles_in_quarks(data: ResultData, quarks: Array, nodes: Array) -> Array:
    """[row, role], for pairs of a quark and a node."""
    first = nodes.astype(np.int64) << 32 | quarks
    last = first + data.forest.descendants[quarks]
    return np.column_stack(
        [keys.searchsorted(last, "right") - keys.searchsorted(first) for keys in role_keys(data)]
    )


def main_roles(data: ResultData, counts: Array) -> pd.Series:
    """The role that each row has most often. It is missing for a node in no instance."""
    names, most = data.motif.roles[0], counts.max(axis=1, initial=0)
    codes = np.where((counts == most[:, None]).sum(axis=1) > 1, len(names), counts.argmax(axis=1))
    return pd.Series(
        pd.array([*names, TIED], dtype=TEXT).take(np.where(most > 0, codes, -1), allow_fill=True)
    )


def role_columns(data: ResultData, counts: Array) -> dict[str, pd.Series]:
    names = data.motif.roles[0]
    return {"role": main_roles(data, counts)} | {
        f"role_{name}": pd.Series(counts[:, at]) for at, name in enumerate(names)
    }
