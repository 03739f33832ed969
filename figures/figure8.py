"""Female ratios in the nuclei and quarks of UPenn7."""

from matplotlib.figure import Figure

from experiments.results import Results
from figures import panels, style


def draw(results: Results) -> Figure:
    figure = style.figure(3)
    panels.ratios(figure, results, "UPenn7", "Female ratio")
    return figure
