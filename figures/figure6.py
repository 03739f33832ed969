"""The twelve signed triangles."""

from matplotlib.figure import Figure

from experiments import motifs
from experiments.results import Results
from figures import panels, style


def draw(_: Results) -> Figure:
    figure = style.figure(2.7)
    panels.motif_grid(figure, motifs.OF_KIND["signed"], rows=2)
    return figure
