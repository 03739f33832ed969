"""Motifs as data: their syntax, their conditions, their names, their symmetries and their families."""

from quarkdec.motifs.catalogue import CATALOGUE
from quarkdec.motifs.conditions import Condition, parse_condition
from quarkdec.motifs.family import Family
from quarkdec.motifs.motif import UNIT_SIZES, Link, Motif, Need
from quarkdec.motifs.resolving import labelled_triangle, resolve

__all__ = [
    "CATALOGUE",
    "UNIT_SIZES",
    "Condition",
    "Family",
    "Link",
    "Motif",
    "Need",
    "labelled_triangle",
    "parse_condition",
    "resolve",
]
