"""Rows among the edges that are none: rules, and headers that come again where tables were joined."""

import numpy as np
import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.io.network import Network
from quarkdec.io.notes import listing, warn
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import is_number
from quarkdec.io.tables.layout import Layout
from quarkdec.io.tables.names import are_plain_ids, matching
from quarkdec.io.tables.rows import RULE, is_rule


def stray_rows(network: Network, layout: Layout, notes: list[str], headless: bool) -> np.ndarray | None:
    """Which rows are no edges, if any. Their ends look like a header or a rule, and are in no other row."""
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
