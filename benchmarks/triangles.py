"""Triangle motifs on real networks."""

import sys
from collections.abc import Iterable
from pathlib import Path

from benchmarks import ours, peers
from benchmarks.bench import THREADS, Bench
from benchmarks.table import Row, print_means
from benchmarks.timing import Result, Side, total

SEVEN = ("cycle", "acyclic", "out+", "in+", "cycle+", "cycle++", "reciprocal")
NETWORKS = ("email-EuAll.txt.gz", "cit-HepPh.txt.gz", "soc-Slashdot0811.txt.gz", "web-NotreDame.txt.gz")
HUBS = "cnr-2000.txt.gz"


def _with_means(bench: Bench, titles: Iterable[str], groups: Iterable[list[Row]]) -> None:
    """Each group is a network's rows, one for each title."""
    ratios = [bench.compare(*rows) for rows in groups]
    for title, column in zip(titles, zip(*ratios, strict=True), strict=True):
        print_means(title, column)


def _seven(bench: Bench, file: Path, threads: int) -> Side:
    return total([ours.decompose(bench, file, motif, threads) for motif in SEVEN])


def _beside_paper(bench: Bench, networks: Iterable[str]) -> None:
    present = bench.has("quark", "undirected-quark")

    def rows(file: Path) -> list[Row]:
        theirs = [total([peers.paper_triangle(bench, file, motif) for motif in SEVEN])] if present else []
        return [
            Row(f"{file.stem}, {text}", _seven(bench, file, count), theirs) for count, text in THREADS.items()
        ]

    _with_means(bench, THREADS.values(), (rows(bench.gapless(name)) for name in networks))


def directed(bench: Bench) -> None:
    """The seven directed triangles, summed, beside the paper's C++, which has one thread."""
    _beside_paper(bench, NETWORKS)


def hubs(bench: Bench) -> None:
    """The seven directed triangles on a web crawl with large hubs, beside the paper's C++."""
    _beside_paper(bench, [HUBS])


def whole_command(bench: Bench) -> None:
    """`acyclic` from file to hierarchy on two threads, beside the paper's C++ from file to numbers."""
    present = bench.has("quark")

    def rows(file: Path) -> list[Row]:
        theirs = [peers.paper_triangle(bench, file, "acyclic")] if present else []
        as_json = ours.decompose(bench, file, "acyclic", 2)
        words = "decompose", file, "--motif", "acyclic", "--threads", 2
        as_text = bench.command(sys.executable, "-m", "quarkdec", *words)._replace(full_run=as_json.run)
        return [Row(f"{file.stem}, as text", as_text, theirs), Row(f"{file.stem}, --json", as_json, theirs)]

    _with_means(bench, ("as text", "--json"), (rows(bench.gapless(name)) for name in NETWORKS))


def plain_truss(bench: Bench) -> None:
    """`triangle --numbers-only` beside PKT, on as many threads."""
    present = bench.has("pkt")

    def read(summary: ours.Summary) -> Result:
        return ours.totals(summary) | {
            "edges at the largest k": summary["k_histogram"][str(summary["max_k"])]
        }

    def row(file: Path, threads: int) -> Row:
        side = ours.decompose(bench, file, "triangle", threads, "--numbers-only", read=read)
        return Row(
            f"{file.stem}, {THREADS[threads]}", side, [peers.pkt(bench, file, threads)] if present else []
        )

    groups = ([row(bench.gapless(name), threads) for threads in THREADS] for name in NETWORKS)
    _with_means(bench, THREADS.values(), groups)


def accelerated_truss(bench: Bench) -> None:
    """`triangle --numbers-only` beside AccTruss in the fastest of its node orders, on two threads each."""
    orders = ("org", "deg", "kcore") if bench.has("acctruss") else ()

    def row(file: Path) -> Row:
        side = ours.decompose(bench, file, "triangle", 2, "--numbers-only")
        return Row(file.stem, side, [peers.acctruss(bench, file, order) for order in orders])

    _with_means(bench, [THREADS[2]], ([row(bench.gapless(name))] for name in (*NETWORKS[1:], HUBS)))


def hierarchy(bench: Bench) -> None:
    """The hierarchy with all scores, beside the quark numbers of a run with `--numbers-only`."""
    cases = [(bench.gapless(network), SEVEN, "seven triangles") for network in NETWORKS]
    for file, motifs, title in [*cases, (bench.network("MIT8.mat"), ("4-clique",), "4-clique")]:
        for threads, text in THREADS.items():
            nested = [ours.decompose(bench, file, motif, threads, steps=("hierarchy",)) for motif in motifs]
            numbers = [ours.decompose(bench, file, motif, threads, "--numbers-only") for motif in motifs]
            bench.compare(Row(f"{file.stem}, {title}, {text}", total(nested), [total(numbers)]))


def census(bench: Bench) -> None:
    """`census` beside seven separate runs with `--numbers-only`."""

    def read(summary: ours.Summary) -> Result:
        keys = {"instances": "motif_count", "largest k": "max_k"}
        return {name: [motif[key] for motif in summary["motifs"]] for name, key in keys.items()}

    def row(file: Path, threads: int) -> Row:
        side = ours.command(bench, "census", file, "--threads", threads, read=read)
        separate = [ours.decompose(bench, file, motif, threads, "--numbers-only") for motif in SEVEN]
        return Row(f"{file.stem}, {THREADS[threads]}", side, [total(separate)])

    groups = ([row(bench.gapless(name), threads) for threads in THREADS] for name in NETWORKS)
    _with_means(bench, THREADS.values(), groups)
