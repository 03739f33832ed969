"""Adjacency lists: a row is a node and its targets. In Cytoscape's SIF, a relation stands between them."""

from array import array
from collections import defaultdict
from itertools import count

import numpy as np
import pyarrow as pa

from quarkdec.io.files.text import at_line
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import is_integer, is_number, shared
from quarkdec.io.tables.layout import header_by_name
from quarkdec.io.tables.rows import is_marked, is_remark, is_rule
from quarkdec.io.tables.table import Table
from quarkdec.io.tables.types import typed

Rows = list[list[str]]


def read_lists(table: Table, options: ReadOptions, by_suffix: bool) -> Network | None:
    """The network, if the table is said to hold lists or looks as if it did."""
    sample, layout = table.sample, options.layout
    targets = {field for row in sample.rows for field in row.fields[1:]}
    listed = [row for row in sample.rows if not is_marked(row.fields[0]) or row.fields[0] in targets]
    listed = listed or sample.rows
    first, *rest = rows = [_filled(row.fields) for row in listed]
    like_edges = header_by_name(sample) is not None or (sample.titled and headers.paired_ends(first))
    pairs = layout == "sif" and sample.width == 2 == max(map(len, rows))
    if (layout is None or (by_suffix and layout == "sif")) and (like_edges or pairs):
        return None
    series = headers.is_series(first[1:])
    worded = bool(first) and not any(map(is_number, first))
    header = options.header
    if header is None:
        apart = worded and set(first).isdisjoint(field for fields in rest for field in fields)
        named = apart and (headers.names_nodes(first[0]) or headers.paired_ends(first))
        header = sample.titled or bool(named or (apart and series and not headers.alike(first[1:], rest)))
    start, body = listed[0].line + header, rows[header:]
    if layout is not None:
        return _network(table, start, related=layout == "sif", sure=True)
    if len(body) < 2 or not all(row.fields[0] for row in listed[header:]):
        return None
    related = not header and _has_relations(body)
    found = related or _lists_neighbours(body, header and series and worded)
    return _network(table, start, related, sure=False) if found else None


def _filled(fields: list[str]) -> list[str]:
    """The row without its gaps, and without the colon in `a: b c`."""
    head = fields[0].removesuffix(":") if len(fields[0]) > 1 else fields[0]
    return [field for field in (head, *fields[1:]) if field]


def _has_relations(rows: Rows) -> bool:
    """Whether the second field is never a node, and those past the third are nodes too."""
    nodes = [field for fields in rows for field in fields[:3:2]]
    kinds, more = [fields[1] for fields in rows if fields[1:]], [f for fields in rows for f in fields[3:]]
    widths = {len(fields) for fields in rows} - {1}
    few = len(set(kinds)) < len(kinds) and not any(map(is_number, kinds)) and not shared(nodes, kinds)
    return len(widths) > 1 and 2 not in widths and few and shared(nodes, more) > 0.3


def _lists_neighbours(rows: Rows, titled_alike: bool) -> bool:
    heads, firsts = [fields[0] for fields in rows], [fields[1] for fields in rows if fields[1:]]
    more = [field for fields in rows for field in fields[2:]]
    repeats = sum(len(set(fields)) < len(fields) for fields in rows)
    if not more or len(set(heads)) < len(heads) or 5 * repeats > len(rows):
        return False
    if any(is_number(field) and not is_integer(field) for field in more):
        return False
    linked = min(shared(heads, firsts), shared(heads, more))
    if len(set(map(len, rows))) > 2:
        return len({is_integer(field) for field in (*heads, *more)}) == 1 or linked > 0.3
    common = 3 * sum(len(fields) > 2 for fields in rows) > len(rows)
    return common and linked > 0.3 and (titled_alike or not any(map(is_integer, more)))


def _network(table: Table, start: int, related: bool, sure: bool) -> Network:
    """The lists from the line `start` on. They are `related` in SIF."""
    places: dict[str, int] = defaultdict(count().__next__)
    source, target, relations = array("i"), array("i"), []
    for line, fields in table.rows():
        if line < start and is_marked(fields[0]) and not is_remark(fields[0]):
            table.notes.append(f"skipped line {line} as a comment")
        if line < start or is_remark(fields[0]) or is_rule(fields) or not any(fields):
            continue
        if not fields[0]:
            raise at_line(line, "it lacks the name of its first node. Correct the row, or remove it.")
        head, *others = [*fields[:2], *filter(None, fields[2:])] if related else _filled(fields)
        if related and any(others):
            relation, *others = others
            if not others:
                raise at_line(
                    line, f"{excerpt(head)} has a relation but no target. Correct it, or set --sep."
                )
            relations += [relation] * len(others)
        elif others and others[-1].endswith("}"):
            raise at_line(line, "it has attributes in braces, as networkx's lists may. Save an edge list.")
        others = [other for other in others if other]
        source.extend([places[head]] * len(others))
        target.extend(places[other] for other in others)
    layout, title = ("sif", "SIF") if related else ("adjlist", "adjacency lists")
    table.notes.append(f"{title}, with arcs from a row's first node to its others")
    if not sure:
        warn(table.notes, f"it was read as {title}. Give --format={layout} or --format=edgelist.")
    edges = {"interaction": typed(pa.array(relations, pa.string()), "interaction")} if related else {}
    names, ends = table.names(list(places)), (np.array(source, np.int32), np.array(target, np.int32))
    return Network(names, *ends, edge_attributes=edges, value_column=next(iter(edges), None))
