"""Works out from a node table's first rows where its data starts and which column names the nodes."""

import pandas as pd

from quarkdec.io.files.text import at_line
from quarkdec.io.notes import excerpt, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import Cells, columns_of, is_number
from quarkdec.io.tables.rows import Row, Shape, is_marked
from quarkdec.io.tables.sample import TITLE_ROWS, Sample
from quarkdec.io.tables.table import Table

_CONSIDERED = 50  # columns that are searched for the nodes


def _columns(rows: list[Row], width: int) -> list[Cells]:
    return columns_of((row.fields for row in rows), min(width, _CONSIDERED)) or [()]


def _count(values: Cells, names: pd.Index) -> int:
    return sum(value in names for value in set(values))


def score_by_names(names: pd.Index, sample: Sample) -> tuple[int, ...]:
    """The best separator is the one under which a column names the most nodes."""
    counts = [_count(column, names) for column in _columns(sample.rows, sample.width)]
    return max(counts[: None if sample.is_even or sample.sep != " " else 1], default=0), sample.width > 1


def key_layout(table: Table, options: ReadOptions, names: pd.Index) -> tuple[Shape, int, list[str]]:
    """The rows' shape, the column of names, and the columns' titles: empty for row numbers."""
    sample = table.sample
    header, rows = _find_header(sample, options, names)
    titles = header.fields if header else sample.commented_header()
    if header and is_marked(titles[0]) and len(titles[0]) > 1:
        titles = [titles[0].lstrip("#% "), *titles[1:]]
    elif not header:  # a comment counts only if it names the key
        heads = titles[: 1 if sample.sep == " " else None]
        titles = titles if options.nodes_key in heads or any(map(_is_key_title, heads)) else []
    width = max(sample.width, len(titles))
    columns = _columns(rows, width)
    if header and len(titles) == width - 1 and all(row.fields[-1] for row in rows):
        shifted = all(map(str.isdecimal, columns[0])) and _choose(["", *titles], columns, names, False)[0]
        if shifted or not headers.names_nodes(titles[0]):  # R's write.table gives its row names no title
            titles = ["", *titles]
    called = headers.column_names(titles, width)
    if options.nodes_key is not None:
        key = headers.find_column(called, options.nodes_key, "--nodes-key")
    else:
        key, rivals = _choose(titles, columns, names, sample.titled)
        if rivals:
            taken, other = excerpt(called[key]), excerpt(called[rivals[0]])
            warn(table.notes, f"the node table's key is {taken}, but could be {other}. Give --nodes-key.")
    if key and titles[:1] in ([""], ["Unnamed: 0"]) and all(map(str.isdecimal, columns[0])):
        called[0] = ""
    shape = Shape(
        sample.sep,
        width,
        (),
        start=header.line + 1 if header else rows[0].line,
        header=tuple(header.fields if header else ()),
        short_rows=sample.sep != " " or width == 2,
        advice="Quote values that hold the separator, or set it with --nodes-sep.",
    )
    if not sample.titled:
        table.notes.append(f"header on line {header.line}" if header else "no header")
    return shape, key, called


def _is_key_title(title: str) -> bool:
    return headers.names_nodes(title) or headers.words(title) == ["index"]


def _choose(titles: Cells, columns: list[Cells], names: pd.Index, indexed: bool) -> tuple[int, list[int]]:
    """The column that names the most nodes, and others that could be meant."""
    titles = [*titles, *["column"] * len(columns)]
    numbering = titles[0] in ("Unnamed: 0", None if indexed else "") and all(map(str.isdecimal, columns[0]))
    counts = {
        at: _count(column, names)
        for at, column in enumerate(columns)
        if not at or 10 * len(set(column) - {""}) >= 9 * sum(map(bool, column))
    }
    found = [at for at, count in counts.items() if count]
    if not found:
        return 0, []
    titled = [at for at in found if _is_key_title(titles[at])]
    if found[0] == 0 and not numbering and not set(titled) - {0}:
        key = 0  # more numbers may fall among the ids by chance
    else:
        ranks = {at: (counts[at], at in titled, at > 0 or not numbering, -at) for at in found}
        key = max(titled if 0 in titled else found, key=ranks.__getitem__)
    rivals = [0] * (0 in found and not (numbering and (key in titled or counts[0] < counts[key])))
    rivals += [at for at in found if at and counts[at] >= counts[key] and (at in titled or key not in titled)]
    return key, [at for at in rivals if columns[at] != columns[key]]


def _find_header(sample: Sample, options: ReadOptions, names: pd.Index) -> tuple[Row | None, list[Row]]:
    """The header and the rows of data. Above the first row that names a node there may be titles."""
    rows, width, header = sample.rows, sample.width, options.nodes_header
    if sample.titled:
        return rows[0], rows[1:]
    counts = [_count(column, names) for column in _columns(rows, width)]
    at = 0 if counts[0] else counts.index(max(counts))
    top = next((index for index, row in enumerate(rows) if _count(row.fields[at : at + 1], names)), len(rows))
    above = rows[: min(top + bool(header), TITLE_ROWS)]
    long = {index: row.fields for index, row in enumerate(above) if len(row.fields) >= width}
    full = [index for index, fields in long.items() if any(fields[1:])]
    named = [index for index, fields in long.items() if headers.names_nodes(fields[at])]
    # R's write.table has a header that is one field short.
    short = [top - 1] if above and len(above[-1].fields) == width - 1 and len(above) == top else []
    first = next(iter(named or full or short), min(top, len(rows) - 1) if width > 1 else 0)
    fields, body = rows[first].fields, [row.fields for row in rows[first + 1 :] if len(row.fields) == width]
    if header is None:
        top_row, *others = (row[at:] + row[:at] for row in (fields, *body))
        key = str(options.nodes_key)
        header = (key in fields and not is_number(key)) or _is_header(top_row, others, names)
    if header is None:
        doubt = f"{excerpt(sample.sep.join(fields))} could be a header or a node without edges"
        raise at_line(rows[first].line, f"{doubt}. Give --nodes-header or --no-nodes-header.")
    return (rows[first], rows[first + 1 :]) if header else (None, rows[first:])


def _is_header(fields: list[str], body: list[list[str]], names: pd.Index) -> bool | None:
    if fields[0] in names:
        return any(row[0] == fields[0] for row in body) and headers.names_nodes(fields[0])
    if not fields[0] or headers.names_nodes(fields[0]) or (body and len(fields) < len(body[0])):
        return True
    again = any(a == b != "" for row in body for a, b in zip(fields[1:], row[1:], strict=False))
    if again or is_number(fields[0]):
        return False
    if any(map(is_number, fields[1:])) and not all(is_number(row[0]) for row in body):
        return None
    return True
