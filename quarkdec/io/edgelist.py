"""Edge lists in text, KONECT's among them, and the step from any table of edges to a network."""

import ast
import re
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec.io import headers
from quarkdec.io.columns import (
    Attributes,
    Column,
    number_nodes,
    two_mode_names,
    with_directions,
    worth_compiled,
)
from quarkdec.io.layout import Layout, edge_layout
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.rows import Shape, read_columns
from quarkdec.io.source import Source, excerpt
from quarkdec.io.text import Text, at_line

KONECT_BANNER = re.compile(r"%\s*(sym|asym|bip)\b")


def read_edgelist(source: Source, options: ReadOptions, encoding: str, konect: bool = False) -> Network:
    layout = edge_layout(Text(source, encoding), options, ragged=konect)
    ends = layout.shape.keys
    columns = _read_table(source, encoding, layout.shape)
    if not columns[0].chunks:
        raise QuarkdecError(
            "the file is empty but for its header. If that line is an edge, give --no-header."
        )
    others = {name: columns[i].values() for i, name in enumerate(layout.names) if i not in ends}
    source.notes += layout.notes
    network = from_columns(columns[ends[0]], columns[ends[1]], [layout.names[end] for end in ends], others)
    if not columns[ends[0]].integer:
        _check_names(network, layout)
    elif options.header is None and options.skip is None and not layout.remarks:
        _check_for_counts(network, layout)
    declared = re.search(
        r"^%\s*([0-9]{1,18}) [0-9]+ [0-9]+|Edges: ([0-9]{1,18})", "\n".join(layout.remarks), re.M
    )
    if declared and (count := int(declared[1] or declared[2])) > len(network.source):
        source.notes.append(f"its comments announce {count:,} edges but it has fewer: is it cut short?")
    if any(re.match(r"#\s*Undirected graph", remark) for remark in layout.remarks):
        return replace(network, directed=False)
    return network


def _read_table(source: Source, encoding: str, shape: Shape) -> list[Column]:
    if shape.numbered and encoding == "utf-8" and shape.sep in " \t,;|" and worth_compiled(source.size):
        from quarkdec.io.integers import read_integers

        if columns := read_integers(source.rewound(), shape):
            return columns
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
    network = read_edgelist(source, replace(options, header=False), encoding, konect=True)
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


def _first_row_is_alone(network: Network, ends: list[int]) -> bool:
    return not (np.isin(network.source[1:], ends).any() or np.isin(network.target[1:], ends).any())


def _check_names(network: Network, layout: Layout) -> None:
    if layout.doubt and _first_row_is_alone(network, [network.source[0], network.target[0]]):
        raise at_line(
            layout.doubt.line,
            f"{excerpt(layout.shape.sep.join(layout.doubt.fields))} could be a header or an edge, since neither "
            "name comes again. Give --header or --no-header.",
        )
    broken = network.names[network.names.str.contains("\n", regex=False)]
    if layout.shape.sep != " " and len(
        swallowed := broken[broken.str.contains(layout.shape.sep, regex=False)]
    ):
        raise QuarkdecError(
            f"a stray quote seems to have joined several rows into the name {excerpt(swallowed[0])}. "
            'Put a name that has a quote in quotes, and double its own: "a ""b".'
        )


def _check_for_counts(network: Network, layout: Layout) -> None:
    """Some programs write the numbers of nodes and edges above the edges, where they look like one more."""
    nodes, edges = network.names[network.source[0]], network.names[network.target[0]]
    rows = len(network.source) - 1
    if rows > 5 and edges == str(rows) and nodes in {str(len(network.names) - extra) for extra in (1, 2)}:  # noqa: SIM102
        if _first_row_is_alone(network, [network.target[0]]) and network.target[0] > network.source[0]:
            raise at_line(
                layout.shape.start,
                f"'{nodes} {edges}' could be an edge or the counts of nodes and edges. "
                f"Give --no-header for an edge, or --skip {layout.shape.start} for counts.",
            )
