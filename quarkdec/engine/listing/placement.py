"""Nodes and edges that have a motif's shape, as the tests of time and weight see them."""

from typing import NamedTuple

from quarkdec.engine.runtime.compiler import Array

MOST_LINKS = 20  # among five nodes


class Placement(NamedTuple):
    template: int
    step: Array  # by position of the template
    node: Array  # by step
    edge: Array  # [step, step]
    cursors: Array  # scratch: [link, column]
