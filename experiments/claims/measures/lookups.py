"""Values that an analysis wrote."""

from typing import Any

from experiments.claims.measures.measured import Measured
from experiments.results import Results


def value(results: Results, name: str, step: str, *keys: str | int) -> Any:
    return results.get(name, step, *keys)


def length(results: Results, name: str, step: str, *keys: str | int) -> int:
    return len(results.get(name, step, *keys))


def holds(results: Results, nodes: list[str], name: str, step: str, *keys: str | int) -> Measured:
    absent = [node for node in nodes if node not in results.get(name, step, *keys)]
    return Measured(not absent, f"Without {', '.join(absent)}." if absent else "")
