"""The maximum cycle and flow truss of EAT, with the quarks that overlap them."""

from matplotlib.figure import Figure

from experiments.results import Results
from figures import panels, style


def draw(results: Results) -> Figure:
    figure = style.figure(3.4)
    panels.trusses(figure, results, "EAT")
    return figure
