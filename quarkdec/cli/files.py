"""Writes the files that the commands are asked for, each as its suffix says."""

import io
from pathlib import Path
from typing import Any, cast

from quarkdec.cli.flags import Showing
from quarkdec.errors import QuarkdecError
from quarkdec.io.files.atomic import check_file, write_file
from quarkdec.result import Decomposition, Quark
from quarkdec.result.display import best_quarks
from quarkdec.result.exports import KINDS, check_export

_PICTURES = (".pdf", ".svg", ".png")
_CREATOR = "Drawn by quarkdec"


def check_files(paths: list[Path], showing: Showing, hierarchy: bool, sampled: bool, timed: bool) -> None:
    """Refuses now what would be refused after a long run."""
    _check_timeline(paths, showing, timed)
    if showing.k_distribution:
        check_plots([path for path in paths if path.suffix.lower() in _PICTURES], sampled)
    for path in paths:
        kind = path.suffix.lower()
        if kind not in (*KINDS, *_PICTURES):
            raise QuarkdecError(
                f"{path} does not say what to write. End its name in {', '.join([*KINDS, *_PICTURES])}."
            )
        if not (hierarchy or kind == ".graphml" or (kind in _PICTURES and showing.k_distribution)):
            raise QuarkdecError(f"{path} needs the quarks. Leave out --numbers-only.")
        if kind in _PICTURES:
            check_file(path, _is_our_picture)
        else:
            check_export(path)


def check_any_file(path: Path, showing: Showing) -> None:
    """For the command `export`, which takes an unknown suffix for GraphML."""
    _check_timeline([path], showing, timed=True)
    if path.suffix.lower() in _PICTURES:
        check_file(path, _is_our_picture)
    elif path.suffix.lower() in KINDS or showing.quark is not None:
        check_export(path)
    else:
        check_file(path, KINDS[".graphml"][1])


def check_plots(paths: list[Path], sampled: bool) -> None:
    """For the pictures of a null model."""
    if not sampled:
        raise QuarkdecError("This picture needs the samples of a null model. Add --samples=999.")
    if not paths or any(path.suffix.lower() not in _PICTURES for path in paths):
        raise QuarkdecError(f"Give --export a file whose name ends in {', '.join(_PICTURES)}.")
    for path in paths:
        check_file(path, _is_our_picture)


def write_files(result: Decomposition, paths: list[Path], showing: Showing) -> None:
    """Pictures come last, since a result without quarks has none."""
    for path in sorted(paths, key=lambda path: path.suffix.lower() in _PICTURES):
        if path.suffix.lower() in _PICTURES and showing.k_distribution:
            write_picture(path, "k_distribution", result)
        elif path.suffix.lower() in _PICTURES and showing.timeline:
            _check_timeline(paths, showing, result._data.graph.events is not None)
            write_picture(path, "timeline", _chosen(result, showing), by=showing.by, around=showing.around)
        elif path.suffix.lower() in _PICTURES:
            options = {"by": showing.by, "around": showing.around, "layout": showing.layout}
            write_picture(path, "quark", _chosen(result, showing), **options)
        elif path.suffix.lower() in KINDS or showing.quark is not None:
            result.export(
                path,
                by=showing.by,
                leaves=showing.leaves,
                min_nodes=showing.min_nodes,
                top=showing.top,
                quark=showing.quark,
            )
        else:
            result.write_graphml(path)


def write_picture(path: Path, function: str, subject: Any, **options: Any) -> None:
    """What a function of `quarkdec.plot` draws."""
    import matplotlib

    matplotlib.use("agg")
    from matplotlib.figure import Figure

    from quarkdec import plot

    ax, kind, stream = getattr(plot, function)(subject, **options), path.suffix.lower()[1:], io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": 42, "svg.fonttype": "none"}):  # text that journals can edit
        cast(Figure, ax.figure).savefig(stream, format=kind, dpi=200, metadata={"Creator": _CREATOR})
    write_file(path, stream.getvalue(), _is_our_picture)


def _check_timeline(paths: list[Path], showing: Showing, timed: bool) -> None:
    if showing.timeline and not timed:
        raise QuarkdecError(
            "--timeline needs events. Decompose with --time, and with --window or a numbered pattern."
        )
    if showing.timeline and not any(path.suffix.lower() in _PICTURES for path in paths):
        raise QuarkdecError(f"--timeline draws a picture. Name a file that ends in {', '.join(_PICTURES)}.")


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
