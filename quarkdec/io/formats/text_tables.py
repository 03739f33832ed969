"""Tables in delimited text, and KONECT's banner above an edge list."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from quarkdec.errors import spelled
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.network import Network
from quarkdec.io.options import SEPARATORS, ReadOptions
from quarkdec.io.tables import layout
from quarkdec.io.tables.columns import taken
from quarkdec.io.tables.delimited import TextTable
from quarkdec.io.tables.edge_lists import read_edge_list
from quarkdec.io.tables.names import as_two_mode
from quarkdec.io.tables.sample import SampleScore, take_sample


def open_text(
    source: Source, options: ReadOptions, encoding: str, score_sample: SampleScore = layout.score_sample
) -> TextTable:
    sep = options.sep
    if options.format == "sif" and sep is None:
        sep = _sif_separator(Text(source, encoding).block())
    sample = take_sample(Text(source, encoding), sep, score_sample, options.skip or 0)
    name = next((name for name, sep in SEPARATORS.items() if sep == sample.sep), repr(sample.sep))
    source.notes.append(f"{name}-separated text")
    return TextTable(source, encoding, sample)


def _sif_separator(head: str) -> str | None:
    """Tabs if there are any, else spaces, as Cytoscape has it. None for a CSV file that is named .sif."""
    if "\t" in head or not re.search("[,;|]", head.partition("\n")[0]):
        return "\t" if "\t" in head else " "
    lines = [line for line in head.split("\n", 300)[:300] if line.strip() and not line.startswith("# ")]

    def linked(sep: str | None) -> int:
        """The names that start one row and come later in another, as only whole names tend to."""
        rows = [[field.strip() for field in line.split(sep)] for line in lines]
        return len({row[0] for row in rows} & {field for row in rows for field in row[1:]})

    rows = [line.split() for line in lines]
    related = sum(len(row) > 2 and not re.search("[,;|]", row[1]) for row in rows)
    gain = linked(None) - max(map(linked, ",;|"))
    spaced = gain > 0 or (gain == 0 and 2 * related >= len(rows))
    return " " if spaced and all(len(row) != 2 for row in rows) else None


def read_konect(source: Source, options: ReadOptions, encoding: str) -> Network:
    """An edge list under a banner that says asym (directed), sym (undirected) or bip (bipartite)."""
    banner = re.match(r"%\s*(sym|asym|bip)\b([ \t]+dynamic\b)?", Text(source, encoding).block().lstrip())
    if not banner:
        raise at_line(1, "a KONECT file starts with % asym, % sym or % bip. Try --format=edgelist.")
    options = replace(options, format="konect", header=False, sep=options.sep or " ")
    network = read_edge_list(open_text(source, options, encoding), options)
    if banner[1] == "bip":
        network = replace(as_two_mode(network, "LR"), node_attributes={})
        source.notes.append("bipartite: names start with L on the left and R on the right")
    network = replace(network, directed=banner[1] == "asym")
    return _final_state(network) if banner[2] and network.edge_attributes else network


def _final_state(events: Network) -> Network:
    """The edges whose last event adds them. A row has +1 to add or -1 to remove, and then its time."""
    change, *times = (pd.to_numeric(values, errors="coerce") for values in events.edge_attributes.values())
    ends = np.array([events.source, events.target], np.int64)
    start, end = ends if events.directed else np.sort(ends, axis=0)
    pairs = pd.Series(start * len(events.names) + end)
    in_order = pairs[times[0].sort_values(kind="stable").index] if times else pairs
    last = np.sort(in_order.drop_duplicates(keep="last").index)
    rows = last[change.fillna(1).to_numpy()[last] >= 0]
    note = f"dynamic, read in its final state (--format=edgelist reads all {len(pairs):,} rows)"
    attributes = {name: taken(values, rows) for name, values in events.edge_attributes.items()}
    left = replace(events, source=events.source[rows], target=events.target[rows], edge_attributes=attributes)
    return left.noting(spelled(note))
