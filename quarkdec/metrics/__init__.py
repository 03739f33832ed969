"""Scores of node sets, whichever method found them."""

from quarkdec.metrics._comparison import agreement, label_ratio, overlap
from quarkdec.metrics._sets import scores

__all__ = ["agreement", "label_ratio", "overlap", "scores"]
