"""The one check of any reader's outcome: whether the network could be what the user means."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import filterfalse, islice

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, warning
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import is_fraction
from quarkdec.io.tables.names import are_plain_ids, folded, matching, texts_of, twins
from quarkdec.io.tables.values import spell

_DAMAGE = {
    r"^[0-9](\.[0-9]{1,15})?[eE]\+[1-9][0-9]$": "a rounded id, so different nodes may have become one",
    r"^[0-9]{1,2}-(Mar|Sep|Oct|Dec)$|^(Mar|Sep|Oct|Dec)-[0-9]{2}$|-(03|09|10|12)-[0-9]{2} 00:00:00$": (
        "a name that a spreadsheet turned into a date, as it does with SEPT2"
    ),
    r"^#(N/A|REF!|VALUE!|NAME\?)$": "a spreadsheet's error, which joins all rows that have it",
}
_POINTED = r"^-?[0-9]+(\.0+|(\.[0-9]+)?e\+0[0-9])$"  # 7.0 from pandas, 1e+05 from R
_LONG = "^[0-9]{17,}$"  # a spreadsheet keeps 15 digits
_ODD = "|".join([*_DAMAGE, _POINTED, _LONG, r"[^\x00-\x7f]"])
_ARXIV = re.compile(r"[0-9]{2}(0[1-9]|1[0-2])\.[0-9]{4,5}")  # ids that are written as decimals
_PROBED = 10_000  # rows, spread over the table


def checked(network: Network, options: ReadOptions) -> Network:
    """The network with a warning for each doubt. An option that the user gave settles its own."""
    names, titles, doubts = network.names, network.end_titles, list[str]()
    if pd.api.types.is_string_dtype(names.dtype) and not are_plain_ids(names):
        doubts += _signs_of_damage(names)
        if options.ignore_case is None and "mode" not in network.node_attributes:
            doubts += _in_two_cases(names)
        if options.header is None and any("-mode matrix of" in note for note in network.notes):
            doubts += _like_measurements(names[:100], not network.directed, "--header or --no-header")
    rows = slice(None, None, len(network.source) // _PROBED + 1)
    named = not titles or (headers.paired_ends(titles) and not titles[0].startswith("column"))
    if not named and options.layout is None and len(network.source):
        doubts += islice(_doubts_about_ends(network, rows), 1)
    if titles and options.two_mode is None and options.format != "konect":
        both = names[np.intersect1d(network.source[rows], network.target[rows])[:100]].tolist()
        if both and all(spell(name).isdecimal() for name in both):
            network = replace(network, shared_id=spell(both[0]))
            doubts += [two_mode_doubt(network)] * headers.name_two_kinds(titles)
    return network.noting(*map(warning, doubts))


def two_mode_doubt(network: Network) -> str:
    same = f"the id {network.shared_id} is one node in {' and '.join(map(excerpt, network.end_titles))}"
    return f"{same}. If these columns number different things, give --two-mode, and otherwise --no-two-mode."


def _signs_of_damage(names: pd.Index) -> Iterator[str]:
    odd = names[matching(names, _ODD)]
    for pattern, what in _DAMAGE.items():
        if len(found := odd[matching(odd, pattern)]):
            yield f"{excerpt(found[0])} looks like {what}. Export the names again, as text."
    if len(long := odd[matching(odd, _LONG)]) and not any(name[15:].strip("0") for name in long):
        yield f"ids like {excerpt(long[0])} end in zeros, as if rounded. Export them again, as text."
    plain = {spell(float(name)): name for name in odd[matching(odd, _POINTED)]}
    for name in names[names.isin(list(plain))][:1]:
        yield f"{excerpt(plain[name])} and {excerpt(name)} are two nodes. If they are one, write them alike."
    composed = pd.Index(pc.utf8_normalize(texts_of(odd), "NFC").to_pandas())
    for name in composed[composed.duplicated()][:1]:
        yield f"{excerpt(name)} is two nodes: its accents are coded in two ways."


def _in_two_cases(names: pd.Index) -> Iterator[str]:
    lower = pc.utf8_lower(texts := texts_of(names))
    extra = 0 if lower.equals(texts) else len(names) - len(pc.unique(lower))
    if 100 * extra > len(names) and (both := twins(names, folded)[1]):
        differ = f"{extra:,} of the names differ from another only in letter case, such as {both}"
        yield f"{differ}. Give --ignore-case to make them one node, or --no-ignore-case."


def _like_measurements(names: pd.Index, seldom_again: bool, flags: str) -> Iterator[str]:
    """Decimals can be names, as codes of diseases are, but then they come again and are over 1."""
    fractions = list(filterfalse(_ARXIV.fullmatch, filter(is_fraction, map(spell, names.tolist()))))
    small = sum(name.startswith(("0.", "0,", "-")) for name in fractions)
    if 2 * len(fractions) > len(names) and (3 * small > len(names) or seldom_again):
        yield f"names like {excerpt(fractions[0])} look like measurements. Give {flags}."


def _doubts_about_ends(network: Network, rows: slice) -> Iterator[str]:
    """For an edge list whose ends nothing named, from some of its rows. The strongest comes first."""
    other_ends = "--source and --target, or --format=matrix"
    names, source, target = network.names, network.source[rows], network.target[rows]
    for ends in (source[:100], target[:100]):
        yield from _like_measurements(names[ends], len(names) > len(network.source), other_ends)
    count, others = len(source), [values.iloc[rows] for values in network.edge_attributes.values()]
    if count < 3 or not others or any(map(headers.is_measure, list(network.edge_attributes)[:3])):
        return
    if len(others) > 1 and 2 * np.count_nonzero(source == target) > count:
        yield f"most rows are self-loops. Give {other_ends}."
    if len(others) > 1 and 10 * (arcs := len(np.unique(source.astype(np.int64) << 32 | target))) <= count:
        size, plain = len(np.union1d(source, target)), [v for v in others if v.dtype.kind != "f"]
        if sum(size / 2 <= values.astype(str).nunique() <= count / 2 for values in plain) > 1:
            yield f"{1 - arcs / count:.0%} of the rows repeat an edge. Give --source and --target."
    kinds = "iu" if len(names) > 2 and are_plain_ids(names) else "iuf"  # a matrix's columns are of one kind
    if sum(values.dtype.kind in kinds for values in others) >= max(5, 0.8 * len(others)):
        yield "this edge list could be a matrix. Give --format=edgelist or --format=matrix."
    if len(network.source) <= len(names) and np.bincount(network.source).max() == 1:  # a row for each node
        texts = np.array([spell(value) for value in others[0][:1000]])
        third = pd.Index(list(map(spell, names.tolist()))).get_indexer_for(texts)[: len(texts)]
        nodes = third[(third >= 0) & (third != source[:1000]) & (third != target[:1000])]
        if len(nodes) > 0.7 * (filled := sum(texts != "")) and 2 * len(set(nodes)) > min(filled, 20):
            yield "this edge list could be adjacency lists. Give --format=edgelist or --format=adjlist."
