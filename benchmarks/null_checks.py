"""The full checks of the null models. `python -m benchmarks.null_checks NAME ARGUMENT...` prints a row."""

import logging
import sys
from collections import Counter
from itertools import count, islice
from typing import Any

import numpy as np
from scipy import stats

import quarkdec as qd
from benchmarks.null_cases import all_alike, as_igraph, heavy_tailed, tiny_graph, with_clique


def uniformity(cases: str, each: str) -> list[object]:
    """So many sequences with 2 to 40 graphs, and so many samples for each graph."""
    found = ((arcs, groups, all_alike(arcs, groups)) for arcs, groups in map(tiny_graph, count()))
    p, graphs, missed, foreign = [], 0, 0, 0
    for arcs, groups, alike in islice((case for case in found if 2 <= len(case[2]) <= 40), int(cases)):
        graph = as_igraph(arcs, len(groups))
        samples = (
            qd.randomize(graph, edge_label="label", within=groups, seed=1000 * graphs + seed)
            for seed in range(int(each) * len(alike))
        )
        seen = Counter(frozenset((*edge.tuple, edge["label"]) for edge in sample.es) for sample in samples)
        p.append(stats.chisquare([seen[one] for one in alike]).pvalue)
        graphs, missed, foreign = (
            graphs + len(alike),
            missed + len(alike - {*seen}),
            foreign + len({*seen} - alike),
        )
    return [cases, graphs, missed, foreign, f"{min(p):.3f}", f"{stats.kstest(p, 'uniform').pvalue:.3f}"]


def mixing(file: str, motif: str, samples: str) -> list[object]:
    """How far the mean count is from that after 4 times the default, in standard deviations of one sample."""
    edges = qd.read_edges(file)

    def null(swaps: int | None, samples: int) -> dict:
        return qd.decompose(
            edges, motif, hierarchy=False, samples=samples, seed=swaps or 0, swaps=swaps
        ).summary["null"]

    default = null(None, 1)["swaps"]
    *shorter, settled = (
        null(swaps, int(samples))["motif_count"] for swaps in (1, 2, 5, default, 4 * default)
    )
    gaps = [f"{(each['mean'] - settled['mean']) / settled['sd']:+.1f}" for each in shorter]
    return [motif, samples, default, *gaps]


def calibration(file: str, motif: str, model: str, graphs: str) -> list[object]:
    """Each graph is a sample of the model, and is tested against 99 more."""
    graph = heavy_tailed(0, 500, 4000) if file == "-" else qd.read_graph(file)
    options: dict[str, Any] = {"motif": motif, "null": model, "repeats": "majority"}
    rejected = np.zeros(3)
    for seed in range(int(graphs)):
        drawn = qd.randomize(graph, seed=2 * seed, **options)
        result = qd.decompose(drawn, samples=99, seed=2 * seed + 1, **options)
        null = result.summary["null"]
        rejected += np.array([result.quarks["p"].min(), null["motif_count"]["p"], null["max_k"]["p"]]) <= 0.05
    return [motif, model, graphs, *(f"{share:.1%}" for share in rejected / int(graphs))]


def power(graphs: str, samples: str) -> list[object]:
    hubs, found, by_k, others = [], 0, 0, 0
    for seed in range(int(graphs)):
        hubs.append(qd.decompose(base := heavy_tailed(seed), "triangle", hierarchy=False).max_k)
        graph, members = with_clique(base)
        result = qd.decompose(graph, "triangle", samples=int(samples), seed=seed)
        small = [result.quark(id).nodes for id in result.quarks.query("p <= 0.05").index]
        found, others = found + (members in small), others + any(nodes != members for nodes in small)
        by_k += result.summary["null"]["max_k"]["p"] <= 0.05
    return [graphs, samples, f"{min(hubs)} to {max(hubs)}", found, by_k, others]


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    print(*globals()[sys.argv[1]](*sys.argv[2:]), sep=" | ")
