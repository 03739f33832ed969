"""The arguments and flags that several commands share."""

import sys
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from quarkdec._problem import File
from quarkdec.io.options import FORMATS, ReadOptions


def _flag(panel: str, help: str, metavar: str | None = None, *names: str) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel=panel, show_default=False)


_LABELS, _READING, _RESOURCES = "Labels and signs", "Reading (each overrides a guess)", "Resources"

Network = Annotated[str, Argument(metavar="FILE", help="The network, or - for standard input.")]
Saved = Annotated[Path, Argument(metavar="DIR", help="A folder that decompose --out wrote.")]
Json = Annotated[bool, Option("--json", help="Print JSON alone on standard output.")]

Nodes = Annotated[str | None, _flag(_LABELS, "A table whose first column names the nodes.", "FILE")]
NodeLabel = Annotated[str | None, _flag(_LABELS, "The node attribute that holds the labels.", "COLUMN")]
EdgeLabel = Annotated[str | None, _flag(_LABELS, "The edge attribute that holds labels or signs.", "COLUMN")]
Repeats = Annotated[str | None, _flag(_LABELS, "The row that wins if one arc's rows disagree.", "first|last")]
Time = Annotated[str | None, _flag(_LABELS, "Order such rows by this; the last wins.", "COLUMN")]

Threads = Annotated[int | None, _flag(_RESOURCES, "By default, the cores that may be used.", "N")]
MaxMemory = Annotated[str | None, _flag(_RESOURCES, "Such as 6G. By default, what is available.", "SIZE")]

Format = Annotated[str | None, _flag(_READING, f"One of {', '.join(FORMATS)}.", "NAME")]
Sep = Annotated[str | None, _flag(_READING, "One character, or tab, comma, semicolon, bar, space.", "CHAR")]
Header = Annotated[bool | None, _flag(_READING, "Whether the first row names the columns.")]
Skip = Annotated[int | None, _flag(_READING, "Lines to pass over at the top.", "N")]
Encoding = Annotated[str | None, _flag(_READING, "Such as utf-8, utf-16 or cp1252.", "NAME")]
Source = Annotated[str | None, _flag(_READING, "The column where arcs begin: a name, or 1, 2, ...", "COLUMN")]
Target = Annotated[str | None, _flag(_READING, "The column where they end.", "COLUMN")]
Directed = Annotated[bool | None, _flag(_READING, "Whether rows are arcs.", None, "--directed/--undirected")]
Member = Annotated[
    str | None, _flag(_READING, "The file of a zip, sheet, Pajek network or variable.", "NAME")
]
NodesSep = Annotated[str | None, _flag(_READING, "As --sep, for the node table.", "CHAR")]
NodesHeader = Annotated[bool | None, _flag(_READING, "As --header, for the node table.")]
NodesEncoding = Annotated[str | None, _flag(_READING, "As --encoding, for the node table.", "NAME")]


def file_of(context: Context) -> File:
    """The command's FILE with its reading flags."""
    return File(
        context.params["file"], {field.name: context.params[field.name] for field in fields(ReadOptions)}
    )


def run_options(context: Context) -> dict[str, Any]:
    """The flags that `decompose` and `census` both take as keywords."""
    names = "node_label", "edge_label", "repeats", "time", "threads", "max_memory"
    return {name: context.params[name] for name in names} | {"progress": sys.stderr.isatty()}
