"""Draws the picture in the README from the quark numbers: `./run python docs/images/quark.py`."""

from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

import quarkdec as qd

ARCS = ["ab", "cb", "ac", "ce", "ae", "cd", "de", "ad", "af", "fd"]  # the paper's Figure 2
PLACES = {"a": (0, 1), "b": (-1.9, 0.75), "c": (-1, -0.2), "d": (1, -0.2), "e": (0, -1.1), "f": (1.9, 0.75)}
COLOURS = {1: "#8a8a8a", 2: "#0072b2"}


def draw(ax: plt.Axes, places: dict[str, tuple[float, float]], arcs: list[tuple[str, str, int]]) -> None:
    for source, target, k in arcs:
        arrow = {"arrowstyle": "-|>", "color": COLOURS[k], "lw": 1.2 * k, "shrinkA": 11, "shrinkB": 11}
        ax.annotate("", places[target], places[source], arrowprops=arrow | {"mutation_scale": 15})
    for name, place in places.items():
        ax.text(*place, name, ha="center", va="center", bbox={"boxstyle": "circle,pad=0.35", "fc": "white"})
    ax.set(ylim=(-1.35, 1.3), aspect="equal")
    ax.axis("off")


result = qd.decompose(pd.DataFrame(map(tuple, ARCS), columns=["source", "target"]), "acyclic")
figure, (left, right) = plt.subplots(1, 2, figsize=(7, 2.4), width_ratios=[1.7, 7], layout="constrained")
draw(
    left, {"x": (0, 0.7), "y": (-0.6, -0.4), "z": (0.6, -0.4)}, [("x", "y", 1), ("x", "z", 1), ("y", "z", 1)]
)
left.set(xlim=(-0.85, 0.85), title="The motif")
draw(right, PLACES, result.numbers.to_numpy().tolist())
right.set_xlim(-2.3, 4.7)
right.set_title("A network's quarks", x=0.33)
right.text(2.35, 0.45, "1-quark: all ten arcs", color="#555555")
right.text(2.35, -0.1, "2-quark: the six blue arcs", color=COLOURS[2], weight="bold")
figure.savefig(Path(__file__).with_suffix(".png"), dpi=110, bbox_inches="tight")
