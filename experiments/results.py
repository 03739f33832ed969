"""Reads what the analyses wrote, and says why when something is not there."""

import json
from functools import cache
from pathlib import Path
from typing import Any


class NotRun(Exception):
    """A result is missing; the message gives the reason."""


class Results:
    def __init__(self, job: dict[str, Any]) -> None:
        self.networks: dict[str, dict[str, Any]] = job["networks"]
        self.folder = Path(job["results"])
        self.min_nodes: int = job["min_nodes"]

    def names(self, kind: str, origin: str | None = None) -> list[str]:
        return [
            name
            for name, network in self.networks.items()
            if network["kind"] == kind and origin in (None, network["origin"])
        ]

    def paper(self, kind: str) -> list[str]:
        """All the paper's networks of a kind: a statement about them needs every one."""
        names = self.names(kind, "paper")
        if missing := [name for name in names if self.networks[name]["missing"]]:
            raise NotRun(f"needs all {len(names)} {kind} networks; missing: {', '.join(missing)}")
        return names

    def has(self, name: str, step: str) -> bool:
        return step in self.networks[name]["steps"]

    def get(self, name: str, step: str, *keys: str | int) -> Any:
        network = self.networks[name]
        if network["missing"]:
            raise NotRun(f"{name}: {network['missing']}")
        if not self.has(name, step):
            raise NotRun(f"{name}: the step {step} was not run")
        value = _read(network["steps"][step])
        for key in keys:
            try:
                value = value[key]
            except LookupError:
                raise NotRun(f"{name}: the config leaves {key} out of {step}") from None
        return value

    def motif(self, name: str, motif: str, *keys: str) -> Any:
        return self.get(name, "quarks", "motifs", motif, *keys)

    def example(self) -> Any:
        return _read(str(self.folder / "example.json"))


@cache
def _read(path: str) -> Any:
    return json.loads(Path(path).read_text(encoding="utf-8"))


def write(path: Path, value: Any) -> None:
    """Saves an analysis. It may hold NumPy and pandas values."""
    path.write_text(json.dumps(value, default=lambda item: item.tolist()), encoding="utf-8")
