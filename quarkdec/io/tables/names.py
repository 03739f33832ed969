"""Finds names by pattern, joins those that differ only in spelling, and parts those of two modes."""

import re
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from numbers import Real

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from quarkdec.io.network import Network
from quarkdec.io.notes import warning
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables.columns import taken
from quarkdec.io.tables.values import as_names, spell

_PADDED = r"^\s|\s$|\x{a0}"
_PART = 100_000  # names that one thread searches


def texts_of(values: Iterable[object]) -> pa.Array:
    """What is no text counts as the name 0, which no check objects to."""
    if getattr(values, "dtype", None) == TEXT:
        return pa.array(values)
    return pa.array(
        [v.encode(errors="replace") if isinstance(v, str) else b"0" for v in values], pa.large_string()
    )


def are_plain_ids(names: pd.Index) -> bool:
    """A quick test that spares the large lists of integers every pattern."""
    if names.dtype != TEXT:
        return names.dtype.kind in "iu"
    texts = pa.array(names)
    return bool(pc.all(pc.and_(pc.ascii_is_decimal(texts), pc.less(pc.binary_length(texts), 17))).as_py())


def matching(names: pd.Index, pattern: str, words: Sequence[str] = ()) -> NDArray[np.bool_]:
    """Which names are text that has the pattern, or is one of the words in any letter case."""
    if names.empty or not pd.api.types.is_string_dtype(names.dtype):
        return np.zeros(len(names), bool)

    def search(texts: pa.Array) -> NDArray[np.bool_]:
        found = pc.match_substring_regex(texts, pattern)
        return np.array(
            pc.or_(found, pc.is_in(pc.utf8_lower(texts), texts_of(words))) if words else found, bool
        )

    texts = texts_of(names)
    if len(texts) <= _PART:
        return search(texts)
    with ThreadPoolExecutor(pa.cpu_count()) as pool:
        return np.concatenate(
            list(pool.map(search, (texts[at : at + _PART] for at in range(0, len(texts), _PART))))
        )


def among(values: pd.Index, names: pd.Index) -> NDArray[np.bool_]:
    """As values.isin(names), which pandas works out name by name in Python."""
    return np.array(pc.is_in(texts_of(values), texts_of(names)), bool)


def with_sound_names(network: Network) -> Network:
    """Makes one node of names that differ only in blanks, or in being a number and its text."""
    names = network.names
    mixed = names.dtype == object and pd.api.types.infer_dtype(names).startswith("mixed")
    if are_plain_ids(names) or not (mixed or matching(names, _PADDED).any()):
        return network

    def plain(name: object) -> object:
        text = spell(name).replace("\xa0", " ") if isinstance(name, str | Real) else name
        return re.sub(r"^(-?[0-9]+)\.0+$", r"\1", text) if mixed and isinstance(text, str) else text

    codes, both = twins(names, plain)
    if not both:
        return network
    joined = _merged(network, codes)
    if not mixed and ((joined.source == joined.target) & (network.source != network.target)).any():
        return network.noting(
            warning(f"{both} differ only in blanks, but stay apart: an edge joins such names.")
        )
    several = np.bincount(codes) > 1
    kept = [
        plain(name) if several[at] and isinstance(name, str) else name for at, name in enumerate(joined.names)
    ]
    note = warning(f"{both} were taken for one node, as were all such. If they differ, rename one.")
    return replace(joined, names=as_names(kept)).noting(note)


def folded(name: object) -> object:
    return name.casefold() if isinstance(name, str) else name


def ignoring_case(network: Network) -> Network:
    """Makes one node of names that differ only in letter case, under the first of them."""
    codes, both = twins(network.names, folded)
    return _merged(network, codes).noting(f"names like {both} are one node") if both else network


def twins(names: pd.Index, plain: Callable[[object], object]) -> tuple[NDArray[np.int32], str]:
    """A number for each name, shared by those whose plain forms are equal, and two such names if any."""
    places: dict[object, int] = {}
    codes = np.array([places.setdefault(plain(name), len(places)) for name in names.tolist()], np.int32)
    again = codes[pd.Index(codes).duplicated()][:1]
    return codes, " and ".join(f"{name!r:.60}" for name in names[np.isin(codes, again)][:2].tolist())


def _merged(network: Network, codes: NDArray[np.int32]) -> Network:
    first, ends = np.unique(codes, return_index=True)[1], (codes[network.source], codes[network.target])
    nodes = {name: taken(values, first) for name, values in network.node_attributes.items()}
    return replace(network, names=network.names[first], source=ends[0], target=ends[1], node_attributes=nodes)


def mode_attribute(first_side: int, nodes: int) -> dict[str, pd.Series]:
    return {"mode": pd.Series(1 + (np.arange(nodes) >= first_side))}


def as_two_mode(network: Network, prefixes: str = "") -> Network:
    """The sources and then the targets, as different nodes. If they share a name, all get their side's."""
    sides, ends = list[pd.Index](), []
    for ids in (network.source, network.target):
        used = np.bincount(ids, minlength=len(network.names)) > 0
        ends.append((used.cumsum(dtype=np.int32) - 1 + sum(map(len, sides)))[ids])
        sides.append(prefixes[len(sides)] + network.names[used] if prefixes else network.names[used])
    names, titles = sides[0].append(sides[1]), network.end_titles or ("row", "column")
    if not names.is_unique:
        names = as_names([f"{spell(name)} ({titles[at]})" for at in (0, 1) for name in sides[at].tolist()])
    note = f"two-mode, with {len(sides[0]):,} sources and {len(sides[1]):,} targets"
    nodes, notes = mode_attribute(len(sides[0]), len(names)), (*network.notes, note)
    return replace(network, names=names, source=ends[0], target=ends[1], node_attributes=nodes, notes=notes)
