"""The arguments and flags that only the command has. `quarkdec.options` declares the others."""

from dataclasses import dataclass
from inspect import Parameter
from pathlib import Path
from typing import Annotated

from typer import Argument

from quarkdec.errors import QuarkdecError
from quarkdec.options.option import Group, Option
from quarkdec.options.values import ATTRIBUTE, SWITCH, Value, text

Network = Annotated[str, Argument(metavar="FILE", show_default=False, help="This file holds the network.")]
Saved = Annotated[Path, Argument(metavar="DIR", show_default=False, help="This folder holds a saved result.")]
_FILES = Value(list[Path], "FILE")


@dataclass(frozen=True)
class Printing:
    as_json: Annotated[bool, Option(Group.OUTPUT, SWITCH, default=False, flag="--json")]
    """Print JSON, and nothing else, on standard output."""


@dataclass(frozen=True)
class DecomposeFlags(Printing):
    motif: Annotated[list[str], Option(Group.MOTIF, Value(list[str], "NAME"), default=Parameter.empty)]
    """Use this motif: a name that 'quarkdec motifs' lists, or a pattern in quotes. Repeat the flag to treat
    several motifs as one family."""
    out: Annotated[Path | None, Option(Group.OUTPUT, Value(Path, "DIR"))]
    """Save the result in this folder."""
    csv: Annotated[bool, Option(Group.OUTPUT, SWITCH, default=False)]
    """Add CSV copies of the tables to the folder of --out."""
    export: Annotated[list[Path] | None, Option(Group.OUTPUT, _FILES)]
    """Write member lists (.csv, .gmt), a LaTeX table (.tex), the graph (.graphml) or a picture (.pdf, .svg,
    .png). Repeat the flag for several files."""


@dataclass(frozen=True)
class CensusFlags(Printing):
    family: Annotated[str | None, Option(Group.MOTIF, text("NAME"))]
    """Count the directed, signed, labelled or ordered triangles. By default a window or the network's
    labels decide."""
    pictures: Annotated[list[Path] | None, Option(Group.OUTPUT, _FILES, flag="--export")]
    """Draw the significance profile in this .pdf, .svg or .png file. This needs --samples."""


@dataclass(frozen=True)
class Showing:
    """Which quarks to print, list and draw."""

    top: Annotated[int, Option(Group.OUTPUT, Value(int, "N"), default=5)]
    """Print or put in LaTeX this many of the best quarks. The default is 5."""
    by: Annotated[str | None, Option(Group.OUTPUT, ATTRIBUTE)]
    """Count each quark's nodes by this attribute, and colour them by it."""
    leaves: Annotated[bool, Option(Group.OUTPUT, SWITCH, default=False)]
    """List only the innermost quarks in files."""
    min_nodes: Annotated[int, Option(Group.OUTPUT, Value(int, "N"), default=1)]
    """Leave out quarks with fewer nodes than this."""
    quark: Annotated[int | None, Option(Group.OUTPUT, Value(int, "ID"))]
    """Write or draw only this quark. By default all are written, and the best is drawn."""
    around: Annotated[str | None, Option(Group.OUTPUT, text("NODE"))]
    """Draw this node's neighbourhood in its tightest quark."""
    layout: Annotated[str | None, Option(Group.OUTPUT, text("NAME"))]
    """Draw the quark as layers, as a network or as a matrix."""
    k_distribution: Annotated[bool, Option(Group.OUTPUT, SWITCH, default=False)]
    """Draw the distribution of k beside that of the random graphs, in place of a quark."""
    timeline: Annotated[bool, Option(Group.OUTPUT, SWITCH, default=False)]
    """Draw when the quark's events happen. This needs --time, with --window or a numbered pattern."""

    def __post_init__(self) -> None:
        for flag, value, least in (("--top", self.top, 0), ("--min-nodes", self.min_nodes, 1)):
            if value < least:
                raise QuarkdecError(f"{flag} is a whole number of {least} or more, not {value}.")
        if self.layout not in (None, "layers", "network", "matrix"):
            raise QuarkdecError(f"--layout is layers, network or matrix, not {self.layout!r}.")
        if self.timeline and (self.k_distribution or self.layout):
            other = "--layout" if self.layout else "--k-distribution"
            raise QuarkdecError(f"--timeline and {other} ask for different pictures. Leave one out.")
