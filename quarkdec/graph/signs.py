"""Which attribute holds the signs, and the sign of a number or a word."""

import re
from typing import Any

import numpy as np
import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.graph.attributes import listed, recoded
from quarkdec.io import Network
from quarkdec.io.notes import excerpt, warning
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import PLACEHOLDER, is_number

SIGNS = ["+", "-"]
_ENDING = "(e?[sd]|e|ion|ing|or|ory)( activity| quantity.*)?"
_WORDS = {
    "+": rf"\+|pos(itive)?|(activat|stimulat|excit|excitat|up[- _]?regulat){_ENDING}",
    "-": rf"-|neg(ative)?|(repress|inhibit|suppress|down[- _]?regulat){_ENDING}",
    None: rf"{PLACEHOLDER}||\+/?-|-/?\+|unknown|dual|both|neutral",
}


def as_signs(values: pd.Series) -> pd.Categorical:
    """The sign of each number, or of `+`, `-` and words like activation. Zero and `unknown` have none."""
    if _is_real(values):
        numbers = values.to_numpy(float, na_value=0)
        codes = (numbers > 0).view(np.int8) + 2 * (numbers < 0).view(np.int8) - 1
        unused = [sign for code, sign in enumerate(SIGNS) if not (codes == code).any()]
        signs = pd.Categorical.from_codes(codes, SIGNS)
        return signs.remove_categories(unused) if unused else signs
    return recoded(values, _sign)


def _is_real(values: pd.Series) -> bool:
    return pd.api.types.is_numeric_dtype(values) and not pd.api.types.is_complex_dtype(values)


def _sign(value: Any) -> str | None:
    text = str(value).strip().lower().replace("−", "-").replace(",", ".")
    for sign, words in _WORDS.items():
        if re.fullmatch(words, text):
            return sign
    try:
        number = float(text)
    except ValueError:
        raise QuarkdecError(
            f"{value!r} is not a sign: signs are numbers, + and -, or words like activation and repression. "
            "Name their column with --edge-label."
        ) from None
    return "+" if number > 0 else "-" if number < 0 else None


def looks_signed(network: Network) -> bool:
    """Whether there is an attribute sign, or the third column has a minus and only numbers or signs."""
    if _named_sign(network) or network.value_column is None:
        return bool(_named_sign(network))
    values = network.edge_attributes[network.value_column]
    try:
        return "-" in as_signs(values).categories and (
            _is_real(values)
            or not any(re.search(r"(?i)[a-z?]{2}|\?", str(v)) for v in values.dropna().unique())
        )
    except QuarkdecError:  # it holds something else
        return False


def _named_sign(network: Network) -> str | None:
    return next((name for name in network.edge_attributes if name.casefold() == "sign"), None)


def sign_column(network: Network) -> str:
    """The attribute sign, else the third column, or the next one if that is called a time."""
    column = _named_sign(network) or network.value_column
    if column is not None and headers.is_time(column):
        column = headers.value_column([name for name in network.edge_attributes if not headers.is_time(name)])
    if column is None:
        raise QuarkdecError(
            "A signed motif needs a sign on each edge, and the graph has no attribute sign and no third "
            "column other than a time. Add one, or name it with --edge-label. "
            f"Its edge attributes are: {listed(list(network.edge_attributes))}."
        )
    return column


def sign_notes(network: Network, label: Any) -> list[str]:
    """Where the signs come from, and any warning about that."""
    if label is not None:
        return [f"signs from {excerpt(label)}"] if isinstance(label, str) else []
    column = sign_column(network)
    values, notes = network.edge_attributes[column], [f"signs from {excerpt(column)}"]
    texts = [] if _is_real(values) else [str(value).strip() for value in values.dropna().unique()]
    negative = (values < 0).any() if _is_real(values) else any(text.startswith(("-", "−")) for text in texts)
    if column.casefold() != "sign" and (_is_real(values) or any(map(is_number, texts))) and not negative:
        notes.append(
            warning(
                f"the signs were taken from {excerpt(column)}, which has no negative value and may be a "
                "weight, a year or a code. Name their column with --edge-label."
            )
        )
    return notes
