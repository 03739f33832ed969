"""Node tables: the first column names the nodes, and the others are their attributes."""

from dataclasses import replace
from unicodedata import normalize

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import Source, excerpt, listing, open_source
from quarkdec.io.files.text import Text, at_line, read_text
from quarkdec.io.formats.detection import detect_format
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT, is_ascii
from quarkdec.io.tables import headers
from quarkdec.io.tables.columns import named_values, series, taken, text_index, typed
from quarkdec.io.tables.rows import Shape, is_number, read_columns
from quarkdec.io.tables.sample import TITLE_ROWS, Row, Sample, take_sample

Table = tuple[pd.Index, dict[str, pd.Series]]


def with_node_table(network: Network, options: ReadOptions) -> Network:
    """The network with the table's columns. A node that only the table lists joins as an isolated one."""
    assert options.nodes is not None
    with open_source(options.nodes, hint="node|vert") as source:
        keys, columns = _read_table(source, options, network.names)
        if keys.empty:
            raise QuarkdecError("it is empty but for its header, or names no node of the network.")
        keys = _respelled(keys, network.names)
        if not keys.isin(network.names).any():
            raise QuarkdecError(
                f"its first column ({listing(list(keys[:3]))}) names no node of the network "
                f"({listing(list(network.names[:3]))}). Put the names first, or set --nodes-sep."
            )
        table = pd.DataFrame(columns, index=pd.RangeIndex(len(keys))).set_axis(keys)
        if not keys.is_unique:
            cells = pd.DataFrame(dict(enumerate([pd.Series(keys), *columns.values()]))).astype(TEXT)
            table = table[~cells.duplicated().to_numpy()]
        if len(twice := table.index[table.index.duplicated()]):
            raise QuarkdecError(f"the node {excerpt(twice[0])} has two rows that disagree. Keep one.")
    names = network.names.append(table.index[~table.index.isin(network.names)])
    rows, earlier = table.index.get_indexer(names), network.names.get_indexer(names)
    notes = [f"node table: {', '.join([*source.notes, f'columns {listing(list(columns))}'])}"]
    for positions, fate in ((rows, "have no row in the node table"), (earlier, "are only in the node table")):
        if len(odd := np.flatnonzero(positions < 0)):
            notes.append(f"{len(odd):,} of the nodes {fate}: {listing(list(names[odd[:4]]), 3)}")
    attributes = {name: taken(values, earlier) for name, values in network.node_attributes.items()}
    attributes |= {name: taken(values, rows) for name, values in table.items()}
    return replace(network, names=names, node_attributes=attributes, notes=(*network.notes, *notes))


def _respelled(keys: pd.Index, names: pd.Index) -> pd.Index:
    """The keys, where one that differs from a node only in how accents are coded is spelled as the node."""
    strange = keys[~(is_ascii(keys) | keys.isin(names))]
    if strange.empty:
        return keys
    rowless = {normalize("NFC", name): name for name in names[~(is_ascii(names) | names.isin(keys))]}
    spelling = {key: rowless.get(normalize("NFC", key), key) for key in strange}
    return text_index([spelling.get(key, key) for key in keys])


def _read_table(source: Source, options: ReadOptions, names: pd.Index) -> Table:
    kind = detect_format(source)
    if kind == "parquet":
        from quarkdec.io.formats import parquet

        table = parquet.load_table(source)
        # pandas stores its index last.
        indexes = [
            name
            for name in (table.schema.pandas_metadata or {}).get("index_columns", [])
            if isinstance(name, str)
        ]
        key = next(
            (table.column_names.index(name) for name in indexes if _holds_nodes(table[name], names)), 0
        )
        others = {
            title: series(table[title]) for index, title in enumerate(table.column_names) if index != key
        }
        return text_index(parquet.node_names(table, key)), others
    if kind == "excel":
        from quarkdec.io.formats.excel import sheet_as_csv

        return _read_delimited(sheet_as_csv(source), replace(options, nodes_sep=","), "utf-8", names)
    if kind not in ("edgelist", "konect"):
        raise QuarkdecError("a node table is delimited text, Excel or Parquet, and this is a network's file.")
    return read_text(
        source,
        options.nodes_encoding,
        lambda encoding: _read_delimited(source, options, encoding, names),
        "--nodes-encoding",
    )


def _holds_nodes(values: pa.ChunkedArray, names: pd.Index) -> bool:
    return bool(values.to_pandas().astype(TEXT).isin(names).any())


def _read_delimited(source: Source, options: ReadOptions, encoding: str, names: pd.Index) -> Table:
    def merit(sample: Sample) -> tuple[int, bool]:
        places = range(1 + (sample.sep != " "))
        columns = ([name for row in sample.rows for name in row.fields[at : at + 1]] for at in places)
        return max(_count(column, names) for column in columns), sample.width > 1

    sample = take_sample(Text(source, encoding), options.nodes_sep, merit)
    sample.check_width(1, "--nodes-sep")
    header, rows = _find_header(sample, options.nodes_header, names)
    titles = header.fields if header else sample.commented_header()
    titles = titles if header or (titles and headers.names_nodes(titles[0])) else []
    width = max(sample.width, len(titles))
    key = _key_column([Row(0, titles), *rows], names)
    if header and len(titles) == width - 1 and all(row.fields[-1] for row in rows):
        shifted = _key_column([Row(0, [""]), *rows], names)
        if shifted or not headers.names_nodes(titles[0]):  # R's write.table gives its row names no title
            titles, key = ["", *titles], shifted
    shape = Shape(
        sample.sep,
        width,
        (key,),
        start=header.line + 1 if header else rows[0].line,
        header=tuple(header.fields if header else ()),
        short_rows=sample.sep != " " or width == 2,
        advice="Quote values that hold the separator, or set it with --nodes-sep.",
    )
    chunks = list(read_columns(Text(source, encoding), shape))
    texts = [pa.chunked_array([chunk[index] for chunk in chunks], pa.string()) for index in range(width)]
    source.notes.append(sample.describe(header))
    columns = zip(headers.column_names(titles, width)[key + 1 :], texts[key + 1 :], strict=True)
    return text_index(texts[key]), named_values({title: typed(values) for title, values in columns})


def _count(values: list[str], names: pd.Index) -> int:
    return sum(value in names for value in values)


def _key_column(rows: list[Row], names: pd.Index) -> int:
    """1 where the first column has no name, numbers the rows, and the second holds the nodes; else 0."""
    body = [row.fields for row in rows[1:] if len(row.fields) > 1]
    if (
        not body
        or rows[0].fields[:1] not in ([""], ["Unnamed: 0"])
        or not all(f[0].isdecimal() for f in body)
    ):
        return 0
    seconds = [fields[1] for fields in body]
    return int(
        len(set(seconds)) == len(seconds) and _count(seconds, names) >= _count([f[0] for f in body], names)
    )


def _find_header(sample: Sample, header: bool | None, names: pd.Index) -> tuple[Row | None, list[Row]]:
    """The header and the rows of data. Above the first row that names a node there may be titles."""
    rows, width = sample.rows, sample.width
    naming = (
        index for at in (0, 1) for index, row in enumerate(rows) if _count(row.fields[at : at + 1], names)
    )
    top = next(naming, len(rows))
    above = rows[: min(top + bool(header), TITLE_ROWS)]
    named = [
        i for i, row in enumerate(above) if headers.names_nodes(row.fields[0]) and len(row.fields) == width
    ]
    full = [i for i, row in enumerate(above) if len(row.fields) == width and any(row.fields[1:])]
    # R's write.table has a header that is one field short.
    short = [top - 1] if above and len(above[-1].fields) == width - 1 and len(above) == top else []
    first = next(iter(named or full or short), min(top, len(rows) - 1) if width > 1 else 0)
    fields, body = rows[first].fields, [row.fields for row in rows[first + 1 :] if len(row.fields) == width]
    if header is None:
        header = _is_header(fields, body, names)
    if header is None:
        raise at_line(
            rows[first].line,
            f"{excerpt(sample.sep.join(fields))} could be a header or a node without edges. "
            "Give --nodes-header or --no-nodes-header.",
        )
    return (rows[first], rows[first + 1 :]) if header else (None, rows[first:])


def _is_header(fields: list[str], body: list[list[str]], names: pd.Index) -> bool | None:
    if fields[0] in names:
        return any(row[0] == fields[0] for row in body) and headers.names_nodes(fields[0])
    if not fields[0] or headers.names_nodes(fields[0]) or (body and len(fields) < len(body[0])):
        return True
    if is_number(fields[0]) or any(
        a == b != "" for row in body for a, b in zip(fields[1:], row[1:], strict=False)
    ):
        return False
    if any(map(is_number, fields[1:])) and not all(is_number(row[0]) for row in body):
        return None
    return True
