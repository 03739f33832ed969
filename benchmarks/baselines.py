"""Our baselines beside the usual programs for them."""

import re
from importlib.util import find_spec

from benchmarks import peers
from benchmarks.bench import Bench, Run

NETWORKS = ("cit-HepPh.txt.gz", "soc-Slashdot0811.txt.gz")


def adjacency(bench: Bench) -> None:
    """The motif adjacency matrices of the seven triangles beside motifcluster, on one thread."""
    present = find_spec("motifcluster") is not None
    if not present:
        print("| No peer: install the package motifcluster | | | | | | |")
    for file in map(bench.gapless, NETWORKS):
        theirs = bench.job("their_adjacency", file) if present else None
        bench.row(file.stem, bench.job("our_adjacency", file), theirs)


def directed_trusses(bench: Bench) -> None:
    """Cycle and flow trusses beside their authors' program, from file to file, on one thread."""
    present, output = bench.has("k-truss"), bench.scratch / "numbers.txt"
    for file in map(bench.gapless, NETWORKS):
        for kind in ("cycle", "flow"):
            ours = _by_lines(bench.job("our_truss", file, kind, output)._replace(result=output.read_text()))
            theirs = _by_lines(peers.directed_truss(bench, file, kind)) if present else None
            bench.row(f"{file.stem}, {kind}", ours, theirs)


def _by_lines(run: Run) -> Run:
    """Sums the hashes of the lines of numbers, so that their order does not matter."""
    return run._replace(result=sum(hash(line[0]) for line in re.finditer(r"(?m)^\d+ \d+ \d+$", run.result)))
