"""Everything that a decomposition consists of, whether just computed or loaded."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec._units import Units
from quarkdec.engine.forest import Forest
from quarkdec.motifs import Motif


@dataclass(frozen=True, eq=False)
class State:
    motif: Motif
    summary: dict[str, Any]
    units: Units
    forest: Forest | None
    quarks: pd.DataFrame | None

    def hierarchy(self) -> tuple[Forest, pd.DataFrame]:
        if self.forest is None or self.quarks is None:
            raise QuarkdecError(
                "This result has quark numbers only, and no hierarchy of quarks. "
                "Decompose again without --numbers-only (in Python, without hierarchy=False)."
            )
        return self.forest, self.quarks

    def members(self, names: pd.Index) -> pd.DataFrame:
        quarks, nodes = self.hierarchy()[0].members()
        return pd.DataFrame({"quark": quarks.astype("int64"), "node": names.array.take(nodes)}, copy=False)
