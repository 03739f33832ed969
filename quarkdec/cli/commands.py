"""The commands. Each parses its flags, calls the interface and prints.

Each imports what it needs only when it runs, so that the help does not wait for pandas.
"""

import json
import sys
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Exit, Option, Typer

import quarkdec as qd
from quarkdec.cli.flags import CensusFlags, DecomposeFlags, Network, Saved, Showing
from quarkdec.cli.groups import with_flag_groups
from quarkdec.cli.reserving import reserve_little
from quarkdec.engine.runtime.ulimits import check_room
from quarkdec.errors import QuarkdecError, printable
from quarkdec.options.analysis import CensusOptions, DecomposeOptions
from quarkdec.options.option import Group
from quarkdec.options.reading import ReadingOptions

_GROUPS_SHOWN = 20
_TO_START = 96 << 20  # bytes for the readers' threads and the kernels, once the libraries are loaded

Result = TypeVar("Result")

app = Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode="rich"
)


def _examples(*commands: str) -> str:
    return "\n\n".join(["Examples:", *(f"quarkdec {command}" for command in commands)])


def _call(
    function: Callable[..., Result], path: str, reading: ReadingOptions, motif: Any, options: CensusOptions
) -> Result:
    """Calls `decompose` or `census` on a file. The flag for `client` holds a scheduler's address."""
    import pyarrow as pa

    from quarkdec.api.inputs import File

    check_room(_TO_START)
    if (threads := options["threads"]) and 0 < threads < pa.cpu_count():
        pa.set_cpu_count(threads)  # the readers follow Arrow's setting
    connection: Any = nullcontext()
    if options["client"] is not None:
        from quarkdec.cluster import client_at

        connection = client_at(options["client"])
    with connection as client:
        keywords = {**options, "client": client, "progress": sys.stderr.isatty()}
        return function(File(path, asdict(reading)), motif, **keywords)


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
        bool,
        Option("--version", callback=_print_version, is_eager=True, help="Print the version.", metavar=""),
    ] = False,
) -> None:
    """Find dense subgraphs by motif in directed, signed and labelled networks."""
    reserve_little()


@app.command(
    epilog=_examples(
        "decompose edges.csv --motif acyclic --out result --csv",
        "decompose edges.csv --motif ffl --samples 999 --seed 1",
        "decompose votes.csv --motif cycle++- --edge-label vote --time date",
        "decompose calls.csv --motif M24 --time sent --window 1d",
        "decompose flights.csv --motif triangle --weight passengers",
        "decompose brain.csv --motif ffl --where 'weight >= 5' --export q.pdf",
        "decompose friends.csv --motif FFM --nodes who.csv --node-label sex",
        "decompose edges.csv --motif '(a)->(c)<-(b), (a)->(d)<-(b)' --roles",
    )
)
@with_flag_groups
def decompose(
    file: Network, flags: DecomposeFlags, options: DecomposeOptions, showing: Showing, reading: ReadingOptions
) -> None:
    """Compute a network's quark numbers and hierarchy of quarks.

    FILE holds the network, and - stands for standard input.
    """
    from quarkdec.api.progress import progress_display
    from quarkdec.cli.files import check_files, write_files
    from quarkdec.cli.places import check_folder, check_places
    from quarkdec.cli.tables import print_table
    from quarkdec.motifs import resolve
    from quarkdec.result.display import as_text

    files, inputs = flags.export or [], [file, reading.nodes]
    if flags.out is not None:
        check_folder(flags.out, flags.csv, files, inputs)
    elif flags.csv:
        raise QuarkdecError("--csv adds copies to a saved result. Give its folder with --out.")
    check_places(files, inputs)
    timed = options["window"] is not None or resolve(flags.motif).ordered
    check_files(files, showing, options["hierarchy"], bool(options["samples"]), timed)
    result = _call(qd.decompose, file, reading, flags.motif, options)
    if flags.out is not None:
        with progress_display(sys.stderr.isatty()) as report:
            report("saving")
            result.save(flags.out, flags.csv)
    write_files(result, files, showing)
    if flags.as_json:
        print(json.dumps(result.summary))
        return
    describe = None if showing.by is None else lambda quark: result.quark(quark).describe(showing.by)
    print(as_text(result._data, showing.top, showing.min_nodes, describe))
    if showing.by is not None and len(counts := result.composition(showing.by)):
        print("\nAll nodes in an instance, by their main role:")
        print_table(counts[:_GROUPS_SHOWN])
        if len(counts) > _GROUPS_SHOWN:
            print(f"and {len(counts) - _GROUPS_SHOWN:,} more")
    written = [f"Saved in {printable(flags.out)}"] * (flags.out is not None)
    if written := written + [f"Wrote {printable(path)}" for path in files]:
        print("", *written, sep="\n")


@app.command(
    epilog=_examples(
        "census edges.csv",
        "census edges.csv --samples 999 --export profile.pdf",
        "census calls.csv --time sent --window 1h",
        "census friends.csv --nodes people.csv --node-label gender",
    )
)
@with_flag_groups
def census(file: Network, flags: CensusFlags, options: CensusOptions, reading: ReadingOptions) -> None:
    """Show which triangles are worth a look.

    It counts every kind of triangle in the network of FILE, and finds the largest k of each.
    """
    from quarkdec.cli.files import check_plots, write_picture
    from quarkdec.cli.places import check_places
    from quarkdec.cli.tables import census_as_json, print_census

    family, export = flags.family, flags.pictures or []
    others = options["edge_label"], options["within"], options["window"]
    if family is None and reading.nodes is not None and others == (None, None, None):
        family = "labelled"
    if export:
        check_places(export, [file, reading.nodes])
        check_plots(export, bool(options["samples"]))
    table = _call(qd.census, file, reading, family, options)
    del table.attrs["notes"]
    for path in export:
        write_picture(path, "profile", table)
    if flags.as_json:
        print(json.dumps(census_as_json(table)))
        return
    print_census(table)
    for path in export:
        print(f"Wrote {printable(path)}")


@app.command()
def motifs() -> None:
    """List the named motifs."""
    from quarkdec.cli.tables import print_table

    print_table(qd.catalogue()[["family", "unit", "pattern"]])
    print("\nAny connected pattern of up to five nodes is a motif too: '(a:F)-[:cites]->(b)<->(c), (a)--(c)'")


@app.command(epilog=_examples("explore result --out quarks.html"))
def explore(
    folder: Saved,
    out: Annotated[
        Path, Option(help="Write the page to this HTML file.", metavar="FILE", show_default=False)
    ],
) -> None:
    """Write a page on which to browse a saved result.

    DIR is the folder that decompose saved it in. The page is one file, and needs no server and no connection.
    """
    from quarkdec.api.progress import progress_display
    from quarkdec.cli.places import check_places
    from quarkdec.explorer.page import check_page, write_page

    check_places([out])
    check_page(out)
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
    folder: Saved,
    out: Annotated[
        Path,
        Option(
            help="Write this file.", metavar="FILE", rich_help_panel=Group.OUTPUT.value, show_default=False
        ),
    ],
    showing: Showing,
) -> None:
    """Write a saved result for another tool, or draw a quark.

    DIR is the folder that decompose saved it in. The suffix of --out decides what is written:

    .csv lists every quark's members, with their roles and attributes.

    .gmt lists the members as gene sets.

    .tex is a LaTeX table of the best quarks.

    .pdf, .svg and .png are pictures.

    Any other suffix gives GraphML, for Gephi and Cytoscape.
    """
    from quarkdec.cli.files import check_any_file, write_files
    from quarkdec.cli.places import check_places

    check_places([out])
    check_any_file(out, showing)
    write_files(qd.load(folder), [out], showing)
    print(f"Wrote {printable(out)}.")
