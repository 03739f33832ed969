"""Tiny, huge and extreme graphs."""

import sys
from fractions import Fraction
from math import comb
from pathlib import Path
from typing import Any

from benchmarks import ours
from benchmarks.bench import Bench
from benchmarks.table import Row, print_row
from benchmarks.timing import Side, Timing

_QUARKDEC = sys.executable, "-m", "quarkdec"
_BASE = "cit-HepPh.txt.gz"
# Of `acyclic` in the product of cit-HepPh with one triangle. Triangles that share no edge add up.
_PER_TRIANGLE = {"quarks": 3341, "leaves": 3040}


def _copies(bench: Bench, count: int) -> Path:
    return bench.prepared("copies", f"copies-{count}.txt", bench.network(_BASE), count)


def help_text(bench: Bench) -> None:
    """`quarkdec --help` beside `import numba`."""
    numba = bench.command(sys.executable, "-c", "import numba")
    bench.compare(Row("quarkdec --help", bench.command(*_QUARKDEC, "--help"), [numba]))


def start(bench: Bench) -> None:
    """The whole command on a tiny file, beside importing numba, pandas and igraph."""
    command = *_QUARKDEC, "decompose", bench.prepared("clique", "tiny.txt", 6), "--motif"
    for title, motif in (("triangles", "acyclic"), ("4-cliques", "4-clique"), ("patterns", "(a)->(b)->(c)")):
        side = bench.command(*command, motif, NUMBA_CACHE_DIR=str(bench.work / "kernels"))
        if bench.wants(work := f"Compiling for {title}"):
            print_row(Row(work, side), {side: Timing(runs=[side.run()])})  # only a first run compiles
    imports = bench.command(sys.executable, "-c", "import numba, pandas, igraph")
    bench.compare(Row("Kernels cached", bench.command(*command, "acyclic"), [imports]))


def reading(bench: Bench) -> None:
    """Reading 10 million arcs on two threads, beside pandas' `read_csv` and `factorize`, which have one."""
    numbered = _copies(bench, 24)
    for ids, file in {
        "Integers": numbered,
        "Names": bench.prepared("named", "named-24.txt", numbered),
    }.items():
        theirs = [bench.job("their_reader", file, threads=2)]
        command = ours.decompose(
            bench,
            file,
            "reciprocal",
            2,
            "--numbers-only",
            steps=("read",),
            read=lambda summary: {"rows": summary["edges"], "nodes": summary["nodes"]},
        )
        bench.compare(
            Row(f"{ids}, read_edges", bench.job("our_reader", file, threads=2), theirs),
            Row(f"{ids}, seconds.read, which also merges arcs", command, theirs),
        )


def shapes(bench: Bench) -> None:
    """Numbers and hierarchy of extreme shapes, on two threads. Results are checked against closed forms."""
    # After the motif: its instances, the one k that occurs, and the units that have it.
    cases: list[tuple[str, tuple[Any, ...], str, int, int, int]] = [
        ("Star of 1,000,000 leaves", ("biclique", 1, 10**6), "triangle", 0, 0, 0),
        ("Star of 1,000,000 leaves", ("biclique", 1, 10**6), "butterfly", 0, 0, 0),
        ("Star of 1,000,000 leaves", ("biclique", 1, 10**6), "edge", 10**6, 1, 10**6 + 1),
        ("Clique of 1,000", ("clique", 1000), "triangle", comb(1000, 3), 998, comb(1000, 2)),
        ("Clique of 200", ("clique", 200), "4-clique", comb(200, 4), 197, comb(200, 3)),
        ("Complete bipartite 2,000 by 2,000", ("biclique", 2000, 2000), "triangle", 0, 0, 0),
        (
            "Complete bipartite 120 by 120",
            ("biclique", 120, 120),
            "butterfly",
            comb(120, 2) ** 2,
            119**2,
            120**2,
        ),
    ]
    for title, (maker, *sizes), motif, count, k, units in cases:
        file = bench.prepared(maker, "-".join(map(str, [maker, *sizes])) + ".txt", *sizes)
        side = ours.decompose(bench, file, motif, 2, steps=ours.WITH_HIERARCHY)
        expected = {"instances": count, "largest k": k, "k histogram": {k: units} if units else {}}
        bench.compare(Row(f"{title}, {motif}: {count:,} instances", side, expected=expected))


def giant(bench: Bench) -> None:
    """`acyclic` with hierarchy on cit-HepPh times a tree of t triangles (2.5M arcs each), two threads."""
    base = bench.gapless(_BASE)
    # Each triangle of the tree holds every instance of the network in six ways.
    expected = ours.decompose(bench, base, "acyclic", 2, "--numbers-only").run().result
    expected |= {name: Fraction(count, 6) for name, count in _PER_TRIANGLE.items()}

    def side(t: int, *more: str) -> Side:
        file = bench.prepared("kronecker", f"kronecker-{t}.txt", base, t)
        return ours.decompose(
            bench, file, "acyclic", 2, *more, steps=ours.WITH_HIERARCHY, read=ours.per_copy(6 * t)
        )

    small, large = side(4), side(40)

    def within(t: int, gib: int, unlimited: Side) -> Row:
        limited = side(t, "--max-memory", f"{gib}G")
        return Row(
            f"t = {t} in {gib}G, beside no budget", limited, [unlimited], expected, 1024 * gib, cost=True
        )

    bench.compare(
        Row("Small (t = 4), alone", small, expected=expected),
        within(4, 6, small),
        Row("Large (t = 40), beside a tenth", large, [small], expected, cost=True),
        within(40, 8, large),
        within(40, 6, large),
    )
