"""What the statements in config/claims/text.yaml measure. Each takes the results and the listed arguments."""

from collections.abc import Callable
from statistics import fmean, median, pstdev
from typing import Any, NamedTuple

import pandas as pd

from experiments import motifs
from experiments.results import NotRun, Results
from experiments.tables.contents import leaf_mean


class Detailed(NamedTuple):
    """A measured value with the figures behind it."""

    value: Any
    detail: str


def _short(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def _below(first: float | None, second: float | None, names: tuple[str, str]) -> Detailed:
    if first is None or second is None:
        return Detailed(False, f"{names[first is not None]}: no subgraph.")
    return Detailed(first < second, f"{names[0]}: {_short(first)}; {names[1]}: {_short(second)}.")


def _share(flags: list[bool]) -> Detailed:
    return Detailed(fmean(flags) if flags else None, f"{sum(flags)} of {len(flags)}.")


def value(results: Results, name: str, *keys: str | int) -> Any:
    return results.get(name, *keys)  # type: ignore[arg-type]


def length(results: Results, name: str, *keys: str | int) -> int:
    return len(value(results, name, *keys))


def holds(results: Results, nodes: list[str], name: str, *keys: str | int) -> Detailed:
    absent = [node for node in nodes if node not in value(results, name, *keys)]
    return Detailed(not absent, f"Without {', '.join(absent)}." if absent else "")


# The motifs and the worked example


def catalogued(results: Results, family: str, prefix: str = "") -> int:
    return sum(name.startswith(prefix) for name in results.example()["families"][family])


def example_number(results: Results, arc: str) -> int:
    return results.example()["numbers"][arc]


def example_degree(results: Results, arc: str) -> int:
    return sum(set(arc) <= set(triangle) for triangle in results.example()["quarks"][0]["triangles"])


def example_length(results: Results, key: str) -> int:
    return len(results.example()[key])


def example_parts(results: Results, k: int, part: str, roles: int) -> str:
    """The nodes or arcs of the k-quark that hold at least that many roles."""
    quark = next(quark for quark in results.example()["quarks"] if quark["k"] == k)
    return " ".join(name for name, held in quark[part].items() if len(held) >= roles)


def example_many_numbers(results: Results) -> str:
    numbers = pd.DataFrame(results.example()["role_numbers"])
    return " ".join(sorted(numbers.index[(numbers > 0).sum(axis="columns") > 1]))


# Counts


def _by_motif(results: Results, name: str, key: str, among: list[str] | None = None) -> pd.Series:
    among = among or motifs.OF_KIND[results.networks[name]["kind"]]
    return pd.Series({motif: results.motif(name, motif, key) for motif in among})


def highest(results: Results, name: str, key: str, among: list[str] | None = None) -> str:
    return _by_motif(results, name, key, among).idxmax()


def rarest(results: Results, name: str) -> str:
    return _by_motif(results, name, "count").idxmin()


def often_rarest(results: Results, motif: str) -> Detailed:
    return _share([rarest(results, name) == motif for name in results.paper("directed")])


def reciprocal_leads(results: Results) -> Detailed:
    sizes = {name: results.get(name, "quarks", "size") for name in results.paper("directed")}
    mutual = [name for name, size in sizes.items() if 2 * size["reciprocal pairs"] > size["one-way arcs"]]
    return _share([highest(results, name, "count") == "reciprocal" for name in mutual])


def commonest_is_not_deepest(results: Results) -> int:
    maxima = {name: _by_motif(results, name, "max_k") for name in results.paper("directed")}
    return sum(bool(ks[highest(results, name, "count")] < ks.max()) for name, ks in maxima.items())


def more_quarks_than_nuclei(results: Results, name: str) -> Detailed:
    fewest = _by_motif(results, name, "quarks").min()
    return _below(results.get(name, "words", "nuclei"), float(fewest), ("Nuclei", "fewest quarks"))


def acyclic_outnumber_cycles(results: Results, name: str) -> Detailed:
    cycles, acyclic = (
        _by_motif(results, name, "count", group).sum()
        for group in (motifs.SIGNED_CYCLES, motifs.SIGNED_ACYCLIC)
    )
    return Detailed(bool(acyclic > cycles), f"{acyclic:,} against {cycles:,}.")


def commonest_cycle(results: Results, name: str) -> str:
    return highest(results, name, "count", motifs.SIGNED_CYCLES)


def balanced_cycles(results: Results, name: str) -> float:
    counts = _by_motif(results, name, "count", motifs.SIGNED_CYCLES)
    return float((counts["cycle+++"] + counts["cycle+--"]) / counts.sum())


def count_and_depth(results: Results, name: str) -> float:
    return float(_by_motif(results, name, "count").rank().corr(_by_motif(results, name, "max_k").rank()))


# Quarks against motif clustering


def _points(results: Results, name: str, motif: str) -> pd.DataFrame:
    points = pd.DataFrame(results.motif(name, motif, "points"))
    if points.empty:
        raise NotRun(f"{name} has no {motif} quark of {results.min_nodes} nodes or more")
    return points


def _scores(results: Results, name: str, motif: str, method: str, score: str) -> list[float]:
    """One score of a method's subgraphs, without the undefined ones. The method mc is both of Benson's."""
    if method == "mc":
        return [
            x
            for part in ("mc_single", "mc_rec_bisection")
            for x in _scores(results, name, motif, part, score)
        ]
    keys = ("quarks", "motifs", motif, "points") if method == "quarks" else ("baselines", motif, method)
    return [x for x in results.get(name, *keys, score) if not pd.isna(x)]


def _summary(results: Results, name: str, motif: str, score: str, side: str) -> float | None:
    statistic, method = side.split()
    summaries: dict[str, Callable[[list[float]], float]] = {"lowest": min, "median": median, "highest": max}
    scores = _scores(results, name, motif, method, score)
    return summaries[statistic](scores) if scores else None


def lower(results: Results, name: str, motif: str, score: str, first: str, second: str) -> Detailed:
    """Whether one side is below the other. A side is written like "median quarks" or "highest mc"."""
    low, high = (_summary(results, name, motif, score, side) for side in (first, second))
    return _below(low, high, (first.capitalize().replace(" ", " of "), second.replace(" ", " of ")))


def beats_single_inside(results: Results, name: str, motif: str) -> Detailed:
    single = results.get(name, "baselines", motif, "mc_single", "conductance", 0)
    points = _points(results, name, motif).sort_values("nodes")
    better = points[points["inside_conductance"] < single]
    if better.empty:
        return Detailed(False, "")
    nodes, inside, proper = better[["nodes", "inside_conductance", "conductance"]].iloc[0]
    detail = f"The smallest that does has {nodes:,.0f} nodes and {inside:.3f}, against {single:.3f}"
    return Detailed(True, f"{detail}; over the smaller side it has {proper:.3f}.")


def single_size(results: Results, name: str, motif: str) -> float | None:
    return _summary(results, name, motif, "nodes", "highest mc_single")


def small_quarks(results: Results, name: str, among: list[str]) -> Detailed:
    return _share(
        [size <= 100 for motif in among for size in _scores(results, name, motif, "quarks", "nodes")]
    )


def degree_range(results: Results, name: str, motif: str) -> Detailed:
    degrees = _points(results, name, motif)["avg_motif_degree"]
    return Detailed((min(degrees), max(degrees)), f"From {min(degrees):.2f} to {max(degrees):.2f}.")


def degree_bound(results: Results, name: str) -> Detailed:
    points = pd.concat(pd.DataFrame(results.motif(name, motif, "points")) for motif in motifs.DIRECTED)
    instances = (points["avg_motif_degree"] * points["nodes"]).round()
    return _share((instances >= points["nodes"] - 2).tolist())


def nearest_quark(results: Results, name: str, motif: str, nodes: int, score: str) -> float:
    """A score of the quark whose size is nearest to that many nodes."""
    points = _points(results, name, motif)
    return float(points[score].iloc[(points["nodes"] - nodes).abs().argmin()])


# Case studies


def truss_cover(results: Results, name: str, kind: str) -> Detailed:
    truss = results.get(name, "trusses", kind)
    return Detailed(
        truss["coverable"], f"Those that overlap it most, as in Figure 4, cover {truss['covered']}."
    )


def homonym_holds(results: Results, name: str, words: list[str]) -> bool:
    return any(set(words) <= set(quark["nodes"]) for quark in results.get(name, "words", "homonym"))


def quarks_win(results: Results, name: str) -> int:
    scores = pd.json_normalize(list(results.get(name, "classes", "scores").values()))
    return int((scores.iloc[0] > scores.iloc[1:].max()).sum())


def together(results: Results, name: str, method: str, nodes: list[str]) -> Detailed:
    clusters = results.get(name, "classes", "clusters", method)
    apart = min(([node for node in nodes if node not in cluster] for cluster in clusters), key=len)
    detail = f"The nearest holds {len(nodes) - len(apart)} of {len(nodes)}, without {', '.join(apart)}."
    return Detailed(not apart, detail if apart else "")


def same_maximum(results: Results, name: str) -> bool:
    return set(results.get(name, "roles", "plain", "nodes")) == set(
        results.get(name, "roles", "aware", "nodes")
    )


def role(results: Results, name: str, node: str) -> str | None:
    return next(
        (role for role, nodes in results.get(name, "roles", "dominant").items() if node in nodes), None
    )


def with_role(results: Results, name: str, role: str, among: list[str]) -> Detailed:
    found = [node for node in results.get(name, "roles", "dominant", role) if node in among]
    return Detailed(len(found), f"Found: {', '.join(found)}.")


def in_and_out(results: Results, name: str, node: str) -> Detailed:
    incoming, outgoing = results.get(name, "roles", "mean_k", node)
    return Detailed(abs(incoming - outgoing), f"Incoming {incoming:.2f}, outgoing {outgoing:.2f}.")


# Running times


def _wins(results: Results, name: str) -> list[bool]:
    times = results.get(name, "timing").values()
    if problem := next((race["problem"] for race in times if race["problem"]), None):
        raise NotRun(f"{name}: {problem.removesuffix('.')}")
    return [race["Q"] < race["M"] for race in times]


def faster_throughout(results: Results, name: str) -> Detailed:
    wins = _wins(results, name)
    return Detailed(
        "Q" if all(wins) else "mixed" if any(wins) else "M", f"Q wins {sum(wins)} of {len(wins)}."
    )


def mostly_faster(results: Results) -> Detailed:
    return _share([win for name in results.paper("directed") for win in _wins(results, name)])


# Female ratios


def _ratios(results: Results, motif: str, score: str = "ratio") -> list[float]:
    """A value for each of the paper's networks; the motif "all" stands for the whole network."""
    names = results.paper("labelled")
    if motif == "all":
        return [results.get(name, "quarks", "size", "ratio") for name in names]
    means = [leaf_mean(results, name, motif, score) for name in names]
    if None in means:
        raise NotRun(f"a network has no {motif} leaf of min_nodes nodes")
    return [mean for mean in means if mean is not None]


def mean_ratio(results: Results, motif: str) -> float:
    return fmean(_ratios(results, motif))


def highest_ratio(results: Results, motif: str) -> float:
    return max(_ratios(results, motif))


def ratio_range(results: Results, motif: str) -> tuple[float, float]:
    return min(_ratios(results, motif)), max(_ratios(results, motif))


def ratio_order(results: Results, among: list[str]) -> str:
    return " < ".join(sorted(among, key=lambda motif: mean_ratio(results, motif)))


def steadier(results: Results, motif: str, other: str) -> Detailed:
    spreads = (pstdev(_ratios(results, motif)), pstdev(_ratios(results, other)))
    return _below(*spreads, (f"Standard deviation for {motif}", f"for {other}"))


def denser(results: Results, motif: str, other: str) -> Detailed:
    return _below(
        fmean(_ratios(results, other, "density")), fmean(_ratios(results, motif, "density")), (other, motif)
    )


def more_leaves(results: Results, motif: str, other: str) -> Detailed:
    names = results.paper("labelled")
    few, many = (
        sum(len(results.motif(name, each, "leaves", "nodes")) for name in names) for each in (other, motif)
    )
    return Detailed(few < many, f"{many:,} against {few:,}.")


def leaf_density(results: Results, name: str, motif: str) -> Detailed:
    density = leaf_mean(results, name, motif, "density")
    return Detailed(density, f"To three decimals: {density:.3f}." if density else "")


def lowest_leaf_ratio(results: Results, name: str, motif: str) -> float | None:
    return min(results.motif(name, motif, "leaves", "ratio"), default=None)
