"""Finds the labels and signs that a motif needs in what the user gave, and spells them as text."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec.engine.jit import Array
from quarkdec.io import Network

SIGNS = ["+", "-"]


def node_ids(names: pd.Index, wanted: Sequence[Hashable]) -> Array:
    """The positions of nodes, by name."""
    found = names.get_indexer(pd.Index(list(wanted), dtype=object, tupleize_cols=False))
    if (found < 0).any():
        raise QuarkdecError(
            f"The graph has no node {wanted[int(found.argmin())]!r}. Its names are such as "
            f"{_listed(names[:3].tolist())}; those read from a file are text."
        )
    return found


def node_labels(network: Network, label: Any) -> pd.Series:
    """A value for each node, from an attribute's name, a sequence, or a mapping by node name."""
    names = network.names
    if isinstance(label, Mapping):
        label = pd.Series(list(label.values()), pd.Index(list(label), tupleize_cols=False), dtype=object)
    if isinstance(label, pd.Series):
        if label.index.has_duplicates:
            raise QuarkdecError("node_label names a node more than once. Give each node one label.")
        named = names.isin(label.index)
        unindexed = isinstance(label.index, pd.RangeIndex) and len(label) == len(names) and not named.all()
        if not unindexed:
            if len(names) and not named.any():
                node_ids(names, label.index[:1].tolist())
            return label.astype(object).reindex(names).reset_index(drop=True)
    return _column(label, network.node_attributes, len(names), "node", "--node-label")


def edge_values(network: Network, label: Any, option: str = "--edge-label") -> pd.Series:
    """A value for each row, from an attribute's name or a sequence."""
    return _column(label, network.edge_attributes, len(network.source), "edge", option)


def _column(given: Any, attributes: dict[str, pd.Series], length: int, kind: str, option: str) -> pd.Series:
    if isinstance(given, str):
        alike = [name for name in attributes if name == given] or [
            name for name in attributes if name.casefold() == given.casefold()
        ]
        if len(alike) != 1:
            raise QuarkdecError(
                f"The graph has no {kind} attribute {given!r} for {option}. "
                f"It has {_listed(list(attributes))}."
            )
        return attributes[alike[0]]
    if not pd.api.types.is_list_like(given, allow_sets=False) or isinstance(given, Mapping):
        raise QuarkdecError(f"{option} is an attribute's name or a sequence with a value for each {kind}.")
    values = given if isinstance(given, pd.Series) or np.ndim(getattr(given, "shape", 0)) else list(given)
    if getattr(values, "ndim", 1) != 1 or len(values) != length:
        raise QuarkdecError(f"{option} has {len(values):,} values, but the graph has {length:,} {kind}s.")
    return pd.Series(values).reset_index(drop=True)


def as_text(values: pd.Series) -> pd.Categorical:
    """Labels as a pattern spells them: 1.0 is `1`, and an empty text is no label."""

    def spell(value: Any) -> str | None:
        whole = isinstance(value, float | np.floating) and float(value).is_integer()
        return str(int(value) if whole else value) or None

    return _recoded(values, spell)


def as_signs(values: pd.Series) -> pd.Categorical:
    """The sign of each number, or of `+` and `-`. Zero has none."""
    if pd.api.types.is_numeric_dtype(values) and not pd.api.types.is_complex_dtype(values):
        numbers = values.to_numpy(float, na_value=0)
        codes = (numbers > 0).view(np.int8) + 2 * (numbers < 0).view(np.int8) - 1
        return pd.Categorical.from_codes(codes, SIGNS).remove_unused_categories()

    def sign(value: Any) -> str | None:
        text = str(value).strip().replace("−", "-").replace(",", ".")
        if text in ("+", "-", ""):
            return text or None
        try:
            number = float(text)
        except ValueError:
            raise QuarkdecError(
                f"{value!r} is not a sign: signs are numbers, + or -. Name their column with --edge-label."
            ) from None
        return "+" if number > 0 else "-" if number < 0 else None

    return _recoded(values, sign)


def _recoded(values: pd.Series, spell: Any) -> pd.Categorical:
    try:
        codes, distinct = pd.factorize(values)
    except TypeError:
        raise QuarkdecError(
            "A label is one text or number, not a list. Give each node or edge one."
        ) from None
    spelled = pd.Categorical(pd.array([*map(spell, distinct), None], dtype="str"))
    return pd.Categorical.from_codes(spelled.codes[codes], dtype=spelled.dtype)


def sign_column(network: Network) -> str | None:
    return next((name for name in network.edge_attributes if name.casefold() == "sign"), network.value_column)


def read_node_labels(network: Network, label: Any, wanted: list[str]) -> pd.Categorical | None:
    if label is None and not wanted:
        return None
    if label is None:
        label = _holder(network.node_attributes, wanted, "node")
    return _holding(as_text(node_labels(network, label)), wanted, "node")


def read_edge_labels(network: Network, label: Any, wanted: list[str]) -> pd.Categorical | None:
    values = None if label is None else edge_values(network, label)
    if not wanted:
        return None
    if set(wanted) <= set(SIGNS):
        return _holding(read_signs(network, label), wanted, "edge")
    if values is None:
        values = network.edge_attributes[_holder(network.edge_attributes, wanted, "edge")]
    return _holding(as_text(values), wanted, "edge")


def read_signs(network: Network, label: Any) -> pd.Categorical:
    label = sign_column(network) if label is None else label
    if label is None:
        raise QuarkdecError(
            "A signed motif needs a sign on each edge, and the graph has no attribute sign and no third "
            "column. Add one, or name it with --edge-label. "
            f"Its edge attributes are: {_listed(list(network.edge_attributes))}."
        )
    return as_signs(edge_values(network, label))


def _holder(attributes: dict[str, pd.Series], wanted: list[str], kind: str) -> str:
    """The one attribute that holds the most of the wanted labels."""
    held = {}
    for name, values in attributes.items():
        try:
            held[name] = as_text(values).categories.isin(wanted).sum()
        except QuarkdecError:  # lists are no labels
            held[name] = 0
    best = [name for name in held if held[name] == max(held.values())]
    if len(best) == 1:
        return best[0]
    if best and held[best[0]]:
        cause = f"several attributes hold them: {_listed(best)}"
    else:
        examples = [
            f"{name} ({_listed(attributes[name].dropna().astype(str).unique()[:3])})" for name in best
        ]
        cause = f"no {kind} attribute holds them" + (
            f"; there are {'; '.join(examples[:10])}" if best else ""
        )
    table = ", in a table given by --nodes if need be" if kind == "node" else ""
    raise QuarkdecError(
        f"The motif needs the {kind} labels {_listed(wanted)}, and {cause}. "
        f"Name them with --{kind}-label{table}."
    )


def _holding(labels: pd.Categorical, wanted: list[str], kind: str) -> pd.Categorical:
    if lacking := [label for label in wanted if label not in labels.categories]:
        what = "sign" if kind == "edge" and lacking[0] in SIGNS else "label"
        raise QuarkdecError(
            f"No {kind} has the {what} {lacking[0]!r}. The graph has {_listed(labels.categories)}. "
            f"Change the motif, or name another attribute with --{kind}-label."
        )
    return labels


def _listed(values: Any, most: int = 20) -> str:
    more = f" and {len(values) - most:,} more" if len(values) > most else ""
    return (", ".join(f"{value!r:.40}" for value in values[:most]) or "none") + more
