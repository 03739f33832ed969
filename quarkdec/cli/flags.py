"""The arguments and flags that several commands share."""

import sys
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any

import pyarrow as pa
from typer import Argument, Context, Option

from quarkdec._problem import File
from quarkdec.io.options import FORMATS, ReadOptions


def _flag(metavar: str, help: str) -> Any:
    return Option(help=help, metavar=metavar)


Network = Annotated[str, Argument(metavar="FILE", help="The network, or - for standard input.")]
Saved = Annotated[Path, Argument(metavar="DIR", help="A folder that decompose --out wrote.")]
Json = Annotated[bool, Option("--json", help="Print JSON alone on standard output.")]

Nodes = Annotated[str | None, _flag("FILE", "A table whose first column names the nodes.")]
NodeLabel = Annotated[str | None, _flag("COLUMN", "The node attribute that holds the labels.")]
EdgeLabel = Annotated[str | None, _flag("COLUMN", "The edge attribute that holds labels or signs.")]
Repeats = Annotated[str | None, _flag("first|last", "The row that wins if one arc's labels disagree.")]
Time = Annotated[str | None, _flag("COLUMN", "Order such rows by this; the last wins.")]

Threads = Annotated[int | None, _flag("N", "By default, the cores that may be used.")]
MaxMemory = Annotated[str | None, _flag("SIZE", "Such as 6G. By default, what is available.")]

Format = Annotated[str | None, _flag("NAME", f"Detected, like all below. One of {', '.join(FORMATS)}.")]
Sep = Annotated[str | None, _flag("CHAR", "One character, or tab, comma, semicolon, bar, space.")]
Header = Annotated[bool | None, Option(help="Whether the first row names the columns.")]
Skip = Annotated[int | None, _flag("N", "Lines to pass over at the top.")]
Encoding = Annotated[str | None, _flag("NAME", "Such as utf-8, utf-16 or cp1252.")]
Source = Annotated[str | None, _flag("COLUMN", "Where arcs begin: a name, or a number from 1.")]
Target = Annotated[str | None, _flag("COLUMN", "Where they end.")]
Directed = Annotated[bool | None, Option("--directed/--undirected", help="Whether rows are arcs.")]
Member = Annotated[str | None, _flag("NAME", "A zip's file, a sheet, a Pajek network or a MATLAB variable.")]
NodesSep = Annotated[str | None, _flag("CHAR", "As --sep, for the node table.")]
NodesHeader = Annotated[bool | None, Option(help="As --header, for the node table.")]
NodesEncoding = Annotated[str | None, _flag("NAME", "As --encoding, for the node table.")]


def file_of(context: Context) -> File:
    """The command's FILE with its reading flags."""
    if (threads := context.params["threads"]) and 0 < threads < pa.cpu_count():
        pa.set_cpu_count(threads)  # the readers follow Arrow's setting
    return File(
        context.params["file"], {field.name: context.params[field.name] for field in fields(ReadOptions)}
    )


def run_options(context: Context) -> dict[str, Any]:
    """The flags that `decompose` and `census` both take as keywords."""
    names = "node_label", "edge_label", "repeats", "time", "threads", "max_memory"
    return {name: context.params[name] for name in names} | {"progress": sys.stderr.isatty()}
