"""Finds the labels and signs that a motif needs in what the user gave, and spells them as text."""

from typing import Any

import numpy as np
import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.graph.attributes import edge_values, listed, node_values
from quarkdec.io import Network
from quarkdec.io.pandas_versions import TEXT

SIGNS = ["+", "-"]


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
    spelled = pd.Categorical(pd.array([*map(spell, distinct), None], dtype=TEXT))
    return pd.Categorical.from_codes(spelled.codes[codes], dtype=spelled.dtype)


def sign_column(network: Network) -> str | None:
    return next((name for name in network.edge_attributes if name.casefold() == "sign"), network.value_column)


def read_node_labels(network: Network, label: Any, wanted: list[str]) -> pd.Categorical | None:
    if label is None and not wanted:
        return None
    if label is None:
        label = _holder(network.node_attributes, wanted, "node")
    return _holding(as_text(node_values(network, label)), wanted, "node")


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
            f"Its edge attributes are: {listed(list(network.edge_attributes))}."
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
        cause = f"several attributes hold them: {listed(best)}"
    else:
        examples = [f"{name} ({listed(attributes[name].dropna().astype(str).unique()[:3])})" for name in best]
        cause = f"no {kind} attribute holds them" + (
            f"; there are {'; '.join(examples[:10])}" if best else ""
        )
    table = ", in a table given by --nodes if need be" if kind == "node" else ""
    raise QuarkdecError(
        f"The motif needs the {kind} labels {listed(wanted)}, and {cause}. "
        f"Name them with --{kind}-label{table}."
    )


def _holding(labels: pd.Categorical, wanted: list[str], kind: str) -> pd.Categorical:
    if lacking := [label for label in wanted if label not in labels.categories]:
        what = "sign" if kind == "edge" and lacking[0] in SIGNS else "label"
        raise QuarkdecError(
            f"No {kind} has the {what} {lacking[0]!r}. The graph has {listed(labels.categories)}. "
            f"Change the motif, or name another attribute with --{kind}-label."
        )
    return labels
