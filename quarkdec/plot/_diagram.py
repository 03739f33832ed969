"""Nodes and arrows. Their sizes are in data units, so that a diagram fits a panel of any size."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.patches import Circle, Wedge

from quarkdec.plot._style import FILLS, INK, LITERAL, panel_size


class Arc(NamedTuple):
    tail: int
    head: int
    directed: bool
    colour: str = INK
    dashed: bool = False
    text: str = ""


class Diagram:
    """Draws around `points` (a row for each node), with `margin` left free across and up."""

    def __init__(self, ax: Axes, points: np.ndarray, radius: float, margin: tuple[float, float]) -> None:
        self.ax, self.points, self.radius = ax, points, radius
        low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
        # Typographic points in a data unit.
        self.scale = float((panel_size(ax) / (high - low)).min())
        ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
        ax.set_axis_off()

    def nodes(self, roles: np.ndarray) -> None:
        """Each node is a pie of its row of `roles`, which has a column for each fill."""
        slices = []
        for point, counts in zip(self.points, roles, strict=True):
            angles = 90 + 360 * np.append(0, counts.cumsum()) / max(counts.sum(), 1)
            slices += [
                Wedge(point, self.radius, angles[role], angles[role + 1], facecolor=FILLS[role], linewidth=0)
                for role in np.flatnonzero(counts)
            ]
        self.ax.add_collection(PatchCollection(slices, match_original=True, zorder=3, gid="roles"))
        rims = [Circle(point, self.radius) for point in self.points]
        width = min(1.2, 0.11 * self.radius * self.scale)
        self.ax.add_collection(
            PatchCollection(rims, facecolors="none", edgecolors=INK, linewidths=width, zorder=3, gid="nodes")
        )

    def arcs(self, arcs: Sequence[Arc], width: float, head: float, layer: float = 1) -> None:
        """Opposite arcs share one line, unless they differ in look."""
        present, pairs = set(arcs), {(arc.tail, arc.head) for arc in arcs}
        lines, drawn, heads, head_colours = [], [], [], []
        for arc in arcs:
            shared = arc._replace(tail=arc.head, head=arc.tail) in present
            if shared and arc.tail > arc.head:
                continue
            start, end = self.points[arc.tail], self.points[arc.head]
            along = (end - start) / np.hypot(*(end - start))
            aside = np.array([along[1], -along[0]])
            apart = not shared and (arc.head, arc.tail) in pairs
            shift = 0.45 * head * aside * apart
            ends = [start + along * self.radius * 1.1 + shift, end - along * self.radius * 1.1 + shift]
            for side, pointing in ((1, along), (0, -along))[: arc.directed * (1 + shared)]:
                tip, base = ends[side], ends[side] - head * pointing
                heads.append([tip, base + 0.36 * head * aside, base - 0.36 * head * aside])
                head_colours.append(arc.colour)
                ends[side] = tip - 0.9 * head * pointing
            lines.append(ends)
            drawn.append(arc)
            if arc.text:
                self._beside(arc, start + shift, end + shift, aside, apart)
        self.ax.add_collection(
            LineCollection(
                lines,
                colors=[arc.colour for arc in drawn],
                linestyles=[(0, (2.6, 1.4)) if arc.dashed else "solid" for arc in drawn] or "solid",
                linewidths=width,
                zorder=layer,
                gid="lines",
            )
        )
        self.ax.add_collection(
            PolyCollection(heads, facecolors=head_colours, linewidths=0, zorder=layer, gid="arrowheads")
        )

    def text(self, point: np.ndarray, text: str, size: float, **style: Any) -> None:
        style = {
            "ha": "center",
            "va": "center_baseline",
            "color": INK,
            "rotation_mode": "anchor",
            "zorder": 4,
            **style,
        }
        self.ax.text(point[0], point[1], text, fontsize=size, **LITERAL, **style)

    def _beside(self, arc: Arc, start: np.ndarray, end: np.ndarray, aside: np.ndarray, apart: bool) -> None:
        """Writes an arc's text on its outer side."""
        outward = aside @ ((start + end) / 2 - self.points.mean(axis=0))
        if not apart and outward < 0:
            aside = -aside
        # Diagonals cross in the middle, so their texts move towards the tail.
        share = 0.33 if abs(outward) < self.radius and len(self.points) > 3 else 0.5
        point = start + share * (end - start) + 0.75 * self.radius * aside
        size = 1.35 * self.radius * self.scale
        if len(arc.text) == 1:
            self.text(point, arc.text, size, color=arc.colour)
        else:
            angle = (np.degrees(np.arctan2(*(end - start)[::-1])) + 90) % 180 - 90
            self.text(point, arc.text, size * min(0.6, 5 / len(arc.text)), color=arc.colour, rotation=angle)
