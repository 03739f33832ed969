"""The null models: their speed, and the full checks that they are right."""

from benchmarks.bench import Bench
from benchmarks.table import Row, print_titles

_MIXED = {
    "coliInterNoAutoRegVec.txt": ("acyclic", 400),
    "Florida.paj": ("acyclic", 400),
    "trrust_rawdata.human.tsv": ("acyclic", 400),
    "Caltech36.mat": ("triangle", 200),
    "EATnew.zip": ("acyclic", 30),
    "email-EuAll.txt.gz": ("triangle", 30),
    "cit-HepPh.txt.gz": ("acyclic", 30),
    "web-NotreDame.txt.gz": ("acyclic", 12),
    "cnr-2000.txt.gz": ("acyclic", 8),
}


def speed(bench: Bench) -> None:
    """A census of 20 samples, beside igraph's rewire and triad_census with as many swaps; two cores each."""
    file = bench.gapless("cit-HepPh.txt.gz")
    swaps = bench.job("our_null", file, 2, threads=2).run().result["swaps"]
    ours, theirs = bench.job("our_null", file, 20, threads=2), bench.job("their_null", file, 20, swaps)
    bench.compare(Row(f"cit-HepPh, {swaps} swaps an edge", ours, [theirs]))


def _row(bench: Bench, title: str, *check: object) -> None:
    if bench.wants(title):
        cells = bench.module("benchmarks.null_checks", *check).output
        print(f"| {title} | {cells.strip()} |", flush=True)


def uniformity(bench: Bench) -> None:
    """Samples of tiny graphs, beside the list of all graphs with the same degrees, labels and groups."""
    print_titles(
        "",
        "Sequences",
        "Graphs",
        "Never drawn",
        "Wrong ones",
        "Least chi-square p",
        "Those p against uniform",
    )
    _row(bench, "30 samples a graph", "uniformity", 60, 30)


def mixing(bench: Bench) -> None:
    """The mean count after so many swaps an edge, less that after 4 times the default, in units of sd."""
    print_titles("Network", "Motif", "Samples", "Default", "1 swap", "2", "5", "The default")
    for name, (motif, samples) in _MIXED.items():
        _row(bench, name.split(".")[0], "mixing", bench.network(name), motif, samples)


def calibration(bench: Bench) -> None:
    """How many graphs that are drawn from a null model get p <= 0.05 against it."""
    print_titles("Network", "Motif", "Model", "Graphs", "Any quark", "The count", "The largest k")
    _row(bench, "Heavy-tailed, 4,000 edges", "calibration", "-", "triangle", "degrees", 400)
    for name, motif, model in (
        ("Florida.paj", "acyclic", "degrees"),
        ("trrust_rawdata.human.tsv", "coherent-ffl", "edge-labels"),
        ("Caltech36.mat", "FFM", "node-labels"),
    ):
        _row(bench, name.split(".")[0], "calibration", bench.network(name), motif, model, 200)


def power(bench: Bench) -> None:
    """A 7-clique (k = 5) on the nodes of lowest degree, in heavy-tailed graphs of 16,000 edges."""
    print_titles(
        "", "Graphs", "Samples", "k of the hubs", "Clique has p <= 0.05", "Largest k has", "Another quark has"
    )
    for samples in (99, 999):
        _row(bench, "triangle", "power", 20, samples)
