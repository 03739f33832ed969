"""Edge lists in text, KONECT's among them, and the step from any table of edges to a network."""

import ast
import re
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import Source, excerpt
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import doubts, headers, integers
from quarkdec.io.tables.columns import (
    Attributes,
    Column,
    named_values,
    number_nodes,
    two_mode_names,
    with_directions,
)
from quarkdec.io.tables.layout import edge_layout
from quarkdec.io.tables.rows import Shape, read_columns

KONECT_BANNER = re.compile(r"%\s*(sym|asym|bip)\b")


def read_edgelist(source: Source, options: ReadOptions, encoding: str, konect: bool = False) -> Network:
    layout = edge_layout(Text(source, encoding), options, ragged=konect)
    source.notes += layout.notes
    for note in layout.warnings:
        source.doubt(note)
    columns = dict(zip(layout.names, _read_table(source, encoding, layout.shape), strict=True))
    for column, field in zip(columns.values(), layout.glued, strict=False):
        column.add(pa.array([field]))
        column.chunks.insert(0, column.chunks.pop())  # it is the first row
    titles = [layout.names[key] for key in layout.shape.keys]
    start, end = (columns.pop(title) for title in titles)
    if not start.chunks:
        raise QuarkdecError(
            "the file is empty but for its header. If that line is an edge, give --no-header."
        )
    others = named_values({name: column.values() for name, column in columns.items()})
    network = from_columns(start, end, titles, others)
    if not (start.integer and end.integer):
        for note in doubts.check_names(network, layout, told=options.source is not None):
            source.doubt(note)
    elif options.header is None and options.skip is None and not konect:
        doubts.check_for_counts(network, layout)
    for note in doubts.check_repeated_header(network, layout):
        source.doubt(note)
    declared = re.search(
        r"^%\s*([0-9]{1,18}) [0-9]+ [0-9]+|Edges: ([0-9]{1,18})", "\n".join(layout.remarks), re.M
    )
    if declared and (count := int(declared[1] or declared[2])) > len(network.source):
        source.doubt(f"its comments announce {count:,} edges but it has fewer: is it cut short?")
    if any(re.match(r"#\s*Undirected graph", remark) for remark in layout.remarks):
        return replace(network, directed=False)
    return network


def _read_table(source: Source, encoding: str, shape: Shape) -> list[Column]:
    large = (
        shape.numbered and encoding == "utf-8" and shape.sep in " \t,;|" and source.size > integers.WORTHWHILE
    )
    if large and (parsed := integers.read_integers(source.rewound(), shape)):
        return [Column(chunks) for chunks in parsed]
    columns = [Column() for _ in range(shape.width)]
    for chunks in read_columns(Text(source, encoding), shape):
        for column, chunk in zip(columns, chunks, strict=True):
            column.add(chunk)
    return columns


def read_konect(source: Source, options: ReadOptions, encoding: str) -> Network:
    """An edge list under a banner that says asym (directed), sym (undirected) or bip (bipartite)."""
    banner = KONECT_BANNER.match(Text(source, encoding).block().lstrip())
    if not banner:
        raise at_line(1, "a KONECT file starts with % asym, % sym or % bip. Try --format edgelist.")
    network = read_edgelist(
        source, replace(options, header=False, sep=options.sep or " "), encoding, konect=True
    )
    if banner[1] == "bip":
        left, start = np.unique(network.source, return_inverse=True)
        right, end = np.unique(network.target, return_inverse=True)
        names = two_mode_names(network.names[left], network.names[right])
        network = replace(
            network, names=names, source=start.astype(np.int32), target=(end + len(left)).astype(np.int32)
        )
        source.notes.append("bipartite: names start with L on the left and R on the right")
    return replace(network, directed=banner[1] == "asym")


def from_columns(start: Column, end: Column, titles: list[str], others: dict[str, pd.Series]) -> Network:
    """The network of a table's two end columns, their titles and its other columns."""
    if len(others) == 1:
        others = _from_dictionaries(*others.values()) or others
    network = Network(
        *number_nodes(start, end),
        edge_attributes=others,
        value_column=headers.value_column(list(others)),
        notes=(f"edges run from {excerpt(titles[0])} to {excerpt(titles[1])}",),
    )
    for name, values in others.items():
        if name.lower() == "type" and pd.api.types.is_string_dtype(values):  # Gephi's column
            kinds = values.str.lower().fillna("directed")
            if kinds.isin(["directed", "undirected", "mutual"]).all():
                return with_directions(network, (kinds != "directed").to_numpy())
    return network


def _from_dictionaries(values: pd.Series) -> dict[str, pd.Series] | None:
    """The attributes in a column like {'weight': 3}, which networkx writes by default."""
    if not pd.api.types.is_string_dtype(values) or not values.str.match(r"\{['}]").all():
        return None
    codes, texts = pd.factorize(values)
    attributes = Attributes()
    with warnings.catch_warnings(action="ignore"):  # about escapes in the text
        for row, text in enumerate(texts):
            try:
                items = ast.literal_eval(re.sub(r"(?<=: )np\.\w+\(([^()]*)\)", r"\1", text[:100_000])).items()
                attributes.update(row, ((str(key), str(value)) for key, value in items if value is not None))
            except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
                return None
    return {name: v.take(codes).reset_index(drop=True) for name, v in attributes.values(len(texts)).items()}
