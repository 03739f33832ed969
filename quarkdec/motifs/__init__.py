"""Motifs as data: their syntax, their names and their symmetries."""

from quarkdec.motifs.catalogue import CATALOGUE, labelled_triangle, resolve
from quarkdec.motifs.motif import UNIT_SIZES, Link, Motif

__all__ = ["CATALOGUE", "UNIT_SIZES", "Link", "Motif", "labelled_triangle", "resolve"]
