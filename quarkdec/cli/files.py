"""Writes the files that the commands are asked for, each as its suffix says."""

import io
from pathlib import Path
from typing import cast

from quarkdec.cli.flags import Showing
from quarkdec.errors import QuarkdecError
from quarkdec.io.files.atomic import check_file, write_file
from quarkdec.result import Decomposition, Quark
from quarkdec.result.display import best_quarks
from quarkdec.result.exports import KINDS, check_export

_PICTURES = (".pdf", ".svg", ".png")
_CREATOR = "Drawn by quarkdec"


def check_files(paths: list[Path], showing: Showing, hierarchy: bool) -> None:
    """Refuses now what would be refused after a long run."""
    if showing.layout not in (None, "layers", "network", "matrix"):
        raise QuarkdecError(f"--layout is layers, network or matrix, not {showing.layout!r}.")
    for path in paths:
        kind = path.suffix.lower()
        if kind not in (*KINDS, *_PICTURES):
            raise QuarkdecError(
                f"{path} does not say what to write. End its name in {', '.join([*KINDS, *_PICTURES])}."
            )
        if kind != ".graphml" and not hierarchy:
            raise QuarkdecError(f"{path} needs the quarks. Leave out --numbers-only.")
        if kind in _PICTURES:
            check_file(path, _is_our_picture)
        else:
            check_export(path)


def write_files(result: Decomposition, paths: list[Path], showing: Showing) -> None:
    """Pictures come last, since a result without quarks has none."""
    for path in sorted(paths, key=lambda path: path.suffix.lower() in _PICTURES):
        if path.suffix.lower() in _PICTURES:
            write_file(path, _picture(result, showing, path.suffix.lower()[1:]), _is_our_picture)
        elif path.suffix.lower() in KINDS:
            result.export(
                path, by=showing.by, leaves=showing.leaves, min_nodes=showing.min_nodes, top=showing.top
            )
        else:
            result.write_graphml(path)


def _picture(result: Decomposition, showing: Showing, kind: str) -> bytes:
    import matplotlib

    matplotlib.use("agg")
    from matplotlib.figure import Figure

    from quarkdec import plot

    ax = plot.quark(_chosen(result, showing), by=showing.by, around=showing.around, layout=showing.layout)
    stream = io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": 42, "svg.fonttype": "none"}):  # text that journals can edit
        cast(Figure, ax.figure).savefig(stream, format=kind, dpi=200, metadata={"Creator": _CREATOR})
    return stream.getvalue()


def _chosen(result: Decomposition, showing: Showing) -> Quark:
    if showing.quark is not None:
        return result.quark(showing.quark)
    if showing.around is not None:
        ids = result.quarks_of(showing.around).sort_values("k", ascending=False, kind="stable").index
    else:
        ids = best_quarks(result._data, 1, showing.min_nodes).index if len(result.quarks) else []
    if not len(ids):
        why = result.summary.get("why_none")
        raise QuarkdecError(
            f"There is no {'' if why else 'such '}quark to draw{f', because {why}' if why else ''}."
        )
    return result.quark(ids[0])


def _is_our_picture(path: Path) -> bool:
    return _CREATOR.encode() in path.read_bytes()
