"""Female ratios in Facebook100."""

from statistics import fmean, pstdev

from experiments import motifs
from experiments.claims.measures.measured import Measured
from experiments.results import NotRun, Results
from experiments.tables.contents import leaf_mean


def _mean(results: Results, name: str, motif: str, score: str = "ratio") -> float:
    """The motif "all" stands for the whole network."""
    if motif == "all":
        return results.get(name, "quarks", "size", "ratio")
    if (mean := leaf_mean(results, name, motif, score)) is None:
        raise NotRun(f"{name} has no {motif} leaf of {results.min_nodes} nodes or more")
    return mean


def _means(results: Results, motif: str, score: str = "ratio") -> list[float]:
    return [_mean(results, name, motif, score) for name in results.paper("labelled")]


def mean_ratio(results: Results, motif: str) -> float:
    return fmean(_means(results, motif))


def highest_ratio(results: Results, motif: str) -> float:
    return max(_means(results, motif))


def ratio_range(results: Results, motif: str) -> tuple[float, float]:
    return min(_means(results, motif)), max(_means(results, motif))


def ratio_order(results: Results, among: list[str]) -> str:
    return " < ".join(sorted(among, key=lambda motif: mean_ratio(results, motif)))


def always_above_nuclei(results: Results) -> Measured:
    """One network can refute it, and only all of them can show it."""
    names = results.available("labelled")
    wins = {
        motif: sum(
            _mean(results, name, motif) > _mean(results, name, "triangle" if len(motif) == 3 else "4-clique")
            for name in names
        )
        for motif in motifs.LETTERED
    }
    always = min(wins.values()) == len(names)
    if always:
        results.paper("labelled")
    counts = ", ".join(f"{count} for {motif}" for motif, count in wins.items())
    return Measured(always, f"Of {len(names)} networks, quarks have the higher ratio in {counts}.")


def higher_mean(results: Results, score: str, motif: str, other: str) -> Measured:
    first, second = (fmean(_means(results, each, score)) for each in (motif, other))
    return Measured(first > second, f"{first:.3f} against {second:.3f}.")


def near_mean(results: Results, motif: str, other: str) -> Measured:
    first, second = mean_ratio(results, motif), mean_ratio(results, other)
    return Measured(abs(first - second) < 0.01, f"{first:.3f} against {second:.3f}.")


def steadier(results: Results, motif: str, other: str) -> Measured:
    first, second = (pstdev(_means(results, each)) for each in (motif, other))
    return Measured(first < second, f"{first:.3f} against {second:.3f}.")


def more_leaves(results: Results, motif: str, other: str) -> Measured:
    names = results.paper("labelled")
    many, few = (
        sum(len(results.motif(name, each, "leaves", "nodes")) for name in names) for each in (motif, other)
    )
    return Measured(many > few, f"{many:,} against {few:,}.")


def leaf_density(results: Results, name: str, motif: str) -> Measured:
    density = leaf_mean(results, name, motif, "density")
    return Measured(density, f"To three decimals: {density:.3f}." if density else "")


def lowest_leaf_ratio(results: Results, name: str, motif: str) -> float | None:
    return min(results.motif(name, motif, "leaves", "ratio"), default=None)
