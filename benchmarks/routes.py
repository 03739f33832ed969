"""Each special route of the engine beside the general one."""

import json
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench
from benchmarks.table import Row

_NEVER = 2**62


def special(bench: Bench) -> None:
    """Numbers and hierarchy on two threads, beside the same run with the route switched off."""

    def compare(work: str, file: Path, motif: str, off: dict[str, Any], **options: Any) -> None:
        on, general = (
            bench.job("by_route", file, motif, json.dumps(options), json.dumps(routes), threads=2)
            for routes in ({}, off)
        )
        bench.compare(Row(f"{work}: {motif or 'census'}, {file.stem}", on, [general]))

    citations, web = bench.gapless("cit-HepPh.txt.gz"), bench.gapless("web-NotreDame.txt.gz")
    friends, matcher = bench.network("MIT8.mat"), {"special_listing": False}
    compare("Triangle loop", citations, "acyclic", matcher)
    events = bench.prepared("events", "sx-mathoverflow.txt", bench.network("sx-mathoverflow.txt.gz"))
    compare("Triangle loop in a window", events, "triangle", matcher, time="column3", window="1d")
    compare("Clique loop", friends, "4-clique", matcher)
    compare("Butterfly loop", bench.gapless("email-EuAll.txt.gz"), "butterfly", matcher, unit="node")
    compare("Blocks", citations, "bi-fan", {"blocks": False})
    compare("Blocks, not induced", citations, "bi-fan", {"blocks": False}, induced=False)
    compare("Small blocks on several threads", citations, "bi-fan", {"small_blocks": 0})
    for file in (web, bench.gapless("cnr-2000.txt.gz")):
        compare("Found again by choice", file, "triangle", {"find_again_from": _NEVER}, hierarchy=False)
    compare("Scores from the graph", web, "reciprocal", {"clique_scores": False})
    compare("Bounds on k", web, "", {"census_bounds": False})
    large = bench.prepared("kronecker", "kronecker-16.txt", citations, 16)
    compare("Order for locality", large, "acyclic", {"locality_from": _NEVER})
