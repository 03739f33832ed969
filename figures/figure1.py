"""The seven directed triangles."""

from matplotlib.figure import Figure

from experiments import motifs
from experiments.results import Results
from figures import panels, style


def draw(_: Results) -> Figure:
    figure = style.figure(1.25)
    panels.motif_grid(figure, motifs.DIRECTED, rows=1)
    return figure
