"""Stage 5: counts what lies inside and across each quark, or any other node sets, all at once."""

from quarkdec.engine.scoring.counts import Counts, Known, keep_for_scoring, score
from quarkdec.engine.scoring.nested_sets import quark_sets, separate_sets

__all__ = ["Counts", "Known", "keep_for_scoring", "quark_sets", "score", "separate_sets"]
