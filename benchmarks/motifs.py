"""Motifs of four nodes, families and conditions."""

import json

from benchmarks import peers
from benchmarks.bench import THREADS, Bench

PATTERNS = {
    "bi-fan": [(0, 2), (0, 3), (1, 2), (1, 3)],
    "bi-parallel": [(0, 1), (0, 2), (1, 3), (2, 3)],
    "diamond": [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3)],
    "4-cycle": [(0, 1), (1, 2), (2, 3), (3, 0)],
}


def cliques(bench: Bench) -> None:
    """4-cliques beside the paper's C++."""
    present = bench.has("labeled-quark")
    for name in ("MIT8", "UPenn7"):
        file = bench.prepared("facebook", name, bench.network(f"{name}.mat"))
        for motif in ("4-clique", "FFMM"):
            theirs = peers.paper_clique(bench, file, motif) if present else None
            for threads, text in THREADS.items():
                ours = bench.numbers(file, motif, threads, "--nodes", file.with_suffix(".csv"))
                bench.row(f"{name}, {motif}, {text}", ours, theirs)
                bench.whole_row(f"{name}, {motif}, {text}", ours, theirs)


def patterns(bench: Bench) -> None:
    """A whole non-induced decomposition beside igraph's listing (the faster of LAD and VF2), one thread."""
    file = bench.network("Florida.paj")
    for name, arcs in PATTERNS.items():
        theirs = min(bench.job("their_pattern", file, json.dumps(arcs), method) for method in ("lad", "vf2"))
        bench.row(f"foodweb, {name}", bench.job("our_pattern", file, json.dumps(arcs)), theirs)


def questions(bench: Bench) -> None:
    """A question beside the named motif that it equals: a whole decomposition of a table, on two threads."""
    strong = "-[WHERE weight >= 1]->"
    asked = [
        ("acyclic", "family of 8", {"motif": "coherent-ffl; incoherent-ffl"}),
        ("acyclic", "in the pattern", {"motif": f"(a){strong}(b){strong}(c), (a){strong}(c)"}),
        ("acyclic", "where", {"motif": "acyclic", "where": "weight >= 1"}),
        ("acyclic", "having", {"motif": "acyclic", "having": "count(*) >= 1"}),
        ("bi-parallel", "in the pattern", {"motif": f"(a){strong}(b)->(d), (a){strong}(c)->(d)"}),
    ]
    for name in ("cit-HepPh.txt.gz", "soc-Slashdot0811.txt.gz", "web-NotreDame.txt.gz"):
        file = bench.gapless(name)
        for motif, way, options in asked[: None if name.startswith("cit") else -1]:
            named, ours = (
                bench.job("question", file, json.dumps(each), threads=2)
                for each in ({"motif": motif}, options)
            )
            bench.row(f"{file.stem}, {motif}, {way}", ours, named)
