"""Stage 4: finds the quarks and how they nest."""

from quarkdec.engine.hierarchy.forest import Forest, grow_forest
from quarkdec.engine.hierarchy.nesting import Nesting, nest

__all__ = ["Forest", "Nesting", "grow_forest", "nest"]
