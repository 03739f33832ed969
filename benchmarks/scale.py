"""Tiny, huge and extreme graphs."""

import sys
from math import comb
from pathlib import Path
from typing import Any

from benchmarks import peers
from benchmarks.bench import Bench, Run


def _copies(bench: Bench, count: int) -> Path:
    return bench.prepared("copies", f"copies-{count}", bench.network("cit-HepPh.txt.gz"), count)


def start(bench: Bench) -> None:
    """The whole command on a tiny file, beside importing numba, pandas and igraph."""
    command = sys.executable, "-m", "quarkdec", "decompose", bench.prepared("clique", "tiny", 6), "--motif"
    cache = str(bench.scratch / "kernels")
    for title, motif in (("triangles", "acyclic"), ("4-cliques", "4-clique"), ("patterns", "(a)->(b)->(c)")):
        bench.row(f"Compiling for {title}", bench.execute(*command, motif, NUMBA_CACHE_DIR=cache))
    ours = bench.best(lambda: bench.execute(*command, "acyclic", NUMBA_CACHE_DIR=cache))
    imports = bench.best(lambda: bench.execute(sys.executable, "-c", "import numba, pandas, igraph"))
    bench.row("Kernels cached", ours._replace(result=None), imports._replace(result=None))


def reading(bench: Bench) -> None:
    """Reading 10 million integer arcs beside pandas' C reader, both on two threads."""
    file = _copies(bench, 24)
    theirs = bench.job("their_reader", file, threads=2)
    bench.row("read_edges", bench.job("our_reader", file, threads=2), theirs)
    ours = bench.decompose(file, "reciprocal", 2, "--numbers-only", step="read")
    bench.row("seconds.read, which also merges arcs", ours._replace(result=ours.result["edges"]), theirs)


def shapes(bench: Bench) -> None:
    """Numbers and hierarchy of extreme shapes, on two threads. Results are checked against closed forms."""
    cases: list[tuple[str, tuple[Any, ...], str, int, int]] = [
        ("Star of 1,000,000 leaves", ("biclique", 1, 10**6), "triangle", 0, 0),
        ("Star of 1,000,000 leaves", ("biclique", 1, 10**6), "butterfly", 0, 0),
        ("Star of 1,000,000 leaves", ("biclique", 1, 10**6), "edge", 10**6, 1),
        ("Clique of 1,000", ("clique", 1000), "triangle", comb(1000, 3), 998),
        ("Clique of 200", ("clique", 200), "4-clique", comb(200, 4), 197),
        ("Complete bipartite 2,000 by 2,000", ("biclique", 2000, 2000), "triangle", 0, 0),
        ("Complete bipartite 120 by 120", ("biclique", 120, 120), "butterfly", comb(120, 2) ** 2, 119**2),
    ]
    for title, (maker, *sizes), motif, count, k in cases:
        run = bench.decompose(bench.prepared(maker, "-".join(map(str, [maker, *sizes])), *sizes), motif, 2)
        right = (run.result["motif_count"], run.result["max_k"]) == (count, k)
        bench.disagreements += not right
        whole = run._replace(seconds=run.seconds + run.result["seconds"]["hierarchy"])
        bench.row(f"{title}, {motif}: {count:,} instances{'' if right else ', WRONG'}", whole)


def ten_million(bench: Bench) -> None:
    """`acyclic` on 24 shuffled copies of cit-HepPh (10 million arcs), two threads, beside the paper's C++."""
    file = _copies(bench, 24)
    theirs = peers.paper_triangle(bench, file, "acyclic") if bench.has("quark") else None
    ours = bench.numbers(file, "acyclic", 2)
    bench.row("24 copies", ours, theirs)
    bench.whole_row("24 copies", ours, theirs)


def hundred_million(bench: Bench) -> None:
    """`acyclic` on 240 copies (101 million arcs) beside ten times 24 copies."""

    def decompose(count: int, *more: str) -> Run:
        run = bench.decompose(_copies(bench, count), "acyclic", 2, *more)
        totals = [run.result["motif_count"], run.result["quarks"], *run.result["k_histogram"].values()]
        scale = 240 // count
        return Run(run.seconds * scale, run.peak, [value * scale for value in totals], run.whole * scale)

    tenfold = decompose(24)
    for title, more in (("240 copies", []), ("240 copies, --max-memory 6G", ["--max-memory", "6G"])):
        ours = decompose(240, *more)
        bench.row(title, ours, tenfold)
        bench.whole_row(title, ours, tenfold)
