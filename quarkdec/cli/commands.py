"""The commands. Each parses its flags, calls the interface and prints.

Each imports what it needs only when it runs, so that the help does not wait for pandas.
"""

import json
import sys
from pathlib import Path
from typing import Annotated

from typer import Exit, Option, Typer

import quarkdec as qd
from quarkdec.cli import flags
from quarkdec.cli.groups import with_flag_groups
from quarkdec.errors import QuarkdecError

_GROUPS_SHOWN = 20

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
        "decompose brain.csv --motif ffl --where 'weight >= 5' --nodes cells.csv --by type --export best.pdf",
        "decompose edges.csv --motif ffl --samples 999 --seed 1",
        "decompose friends.csv --motif FFM --nodes people.csv --node-label gender",
        "decompose edges.csv --motif '(a)->(c)<-(b), (a)->(d)<-(b)' --roles",
    )
)
@with_flag_groups
def decompose(
    file: flags.Network,
    question: flags.Question,
    output: flags.Output,
    showing: flags.Showing,
    running: flags.Running,
    reading: flags.Reading,
) -> None:
    """Compute a network's quark numbers and hierarchy of quarks."""
    from quarkdec.api.progress import progress_display
    from quarkdec.cli.files import check_files, write_files
    from quarkdec.cli.tables import print_table
    from quarkdec.io.saved import check_destination
    from quarkdec.result.display import as_text, printable

    if output.out is not None:
        check_destination(output.out, output.csv)
    elif output.csv:
        raise QuarkdecError("--csv adds copies to a saved result. Give its folder with --out.")
    files = output.export or []
    check_files(files, showing, not question.numbers_only, bool(running.samples))
    with running.keywords() as keywords:
        result = qd.decompose(reading.file(file, running.threads), **question.keywords(), **keywords)
    if output.out is not None:
        with progress_display(sys.stderr.isatty()) as report:
            report("saving")
            result.save(output.out, output.csv)
    write_files(result, files, showing)
    if output.as_json:
        print(json.dumps(result.summary))
        return
    describe = None if showing.by is None else lambda quark: result.quark(quark).describe(showing.by)
    print(as_text(result._data, showing.top, showing.min_nodes, describe))
    if showing.by is not None and len(counts := result.composition(showing.by)):
        print("\nAll nodes in an instance, by their main role:")
        print_table(counts[:_GROUPS_SHOWN])
        if len(counts) > _GROUPS_SHOWN:
            print(f"and {len(counts) - _GROUPS_SHOWN:,} more")
    written = [f"Saved in {printable(output.out)}"] * (output.out is not None)
    if written := written + [f"Wrote {printable(path)}" for path in files]:
        print("", *written, sep="\n")


@app.command(
    epilog=_examples(
        "census edges.csv",
        "census edges.csv --samples 999 --export profile.pdf",
        "census friends.csv --nodes people.csv --node-label gender",
    )
)
@with_flag_groups
def census(
    file: flags.Network,
    *,
    family: Annotated[str | None, Option(help="directed, signed or labelled.", metavar="NAME")] = None,
    export: Annotated[
        list[Path] | None, Option(help="With --samples, draw the significance profile.", metavar="FILE")
    ] = None,
    as_json: flags.Json = False,
    running: flags.Running,
    reading: flags.Reading,
) -> None:
    """Show which triangles are worth a look.

    Counts every triangle of the network's family and finds its maximum k.
    """
    from quarkdec.cli.files import check_plots, write_picture
    from quarkdec.cli.tables import census_as_json, print_census
    from quarkdec.result.display import printable

    if family is None and reading.nodes is not None and running.edge_label is None and running.within is None:
        family = "labelled"
    if export:
        check_plots(export, bool(running.samples))
    with running.keywords() as keywords:
        table = qd.census(reading.file(file, running.threads), family, **keywords)
    del table.attrs["notes"]
    for path in export or []:
        write_picture(path, "profile", table)
    if as_json:
        print(json.dumps(census_as_json(table)))
        return
    print_census(table)
    for path in export or []:
        print(f"Wrote {printable(path)}")


@app.command()
def motifs() -> None:
    """List the named motifs."""
    from quarkdec.cli.tables import print_table

    print_table(qd.catalogue()[["family", "unit", "pattern"]])
    print("\nAny connected pattern of up to five nodes is a motif too: '(a:F)-[:cites]->(b)<->(c), (a)--(c)'")


@app.command(epilog=_examples("explore result --out quarks.html"))
def explore(
    folder: flags.Saved, out: Annotated[Path, Option(help="The page to write.", metavar="PAGE.html")]
) -> None:
    """Write a page on which to browse a saved result.

    It is one file, and needs no server and no connection.
    """
    from quarkdec.api.progress import progress_display
    from quarkdec.explorer import write_page
    from quarkdec.result.display import printable

    with progress_display(sys.stderr.isatty()) as report:
        report("writing the page")
        write_page(qd.load(folder), out)
    print(f"Wrote {printable(out)}. Open it in a browser.")


@app.command(
    epilog=_examples(
        "export result --out quarks.graphml",
        "export result --out members.csv --leaves",
        "export result --out quark.pdf --quark 3 --by type",
    )
)
@with_flag_groups
def export(
    folder: flags.Saved,
    out: Annotated[Path, Option(help="The file to write.", metavar="FILE")],
    showing: flags.Showing,
) -> None:
    """Write a saved result for another tool, or draw a quark.

    The suffix says what. .csv: every quark's members, with roles and attributes. .gmt: the same as gene sets.
    .tex: the best quarks in LaTeX. .pdf, .svg, .png: a picture. Any other: GraphML, for Gephi and Cytoscape.
    """
    from quarkdec.cli.files import write_files
    from quarkdec.result.display import printable

    write_files(qd.load(folder), [out], showing)
    print(f"Wrote {printable(out)}.")
