"""Triangle motifs on real networks."""

from collections import defaultdict
from statistics import geometric_mean

from benchmarks import peers
from benchmarks.bench import THREADS, Bench, total

SEVEN = ("cycle", "acyclic", "out+", "in+", "cycle+", "cycle++", "reciprocal")
NETWORKS = ("email-EuAll.txt.gz", "cit-HepPh.txt.gz", "soc-Slashdot0811.txt.gz", "web-NotreDame.txt.gz")

Ratios = defaultdict[str, list[float | None]]  # by what was timed


def _print_means(ratios: Ratios) -> None:
    for title, values in ratios.items():
        if all(values):
            mean = geometric_mean(filter(None, values))
            print(f"| Geometric mean, {title} | | | {mean:.2f} | | | |")


def _beside_paper(bench: Bench, networks: tuple[str, ...]) -> Ratios:
    ratios: Ratios = defaultdict(list)
    present = bench.has("quark", "undirected-quark")
    for file in map(bench.gapless, networks):
        theirs = total(peers.paper_triangle(bench, file, motif) for motif in SEVEN) if present else None
        for threads, text in THREADS.items():
            ours = total(bench.numbers(file, motif, threads) for motif in SEVEN)
            ratios[text].append(bench.row(f"{file.stem}, {text}", ours, theirs))
            ratios[f"{text}, whole command"].append(bench.whole_row(f"{file.stem}, {text}", ours, theirs))
    return ratios


def directed(bench: Bench) -> None:
    """The seven directed triangles, summed, beside the paper's C++."""
    _print_means(_beside_paper(bench, NETWORKS))


def hubs(bench: Bench) -> None:
    """The seven directed triangles on a web crawl with large hubs, beside the paper's C++."""
    _beside_paper(bench, ("cnr-2000.txt.gz",))


def plain_truss(bench: Bench) -> None:
    """`triangle` beside PKT, on as many threads."""
    present = bench.has("pkt")
    for file in map(bench.gapless, NETWORKS):
        for threads, text in THREADS.items():
            ours = bench.decompose(file, "triangle", threads)
            top = ours.result["max_k"]
            ours = ours._replace(result=(top, ours.result["k_histogram"][str(top)]))
            bench.row(f"{file.stem}, {text}", ours, peers.pkt(bench, file, threads) if present else None)


def hierarchy(bench: Bench) -> None:
    """The hierarchy with all scores, beside the quark numbers of the same runs."""
    cases = [(bench.gapless(network), SEVEN, "seven triangles") for network in NETWORKS]
    for file, motifs, title in [*cases, (bench.network("MIT8.mat"), ("4-clique",), "4-clique")]:
        for threads, text in THREADS.items():
            runs = [bench.decompose(file, motif, threads) for motif in motifs]
            numbers = total(runs)._replace(result=None)
            ours = numbers._replace(seconds=sum(run.result["seconds"]["hierarchy"] for run in runs))
            bench.row(f"{file.stem}, {title}, {text}", ours, numbers)


def census(bench: Bench) -> None:
    """`census` beside seven separate runs."""
    ratios: Ratios = defaultdict(list)
    for file in map(bench.gapless, NETWORKS):
        for threads, text in THREADS.items():
            ours = bench.quarkdec("census", file, "--threads", threads)
            ours = ours._replace(result=[(row["motif_count"], row["max_k"]) for row in ours.result["motifs"]])
            separate = total(bench.numbers(file, motif, threads) for motif in SEVEN)
            ratios[text].append(bench.row(f"{file.stem}, {text}", ours, separate))
    _print_means(ratios)
