"""Our baselines beside the usual programs for them."""

from importlib.util import find_spec

from benchmarks import peers
from benchmarks.bench import Bench
from benchmarks.table import Row, print_note

NETWORKS = ("cit-HepPh.txt.gz", "soc-Slashdot0811.txt.gz")


def adjacency(bench: Bench) -> None:
    """The motif adjacency matrices of the seven triangles beside motifcluster, on one thread."""
    present = find_spec("motifcluster") is not None
    if not present:
        print_note("No peer: install the package motifcluster")
    for file in map(bench.gapless, NETWORKS):
        theirs = [bench.job("their_adjacency", file)] if present else []
        bench.compare(Row(file.stem, bench.job("our_adjacency", file), theirs))


def directed_trusses(bench: Bench) -> None:
    """Cycle and flow trusses beside their authors' program, from file to file, on one thread."""
    present = bench.has("k-truss")
    for file in map(bench.gapless, NETWORKS):
        for kind in ("cycle", "flow"):
            theirs = [peers.directed_truss(bench, file, kind)] if present else []
            bench.compare(Row(f"{file.stem}, {kind}", bench.job("our_truss", file, kind), theirs))
