"""The commands' arguments and flags, in groups."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from quarkdec.io.options import FORMATS

if TYPE_CHECKING:
    from quarkdec.api.inputs import File


def _flag(metavar: str, help: str, **more: Any) -> Any:
    return Option(help=help, metavar=metavar, **more)


Network = Annotated[str, Argument(metavar="FILE", help="The network, or - for standard input.")]
Saved = Annotated[Path, Argument(metavar="DIR", help="A folder that decompose --out wrote.")]
Json = Annotated[bool, Option("--json", help="Print JSON alone on standard output.")]


@dataclass(frozen=True)
class Question:
    """What to compute."""

    motif: Annotated[
        list[str],
        _flag("NAME", "A name from `quarkdec motifs`, or a pattern in quotes. Repeat it for a family."),
    ]
    unit: Annotated[str | None, _flag("node|edge|triangle", "What gets a quark number.")] = None
    roles: Annotated[bool, Option("--roles", help="A number for each role that a unit can have.")] = False
    non_induced: Annotated[bool, Option("--non-induced", help="Let an instance have further arcs.")] = False
    numbers_only: Annotated[bool, Option("--numbers-only", help="Skip the hierarchy of quarks.")] = False

    def keywords(self) -> dict[str, Any]:
        plain = {"motif": self.motif, "unit": self.unit, "roles": self.roles}
        return plain | {"induced": not self.non_induced, "hierarchy": not self.numbers_only}


@dataclass(frozen=True)
class Output:
    """What to do with a decomposition."""

    out: Annotated[Path | None, _flag("DIR", "Save the result in this folder.")] = None
    csv: Annotated[bool, Option("--csv", help="With --out, add copies for spreadsheets.")] = False
    export: Annotated[
        list[Path] | None, _flag("FILE", "Write what `quarkdec export` does. May be repeated.")
    ] = None
    as_json: Json = False


@dataclass(frozen=True)
class Showing:
    """Which quarks to print, list and draw."""

    top: Annotated[int, _flag("N", "How many of the best quarks to print, or to put in LaTeX.", min=0)] = 5
    by: Annotated[str | None, _flag("COLUMN", "Sum up and colour nodes by this attribute.")] = None
    leaves: Annotated[bool, Option("--leaves", help="List only the innermost quarks.")] = False
    min_nodes: Annotated[int, _flag("N", "List only quarks of this size or more.", min=1)] = 1
    quark: Annotated[
        int | None, _flag("ID", "The only quark to write. By default all, and the best is drawn.")
    ] = None
    around: Annotated[str | None, _flag("NODE", "Draw this node's neighbourhood.")] = None
    layout: Annotated[str | None, _flag("layers|network|matrix", "How to draw it.")] = None
    k_distribution: Annotated[
        bool, Option("--k-distribution", help="Draw no quark, but k beside the null model's.")
    ] = False


@dataclass(frozen=True)
class Running:
    """The flags that `decompose` and `census` both take as keywords of the same names, but for `client`."""

    node_label: Annotated[str | None, _flag("COLUMN", "The node attribute that holds the labels.")] = None
    edge_label: Annotated[str | None, _flag("COLUMN", "The edge attribute that holds labels or signs.")] = (
        None
    )
    where: Annotated[
        list[str] | None, _flag("CONDITION", "Keep these rows: 'weight >= 5 AND year = 2013'.")
    ] = None
    node_where: Annotated[list[str] | None, _flag("CONDITION", "Keep these nodes: \"side = 'left'\".")] = None
    having: Annotated[list[str] | None, _flag("CONDITION", "Keep arcs by their rows: 'count(*) >= 2'.")] = (
        None
    )
    repeats: Annotated[
        str | None, _flag("first|last|majority", "What wins if one arc's labels disagree.")
    ] = None
    time: Annotated[str | None, _flag("COLUMN", "Order such rows by this; the last wins.")] = None
    samples: Annotated[int | None, _flag("N", "Compare with so many random graphs, such as 999.")] = None
    null: Annotated[str, _flag("MODEL", "Keep the degrees, or shuffle edge-labels or node-labels.")] = (
        "degrees"
    )
    within: Annotated[str | None, _flag("COLUMN", "They also keep these groups of nodes apart.")] = None
    seed: Annotated[int | None, _flag("N", "Fixes the samples. By default a new one is drawn.")] = None
    swaps: Annotated[int | None, _flag("N", "To try for each edge. By default it follows the graph.")] = None
    threads: Annotated[int | None, _flag("N", "By default, the cores that may be used.")] = None
    max_memory: Annotated[str | None, _flag("SIZE", "Such as 6G. By default, what is available.")] = None
    scheduler: Annotated[str | None, _flag("ADDRESS", "Run on this Dask cluster: tcp://host:8786.")] = None

    @contextmanager
    def keywords(self) -> Iterator[dict[str, Any]]:
        given: dict[str, Any] = asdict(self) | {"progress": sys.stderr.isatty()}
        for name in ("where", "node_where", "having"):
            parts = given[name] or [None]
            given[name] = parts[0] if len(parts) == 1 else " AND ".join(f"({part})" for part in parts)
        if (address := given.pop("scheduler")) is None:
            yield given
            return
        from quarkdec.cluster import client_at

        with client_at(address) as client:
            yield given | {"client": client}


@dataclass(frozen=True)
class Reading:
    """A flag for each field of `ReadOptions`."""

    format: Annotated[
        str | None, _flag("NAME", f"Detected, like the layout below. One of {', '.join(FORMATS)}.")
    ] = None
    sep: Annotated[str | None, _flag("CHAR", "One character, or tab, comma, semicolon, bar, space.")] = None
    header: Annotated[bool | None, Option(help="Whether the first row names the columns.")] = None
    skip: Annotated[int | None, _flag("N", "Lines to pass over at the top.")] = None
    encoding: Annotated[str | None, _flag("NAME", "Such as utf-8, utf-16 or cp1252.")] = None
    source: Annotated[str | None, _flag("COLUMN", "Where arcs begin: a name, or a number from 1.")] = None
    target: Annotated[str | None, _flag("COLUMN", "Where they end.")] = None
    directed: Annotated[bool | None, Option("--directed/--undirected", help="Whether rows are arcs.")] = None
    member: Annotated[
        str | None, _flag("NAME", "A zip's file, a sheet, a Pajek network or a MATLAB variable.")
    ] = None
    range: Annotated[str | None, _flag("B2:H8", "Only this block of a sheet or table, names included.")] = (
        None
    )
    nodes: Annotated[str | None, _flag("FILE", "A table with a row for each node.")] = None
    nodes_key: Annotated[str | None, _flag("COLUMN", "Its column that holds the network's names.")] = None
    nodes_sep: Annotated[str | None, _flag("CHAR", "As --sep, for the node table.")] = None
    nodes_header: Annotated[bool | None, Option(help="As --header, for the node table.")] = None
    nodes_encoding: Annotated[str | None, _flag("NAME", "As --encoding, for the node table.")] = None

    def file(self, path: str, threads: int | None) -> "File":
        import pyarrow as pa

        from quarkdec.api.inputs import File

        if threads and 0 < threads < pa.cpu_count():
            pa.set_cpu_count(threads)  # the readers follow Arrow's setting
        return File(path, asdict(self))
