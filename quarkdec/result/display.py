"""A result in words, for the terminal and for notebooks."""

from html import escape
from typing import Any

import pandas as pd

from quarkdec.result.data import ResultData

Facts = list[tuple[str, str]]
_NAMES_SHOWN = 12


def as_text(data: ResultData, best: int) -> str:
    lines = as_lines(_facts(data))
    if len(quarks := _best(data, best)):
        lines += ["", "Best quarks (the innermost, by k and then by average motif degree):"]
    for quark, row in zip(quarks.index, quarks.itertuples(), strict=True):
        conductance = "undefined" if pd.isna(row.conductance) else f"{row.conductance:.3f}"
        lines += [
            f"  quark {quark}: k = {row.k}, {row.nodes:,} nodes, "
            f"average motif degree {row.avg_motif_degree:,.2f}, density {row.density:.2f}, "
            f"conductance {conductance}",
            f"    {_some_names(data, quark)}",
        ]
    return "\n".join(lines)


def as_html(data: ResultData) -> str:
    facts = "".join(
        f"<tr><th>{title}</th><td style='text-align:left'>{escape(text)}</td></tr>"
        for title, text in _facts(data)
    )
    quarks = _best(data, 5)
    if quarks.empty:
        return f"<table>{facts}</table>"
    shown = quarks[["k", "nodes", "avg_motif_degree", "conductance", "density"]].round(3)
    with pd.option_context("display.max_colwidth", None, "display.html.use_mathjax", False):
        table = shown.assign(members=[_some_names(data, quark) for quark in quarks.index]).to_html()
    return f"<table>{facts}</table><p>Best quarks:</p>{table}"


def describe_quark(data: ResultData, quark: int) -> str:
    size = data.quarks["nodes"].iloc[quark]
    return f"Quark {quark}: k = {data.forest.k[quark]}, {size:,} nodes: {_some_names(data, quark)}"


def printable(name: Any) -> str:
    """Text that cannot steer a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(name))


def as_lines(facts: Facts) -> list[str]:
    return [f"{title:<10} {text}" for title, text in facts]


def how_read(summary: dict[str, Any]) -> Facts:
    """One line on how the input was understood, and one for each doubt."""
    read = (
        [("Read", f"{summary['read']}; {_dropped(summary) or 'no edge'} dropped")]
        if summary.get("read")
        else []
    )
    checks = [("Check", warning) for warning in summary.get("warnings", [])]
    return [(title, printable(text)) for title, text in read + checks]


def _dropped(sizes: dict[str, Any]) -> str:
    counts = {"self-loop": sizes["dropped"]["self_loops"], "repeated edge": sizes["dropped"]["duplicates"]}
    return " and ".join(_counted(count, thing) for thing, count in counts.items() if count)


def _facts(data: ResultData) -> Facts:
    summary, without = data.summary, _dropped(data.summary)
    edges = _counted(summary["edges"], "arc" if data.graph.directed else "edge")
    manner = ", with roles" * summary["roles"] + ", not induced" * (not summary["induced"])
    facts = {
        "Graph": f"{_counted(summary['nodes'], 'node')}, {edges}"
        + (f" ({without} dropped)" if without else ""),
        "Motif": f"{printable(summary['motif'])}, by {summary['unit']}{manner}",
        "Instances": f"{summary['motif_count']:,}",
        "Maximum k": f"{summary['max_k']:,}",
    }
    if summary["quarks"] is not None:
        facts["Quarks"] = f"{summary['quarks']:,} ({summary['leaves']:,} innermost)"
    return [*how_read(summary), *facts.items()]


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def _best(data: ResultData, count: int) -> pd.DataFrame:
    if data.hierarchy is None or not count:
        return pd.DataFrame()
    return data.quarks[data.quarks["leaf"]].nlargest(count, ["k", "avg_motif_degree"])


def _some_names(data: ResultData, quark: int) -> str:
    nodes = data.forest.nodes_of(quark)
    names = ", ".join(printable(name) for name in data.graph.names[nodes[:_NAMES_SHOWN]])
    return names + (f" and {len(nodes) - _NAMES_SHOWN:,} more" if len(nodes) > _NAMES_SHOWN else "")
