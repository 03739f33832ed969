"""Checks of an edge list's reading that need the whole file. They refuse, or add a note for the user."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import excerpt, listing
from quarkdec.io.files.text import at_line
from quarkdec.io.network import Network
from quarkdec.io.pandas_versions import is_ascii
from quarkdec.io.tables.layout import Layout
from quarkdec.io.tables.rows import is_number


def check_names(network: Network, layout: Layout, told: bool) -> list[str]:
    """For nodes that are not all integers. told is whether the user chose the columns."""
    names, sep = network.names, layout.shape.sep
    _check_first_row(network, layout)
    broken = names[names.str.contains("\n", regex=False)]
    if len(joined := broken[broken.str.contains(sep, regex=False)]):
        raise QuarkdecError(
            f"a stray quote seems to have joined several rows into the name {excerpt(joined[0])}. "
            'Put a name that has a quote in quotes, and double its own: "a ""b".'
        )
    if (
        not told
        and names[0].startswith("(")
        and ")" not in names[0]
        and names[1:].str.contains(r"^[^(]*\)").any()
    ):
        raise QuarkdecError(
            f"the name {excerpt(names[0])} seems to be part of a tuple. Save the file with tabs between the "
            "names, or give --source and --target to keep it as it is."
        )
    whole, real = (names.str.fullmatch(f"-?[0-9]+{tail}") for tail in ("", r"(\.0+|\.?[0-9]*[eE]\+[0-9]+)"))
    for plain, pointed in ((network.source, network.target), (network.target, network.source)):
        if not told and whole[plain].all() and real[pointed].all():
            raise QuarkdecError(
                f"one column has nodes like {excerpt(names[plain[0]])} and the other like "
                f"{excerpt(names[pointed[0]])}, so no node is in both. Save both as integers, "
                "or give --source and --target to keep them apart."
            )
    notes = []
    if 0 < (~whole).sum() < min(whole.sum(), 10):
        notes.append(f"all nodes are integers but {listing(list(names[~whole]), 4)}")
    if len(marked := names[names.str.startswith(("#", "%"))]):
        notes.append(f"{excerpt(marked[0])} is read as a name, not as a comment")
    composed = pd.Index(pc.utf8_normalize(pa.array(names[~is_ascii(names)]), "NFC").to_pandas())
    if not composed.is_unique:
        notes.append(
            f"{excerpt(composed[composed.duplicated()][0])} is two nodes: its accents are coded in two ways"
        )
    return notes


def _comes_again(network: Network, nodes: list[int]) -> bool:
    return any((ends[1:] == node).any() for ends in (network.source, network.target) for node in nodes)


def _check_first_row(network: Network, layout: Layout) -> None:
    if layout.doubtful is None:
        return
    line, fields = layout.doubtful
    if layout.shape.header:
        wrong = network.names.isin([fields[key] for key in layout.shape.keys if key < len(fields)]).any()
    else:
        first = np.array([network.source[0], network.target[0]])
        wrong = not _comes_again(network, [node for node in first if not is_number(network.names[node])])
    if wrong:
        row = excerpt(layout.shape.sep.join(fields))
        raise at_line(line, f"{row} could be a header or an edge. Give --header or --no-header.")


def check_repeated_header(network: Network, layout: Layout) -> list[str]:
    shape = layout.shape
    if shape.header_is_distinct or len(shape.header) != shape.width:
        return []
    source, target = network.names.get_indexer([shape.header[key] for key in shape.keys])
    if not ((network.source == source) & (network.target == target)).any():
        return []
    return [f"rows like the header {excerpt(shape.sep.join(shape.header))} are read as edges"]


def check_for_counts(network: Network, layout: Layout) -> None:
    """Some programs write the numbers of nodes and edges above the edges, where they look like one more."""
    first, second, rows = network.source[0], network.target[0], len(network.source) - 1
    nodes, edges = int(network.names[first]), int(network.names[second])
    counts = edges == rows > 5 and 1 <= len(network.names) - nodes <= 2 and edges > nodes
    if counts and not layout.shape.header and not _comes_again(network, [second]):
        raise at_line(
            layout.shape.start,
            f"'{nodes} {edges}' could be an edge or the counts of nodes and edges. "
            f"Give --no-header for an edge, or --skip {layout.shape.start} for counts.",
        )
