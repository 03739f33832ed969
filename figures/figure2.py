"""The worked example: its hypergraph, its quarks, and the same with roles."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from experiments.results import Results
from figures import style

_PLACES = {
    "1": (0, 1),
    "2": (-1.25, 1),
    "3": (-0.85, -0.3),
    "4": (0.85, -0.3),
    "5": (0, -1.1),
    "6": (1.25, 1),
}
_ROLES = {"source": style.ORANGE, "middle": "white", "sink": style.BLUE}  # As in Figure 1.
_SHADES = {1: "#cccccc", 2: style.INK}


def draw(results: Results) -> Figure:
    example = results.example()
    figure = style.figure(5.4)
    top, middle, bottom = style.rows(figure, [1, 1, 1])

    left, right = top.subplots(1, 2, width_ratios=[1, 2.4])
    whole = example["quarks"][0]
    _graph(left, whole, "(a) The graph", roles=False)
    _hypergraph(right, whole["triangles"], example["numbers"])

    *axes, table = middle.subplots(1, 3, width_ratios=[1, 1, 1.7])
    for ax, quark, letter in zip(axes, example["quarks"], "cd", strict=True):
        _graph(ax, quark, f"({letter}) The {quark['k']}-quark")
    _role_numbers(table, example["role_numbers"])

    singles = example["single_role"]
    for ax, quark, letter in zip(bottom.subplots(1, len(singles)), singles, "fgh", strict=True):
        _graph(ax, quark, f"({letter}) A single-role set")
    keys = [Patch(facecolor=colour, edgecolor=style.INK, label=role) for role, colour in _ROLES.items()]
    keys.append(Patch(facecolor=style.PINK, edgecolor=style.INK, label="several roles (such arcs are thick)"))
    figure.legend(handles=keys, loc="outside lower center", ncols=4)
    return figure


def _node(ax: Axes, place: Any, text: str, fill: str, shape: str = "circle") -> None:
    box = {"boxstyle": f"{shape},pad=0.25", "facecolor": fill, "edgecolor": style.INK, "linewidth": 0.7}
    colour = "white" if fill in (style.INK, style.BLUE) else style.INK
    ax.text(place[0], place[1], text, ha="center", va="center", color=colour, bbox=box)


def _graph(ax: Axes, quark: dict[str, Any], title: str, roles: bool = True) -> None:
    for (tail, head), held in quark["arcs"].items():
        width = 2.4 if roles and len(held) > 1 else 0.7
        arrow = {"arrowstyle": "-|>", "color": style.INK, "linewidth": width, "shrinkA": 7, "shrinkB": 7}
        ax.annotate("", _PLACES[head], _PLACES[tail], arrowprops=arrow, zorder=1)
    for node, held in quark["nodes"].items():
        fill = list(_ROLES.values())[held[0]] if len(held) == 1 else style.PINK
        _node(ax, _PLACES[node], node, fill if roles else _SHADES[1])
    ax.set(title=title, xlim=(-1.6, 1.6), ylim=(-1.4, 1.3), aspect="equal")
    ax.axis("off")


def _hypergraph(ax: Axes, triangles: list[str], numbers: dict[str, int]) -> None:
    arcs = dict(zip(sorted(numbers), np.linspace(0, 1, len(numbers)), strict=True))
    for triangle, x in zip(triangles, np.linspace(0.05, 0.95, len(triangles)), strict=True):
        for arc in arcs:
            if set(arc) <= set(triangle):
                ax.plot([x, arcs[arc]], [1, 0], color=style.GREY, lw=0.7)
        _node(ax, (x, 1), "".join(sorted(triangle)), "white", "square")
    for arc, x in arcs.items():
        _node(ax, (x, 0), arc, _SHADES[numbers[arc]])
    ax.set(title="(b) Triangles over arcs; k is 1 (grey) or 2 (black)", xlim=(-0.06, 1.06), ylim=(-0.25, 1.2))
    ax.axis("off")


def _role_numbers(ax: Axes, numbers: dict[str, dict[str, int]]) -> None:
    arcs = sorted(next(iter(numbers.values())))
    values = np.array([[by_arc[arc] for arc in arcs] for by_arc in numbers.values()])
    ax.imshow(values, cmap="Greys", vmin=0, vmax=3)
    for (row, column), value in np.ndenumerate(values):
        ax.text(column, row, str(value), ha="center", va="center")
    ax.set_xticks(range(len(arcs)), arcs)
    ax.set_yticks(range(len(numbers)), [orbit.replace("->", "→") for orbit in numbers])
    ax.set(title="(e) Role-aware quark numbers", xlabel="Arc")
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
