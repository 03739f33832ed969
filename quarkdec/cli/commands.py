"""The commands. Each parses its flags, calls the interface and prints."""

import json
import sys
from pathlib import Path
from typing import Annotated

import pandas as pd
from typer import Exit, Option, Typer

import quarkdec as qd
from quarkdec.api.progress import progress_display
from quarkdec.cli import flags
from quarkdec.cli.groups import with_flag_groups
from quarkdec.errors import QuarkdecError
from quarkdec.io.saved import FORMAT, check_destination
from quarkdec.result.display import as_lines, as_text, how_read, printable

app = Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


def _examples(*commands: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  quarkdec {command}" for command in commands)  # \b: do not wrap


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"quarkdec {qd.__version__}")
        raise Exit


@app.callback(
    epilog=_examples(
        "census edges.csv",
        "decompose edges.csv --motif acyclic --out result",
        "explore result --out quarks.html",
    )
)
def _program(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Find dense subgraphs by motif in directed, signed and labelled networks."""


@app.command(
    epilog=_examples(
        "decompose edges.csv --motif acyclic --out result --csv",
        "decompose ratings.csv --motif cycle++- --edge-label rating --time date",
        "decompose friends.csv --motif FFM --nodes people.csv --node-label gender",
        "decompose edges.csv --motif '(a)->(c)<-(b), (a)->(d)<-(b)' --roles",
    )
)
@with_flag_groups
def decompose(
    file: flags.Network,
    question: flags.Question,
    output: flags.Output,
    running: flags.Running,
    reading: flags.Reading,
) -> None:
    """Compute a network's quark numbers and hierarchy of quarks."""
    if output.out is not None:
        check_destination(output.out, output.csv)
    elif output.csv:
        raise QuarkdecError("--csv adds copies to a saved result. Give its folder with --out.")
    result = qd.decompose(reading.file(file, running.threads), **question.keywords(), **running.keywords())
    if output.out is not None:
        with progress_display(sys.stderr.isatty()) as report:
            report("saving")
            result.save(output.out, output.csv)
    if output.as_json:
        print(json.dumps(result.summary))
        return
    print(as_text(result._data, output.top))
    if output.out is not None:
        print(f"\nSaved in {printable(output.out)}")


@app.command(
    epilog=_examples("census edges.csv", "census friends.csv --nodes people.csv --node-label gender")
)
@with_flag_groups
def census(
    file: flags.Network,
    *,
    family: Annotated[str | None, Option(help="directed, signed or labelled.", metavar="NAME")] = None,
    as_json: flags.Json = False,
    running: flags.Running,
    reading: flags.Reading,
) -> None:
    """Show which triangles are worth a look.

    Counts every triangle of the network's family and finds its maximum k.
    """
    if family is None and reading.nodes is not None and running.edge_label is None:
        family = "labelled"
    table = qd.census(reading.file(file, running.threads), family, **running.keywords())
    del table.attrs["notes"]
    if as_json:
        print(json.dumps({"format": FORMAT, **table.attrs, "motifs": table.reset_index().to_dict("records")}))
        return
    print(*as_lines([*how_read(table.attrs), ("Family", table.attrs["family"])]), "", sep="\n")
    _print_table(table.set_axis(["instances", "maximum k"], axis="columns"))


@app.command()
def motifs() -> None:
    """List the named motifs."""
    _print_table(qd.catalogue()[["family", "unit", "pattern"]])
    print("\nAny connected pattern of up to five nodes is a motif too: '(a:F)-[:cites]->(b)<->(c), (a)--(c)'")


@app.command(epilog=_examples("explore result --out quarks.html"))
def explore(
    folder: flags.Saved, out: Annotated[Path, Option(help="The page to write.", metavar="PAGE.html")]
) -> None:
    """Write a page on which to browse a saved result.

    It is one file, and needs no server and no connection.
    """
    from quarkdec.explorer import write_page

    with progress_display(sys.stderr.isatty()) as report:
        report("writing the page")
        write_page(qd.load(folder), out)
    print(f"Wrote {printable(out)}. Open it in a browser.")


@app.command(epilog=_examples("export result --out quarks.graphml"))
def export(
    folder: flags.Saved, out: Annotated[Path, Option(help="The file to write.", metavar="FILE.graphml")]
) -> None:
    """Write a saved result as GraphML, for Gephi and Cytoscape.

    Nodes and edges carry their quark numbers in the attribute k.
    """
    qd.load(folder).write_graphml(out)
    print(f"Wrote {printable(out)}.")


def _print_table(table: pd.DataFrame) -> None:
    columns = []
    for title, values in table.reset_index().items():
        numeric = pd.api.types.is_integer_dtype(values)
        cells = [str(title), *(f"{value:,}" if numeric else printable(value) for value in values)]
        width = max(map(len, cells))
        columns.append([cell.rjust(width) if numeric else cell.ljust(width) for cell in cells])
    for row in zip(*columns, strict=True):
        print("  ".join(row).rstrip())
