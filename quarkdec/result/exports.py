"""A result in the files that other tools take: GraphML, member lists, gene sets and a LaTeX table."""

import codecs
import io
import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
import pyarrow.csv

from quarkdec.errors import QuarkdecError, printable
from quarkdec.io.files.atomic import check_file, write_file
from quarkdec.io.formats.graphml_export import as_graphml, is_our_graphml
from quarkdec.io.saved import formula_safe
from quarkdec.result.annotation import chosen_quarks, full_members
from quarkdec.result.data import ResultData
from quarkdec.result.display import best_quarks, some_names, spelled_k
from quarkdec.result.networks import GRAPHML, annotated_network, for_graphml, quark_network
from quarkdec.result.quark import Quark

_LATEX = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    **{
        mark: f"\\text{name}{{}}"
        for mark, name in zip(
            '\\~^<>|"',
            ["backslash", "asciitilde", "asciicircum", "less", "greater", "bar", "quotedbl"],
            strict=True,
        )
    },
    "-": "{-}",  # two would be a dash
}
_TEX_START = "% Written by quarkdec. It needs \\usepackage{booktabs}.\n"


class Choice(NamedTuple):
    """Which quarks to write, and what to say of them."""

    by: str | None = None
    leaves: bool = False
    min_nodes: int = 1
    top: int = 10
    quark: int | None = None  # the only one


def _graphml(data: ResultData, choice: Choice) -> list[bytes]:
    if choice.quark is None:
        return [as_graphml(annotated_network(data))]
    quark = Quark(data, choice.quark)
    network = quark_network(data, quark._nodes, quark._units, quark._roles, GRAPHML)
    return [as_graphml(for_graphml(data, network, quark._nodes))]


def _members(data: ResultData, choice: Choice) -> Iterator[bytes]:
    members = full_members(data, choice.leaves, choice.min_nodes, choice.quark)
    return (_as_csv(part, first=not number) for number, part in enumerate(members.parts()))


def _as_csv(part: pa.Table, first: bool) -> bytes:
    stream = io.BytesIO()
    stream.write(codecs.BOM_UTF8 * first)
    pa.csv.write_csv(formula_safe(part), stream, pa.csv.WriteOptions(include_header=first))
    return stream.getvalue()


def _gene_sets(data: ResultData, choice: Choice) -> Iterator[bytes]:
    for quark in chosen_quarks(data, choice.leaves, choice.min_nodes, choice.quark).itertuples():
        names = data.graph.names[data.forest.nodes_of(quark.Index)]
        p = f", p = {quark.p:.3g}" if "p" in data.quarks else ""
        fields = [
            f"quark_{quark.Index}",
            f"quarkdec: k = {spelled_k(quark.k)} for {data.motif.name}{p}",
            *map(str, names),
        ]
        line = "\t".join(re.sub(r"[\t\r\n]", " ", field) for field in fields) + "\n"
        yield line.encode(errors="backslashreplace")


def _latex(data: ResultData, choice: Choice) -> list[bytes]:
    def text(words: str) -> str:
        return printable(words).translate(str.maketrans(_LATEX))

    tested = "p" in data.quarks
    titles = f"Quark & $k$ & Nodes & Instances & Density{' & $p$' * tested} & Made of & Members"
    lines = [
        r"\begin{tabular}{rrrrr" + "r" * tested + r"p{0.25\linewidth}p{0.25\linewidth}}",
        r"\toprule",
        titles + r" \\",
        r"\midrule",
    ]
    best = best_quarks(data, choice.top, choice.min_nodes)
    for quark in (best if choice.quark is None else data.quarks.loc[[choice.quark]]).itertuples():
        cells = [
            quark.Index,
            spelled_k(quark.k),
            f"{quark.nodes:,}",
            f"{quark.motifs:,}",
            f"{quark.density:.2f}",
        ]
        cells += [f"{quark.p:.3g}"] if tested else []
        cells += [text(Quark(data, quark.Index).describe(choice.by)), text(some_names(data, quark.Index))]
        lines.append(" & ".join(map(str, cells)) + r" \\")
    return [(_TEX_START + "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])).encode()]


def _starts(pattern: bytes) -> Callable[[Path], bool]:
    def is_ours(path: Path) -> bool:
        with path.open("rb") as stream:
            return re.match(pattern, stream.read(200)) is not None

    return is_ours


# How each kind of file is made, and how an earlier one is known.
KINDS: dict[str, tuple[Callable[[ResultData, Choice], Iterable[bytes]], Callable[[Path], bool]]] = {
    ".graphml": (_graphml, is_our_graphml),
    ".csv": (_members, _starts(codecs.BOM_UTF8 + b'"quark","k","leaf",("p",)?"node","role",')),
    ".gmt": (_gene_sets, _starts(rb"\Z|quark_[0-9]+\tquarkdec: ")),
    ".tex": (_latex, _starts(re.escape(_TEX_START.encode()))),
}


def check_export(path: str | os.PathLike[str]) -> str:
    """The kind of file, unless it is none of ours or another file is in the way."""
    if (kind := Path(path).suffix.lower()) not in KINDS:
        raise QuarkdecError(f"{path} does not say what to write. End its name in {', '.join(KINDS)}.")
    check_file(path, KINDS[kind][1])
    return kind


def export(data: ResultData, path: str | os.PathLike[str], choice: Choice, kind: str | None = None) -> None:
    make, is_ours = KINDS[kind or check_export(path)]
    write_file(path, make(data, choice), is_ours)
