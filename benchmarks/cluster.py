"""A Dask cluster of single-threaded workers on this machine."""

import json

from benchmarks.bench import Bench
from benchmarks.table import Row, print_cells, print_titles
from benchmarks.timing import Side


def _side(bench: Bench, network: str, workers: int, **options: object) -> Side:
    """No workers is a local run on two threads."""
    given = bench.network(network), workers, json.dumps(options)
    return bench.job("timed", *given, threads=2, module="benchmarks.cluster_jobs")


def speed(bench: Bench) -> None:
    """The call alone, on a running cluster with its kernels loaded. The peak is the largest process's."""
    one, two = (_side(bench, "cit-HepPh.txt.gz", n, motif="acyclic", samples=200, seed=0) for n in (1, 2))
    bench.compare(Row("200 samples of cit-HepPh: two workers, beside one", two, [one]))
    local, one, two = (_side(bench, "UPenn7.mat", workers, motif="4-clique") for workers in range(3))
    relayed = _side(bench, "UPenn7.mat", 2, motif="4-clique", direct=False)
    bench.compare(
        Row("4-clique, UPenn7: two workers, beside one", two, [one]),
        Row("4-clique, UPenn7: two workers, beside a local run on two threads", two, [local], cost=True),
        Row(
            "4-clique, UPenn7: two workers through the scheduler, beside direct calls",
            relayed,
            [two],
            cost=True,
        ),
    )


def shares(bench: Bench) -> None:
    """In MiB: the largest share with its index, the most that a worker's process grew, and all messages."""
    print_titles(
        "Work", "Workers", "Largest share", "Times an even one", "Growth", "Rounds", "Each, ms", "To", "From"
    )
    for network, options, counts in (
        ("UPenn7.mat", {"motif": "4-clique"}, (1, 2, 4, 8)),
        ("cit-HepPh.txt.gz", {"motif": "acyclic"}, (2, 8)),
        ("cnr-2000.txt.gz", {"motif": "triangle"}, (2, 8)),
        ("web-NotreDame.txt.gz", {"motif": "bi-fan", "induced": False}, (2, 8)),
    ):
        work = f"{options['motif']}, {network.split('.')[0]}"
        for workers in counts if bench.wants(work) else ():
            given = bench.network(network), workers, json.dumps(options)
            print_cells(
                work,
                str(workers),
                *json.loads(bench.module("benchmarks.cluster_jobs", "sizes", *given).output),
            )
