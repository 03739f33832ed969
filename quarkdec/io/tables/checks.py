"""Checks of an edge list's reading that need the whole table. They refuse, or give warnings for the user."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.text import at_line
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, listing, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import is_number
from quarkdec.io.tables.layout import Layout
from quarkdec.io.tables.names import are_plain_ids, matching
from quarkdec.io.tables.rows import QUOTING, RULE, is_rule

_OR_KEEP = "or give --source and --target to keep the names as they are."


def doubts(network: Network, layout: Layout, remarks: str, options: ReadOptions) -> Iterator[str]:
    yield from _check_header(network, layout, options)
    names = network.names
    whole = np.ones(1, bool) if are_plain_ids(names) else matching(names, "^-?[0-9]+$")
    if names.dtype == TEXT and not whole.all():
        _check_first_row(network, layout)
        yield from _check_names(network, layout, whole, ends_given=options.source is not None)
    elif not layout.shape.header and (options.header, options.skip) == (None, None):
        yield from _check_for_sizes(network, layout.shape.start)
    declared = re.search(r"(?m)^%\s*([0-9]{1,18}) [0-9]+ [0-9]+|Edges: ([0-9]{1,18})", remarks)
    if declared and (count := int(declared[1] or declared[2])) > len(network.source):
        yield f"its comments announce {count:,} edges but it has fewer: is it cut short?"


def _check_names(network: Network, layout: Layout, whole: np.ndarray, ends_given: bool) -> Iterator[str]:
    """For nodes that are not all integers. `ends_given` is whether the user chose the columns."""
    names, sep = network.names, layout.shape.sep
    odd = names[matching(names, r"^$|^[#%\[]|[;,|\n]")]
    if sep and "" in odd:
        raise QuarkdecError("a row lacks a node's name. Remove it, or give --source and --target.")
    real = matching(names, r"^-?[0-9]+(\.0+|\.?[0-9]*[eE]\+[0-9]+)$") if whole.any() else whole
    for plain, pointed in ((network.source, network.target), (network.target, network.source)):
        if not ends_given and real.any() and whole[plain].all() and real[pointed].all():
            both = f"like {excerpt(names[plain[0]])} and the other like {excerpt(names[pointed[0]])}"
            raise QuarkdecError(f"one column has nodes {both}. Save both as integers, {_OR_KEEP}")
    if 0 < (~whole).sum() < min(whole.sum(), 10) and (whole[network.source] == whole[network.target]).any():
        yield f"all nodes are integers but {listing(list(names[~whole]), 4)}. Remove rows that are no edges."
    several = odd[matching(odd, "[;,|]")]
    parts = [re.split(r"['\"]? *[;,|] *['\"]?", name.strip("[]'\" ")) for name in several[:100]]
    known = set(names[names.isin([item for items in parts for item in items])]) if parts else set()
    if lists := [name for name, items in zip(several, parts, strict=False) if known.issuperset(items)]:
        yield f"{excerpt(lists[0])} is one node. For lists, part all names alike and give --format=adjlist."
    if not sep:
        return
    if joined := [name for name in odd[matching(odd, "\n")] if sep in name]:
        raise QuarkdecError(f"a stray quote seems to have joined rows into {excerpt(joined[0])}. {QUOTING}")
    if not ends_given and re.fullmatch(r"\([^)]*", names[0]) and matching(names[1:], r"^[^(]*\)").any():
        raise QuarkdecError(
            f"{excerpt(names[0])} seems to be part of a tuple. Part names by tabs, {_OR_KEEP}"
        )
    if re.fullmatch(r"rows?\)", names[-1]):
        yield f"the last row ends in {excerpt(names[-1])}, as a database's footer does. Remove it."
    for name in odd[matching(odd, "^[#%]")][:1]:
        yield f"{excerpt(name)} is read as a name. A comment needs a blank after its mark."


def _comes_again(network: Network, nodes: list[int]) -> bool:
    return any((ends[1:] == node).any() for ends in (network.source, network.target) for node in nodes)


def _check_first_row(network: Network, layout: Layout) -> None:
    if layout.unconfirmed is None:
        return
    line, fields = layout.unconfirmed
    if layout.shape.header:
        wrong = network.names.isin(layout.header_ends).any()
    else:
        first = np.array([network.source[0], network.target[0]])
        wrong = not _comes_again(network, [node for node in first if not is_number(network.names[node])])
    if wrong:
        row = excerpt(layout.shape.sep.join(fields))
        raise at_line(line, f"{row} could be a header or an edge. Give --header or --no-header.")


def _check_header(network: Network, layout: Layout, options: ReadOptions) -> Iterator[str]:
    """A header that names nodes may be the first edge."""
    shape, ends = layout.shape, layout.header_ends
    if len(ends) < 2 or network.names.dtype != TEXT:
        return
    if are_plain_ids(network.names) and not any(map(is_number, ends)):
        return
    source, target = (network.names == end for end in ends)
    if not shape.header_is_distinct:
        if shape.sep and (source[network.source] & target[network.target]).any():
            yield f"rows like the header {excerpt(shape.sep.join(shape.header))} are read as edges."
    elif not shape.sep:
        if source.any() and target.any() and min(map(len, ends)) > 1:
            yield f"the columns {listing(ends)} are named like nodes: was the first edge taken for a header?"
    elif options.header is None and int(source.any()) + int(target.any()) > bool(headers.named_ends(ends)):
        yield f"the header's {listing(ends)} name a node. Give --header or --no-header."


def _check_for_sizes(network: Network, line: int) -> Iterator[str]:
    """Some programs write the numbers of nodes and edges above the edges, where they look like one more."""
    first, second, rows = network.source[0], network.target[0], len(network.source) - 1
    doubt = f"could be an edge, or the counts of nodes and edges. Give --no-header or --skip={line}."
    counts = network.names[second] == str(rows) and rows > 5 and len(network.names[first]) < 19
    nodes = int(network.names[first]) if counts else rows
    if 1 <= len(network.names) - nodes <= 2 and rows > nodes and not _comes_again(network, [second]):
        raise at_line(line, f"'{nodes} {rows}' {doubt}")
    third = next(iter(network.edge_attributes.values()), pd.Series([0]))[:1000]
    if third.dtype.kind in "if" and not third.hasnans and third.iloc[0] == rows > max(third[1:].max(), 3):
        yield f"the first row {doubt}"


def stray_rows(network: Network, layout: Layout, notes: list[str], headless: bool) -> np.ndarray | None:
    """Which rows are no edges, if any: rules, and headers of joined tables. Their ends are in no edge."""
    if are_plain_ids(network.names):
        return None
    header = [title.lower() for title in layout.header_ends if len(title) > 1 and not is_number(title)]
    suspect = matching(network.names, rf"(?i)^(?:{RULE}|{headers.END_WORDS})$", header)
    if not suspect.any():
        return None
    stray = suspect[network.source] & suspect[network.target]
    suspect[network.source[~stray]] = suspect[network.target[~stray]] = False
    stray &= suspect[network.source] & suspect[network.target]
    pairs = pd.DataFrame({"source": network.source[stray], "target": network.target[stray]}).drop_duplicates()
    for source, target in pairs.to_numpy() if not stray.all() else ():
        fields = [str(network.names[source]), str(network.names[target])]
        words, skipped = [field.lower() for field in fields], f"skipped rows like {listing(fields)}"
        order = (0, 1) if words == header else (1, 0) if words[::-1] == header else headers.named_ends(fields)
        if order == (1, 0) and not headless:
            raise _reordered(fields)
        if is_rule(fields) or words == header:
            notes.append(f"{skipped}, which are {'a rule' if is_rule(fields) else 'the header again'}")
        elif order and not headless:
            warn(
                notes, f"{skipped} as another header. If they are edges, give --no-header, or rename a node."
            )
        else:
            stray &= (network.source != source) | (network.target != target)
    return stray if stray.any() and not stray.all() else None


def check_order(columns: list[list[str]], layout: Layout) -> None:
    """Refuses stray rows that give the header's titles to other columns."""
    titles = [title.lower() for title in layout.titles]
    for title, fields in zip(titles, columns, strict=False):
        if moved := [field for field in fields if field.lower() in {*titles} - {title, ""}]:
            raise _reordered(moved[:1])


def _reordered(fields: list[str]) -> QuarkdecError:
    return QuarkdecError(
        f"the header comes again with {listing(fields)} elsewhere, so the columns change their order. "
        "Give all rows one order."
    )
