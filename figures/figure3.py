"""Quarks against motif clustering in EAT."""

from matplotlib.figure import Figure

from experiments.results import Results
from figures import panels, style


def draw(results: Results) -> Figure:
    figure = style.figure(3.9)
    panels.comparison_columns(figure, results, "EAT", ["reciprocal", "out+", "acyclic", "cycle++"])
    return figure
