"""The worked example."""

from experiments.claims.measures.measured import Measured
from experiments.results import Results


def example_number(results: Results, arc: str) -> int:
    return results.example()["numbers"][arc]


def example_degree(results: Results, arc: str) -> int:
    return sum(set(arc) <= set(triangle) for triangle in results.example()["quarks"][0]["triangles"])


def example_quarks(results: Results) -> int:
    return len(results.example()["quarks"])


def example_parts(results: Results, k: int, part: str, roles: int) -> str | None:
    """The nodes or arcs of the k-quark that hold at least that many roles."""
    for quark in results.example()["quarks"]:
        if quark["k"] == k:
            return " ".join(name for name, held in quark[part].items() if len(held) >= roles)
    return None


def example_role_aware(results: Results) -> Measured:
    example = results.example()
    aside = (
        f"Another algorithm, which lists the sets in which each arc keeps one role, gives "
        f"{len(example['single_role'])}; that is no evidence for Algorithm 2."
    )
    return Measured(example["role_aware"].count(1), aside)


def example_many_numbers(results: Results) -> str:
    example = results.example()
    orbits = example["role_numbers"].values()
    return " ".join(arc for arc in sorted(example["numbers"]) if sum(each[arc] > 0 for each in orbits) > 1)
