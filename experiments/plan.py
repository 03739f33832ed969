"""Decides which jobs there are, and tells each all that it depends on.

A job's description is its rule's one parameter, so Snakemake reruns it exactly when its data, its settings
or its code change. A network that is absent has no jobs.
"""

import hashlib
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from experiments import files
from experiments.demands import Demands, demands
from experiments.fingerprint import fingerprint
from experiments.inventory import Inventory
from experiments.options import SAMPLING
from experiments.results import STEPS
from experiments.settings import CONFIG
from quarkdec import QuarkdecError

# What each step on one network reads, from the network's entry or else from the settings.
_READING = ("kind", "origin", "read", "sign", "label", "values", "options")
_STEP_KEYS = {
    "quarks": ("motifs", "min_nodes", "tabled", "by"),
    "baselines": ("motifs", "baselines", "min_nodes", "seed", "clusters"),
    "trusses": ("min_nodes",),
    "timing": ("seed",),
    "classes": ("classes", "seed"),
    "roles": ("roles", "min_nodes"),
    "words": ("words", "min_nodes"),
    "significance": ("classes", "roles", "words", "min_nodes", "study_samples", "seed"),
    "explorer": (),
    "exports": ("export", "by"),
}
# The networks (a name or a kind) and the steps that each table and figure shows.
_SHOWN = {
    "table1": ("directed", ["quarks"]),
    "table2": ("foodweb", ["classes"]),
    "table3": ("directed", ["timing"]),
    "table4": ("signed", ["quarks"]),
    "table5": ("labelled", ["quarks"]),
    "figure1": (None, []),
    "figure2": (None, ["example"]),
    "figure3": ("EAT", ["quarks", "baselines"]),
    "figure4": ("EAT", ["trusses"]),
    "figure5": ("EAT", ["words"]),
    "figure6": (None, []),
    "figure7": ("signed", ["quarks", "baselines"]),
    "figure8": ("UPenn7", ["quarks"]),
}
_TABLES = [name for name in _SHOWN if name.startswith("table")]
_FIGURES = [name for name in _SHOWN if name.startswith("figure")]


class Plan:
    def __init__(self, settings: dict[str, Any], failures: Sequence[dict[str, Any]] = ()) -> None:
        self.settings, self.failures = settings, failures
        self.results = Path(settings["results"]).expanduser()
        if self.results.exists() and not self.results.is_dir():
            raise QuarkdecError(f"results: {self.results} is a file. Name a folder.")
        self.networks: dict[str, dict[str, Any]] = settings["networks"]
        self.names = {_slug(name): name for name in self.networks}
        self.inventory = Inventory(settings, self.results)
        self._causes = {output: failure["cause"] for failure in failures for output in failure["outputs"]}

    # The jobs on one network

    def folder(self, name: str) -> Path:
        return self.results / "networks" / _slug(name)

    def steps(self, name: str) -> list[str]:
        network, found = self.networks[name], self.inventory.files(name)
        if found is None:
            return []
        wanted = {
            "quarks": True,
            "trusses": network["kind"] == "directed"
            and {"cycle_truss", "flow_truss"} <= {*network["baselines"]},
            "classes": "classes" in found,
            "significance": self.settings["study_samples"] and network.keys() & {"classes", "words"},
        }
        return [step for step in STEPS if wanted.get(step, network.get(step))]

    def step_job(self, wildcards: Any, step: str | None = None) -> str:
        step, name = step or wildcards.step, self.names[wildcards.network]
        entry = self.settings | self.networks[name]
        job = {key: entry[key] for key in (*_READING, *_STEP_KEYS[step]) if key in entry}
        if step in ("quarks", "explorer", "exports") and entry.get("samples"):
            job["sampling"] = {key: entry[key] for key in SAMPLING if key in entry}
        if step in ("explorer", "exports"):
            motifs = (*entry["explore"], *entry["motifs"])
            job["motif"] = next(motif for motif in motifs if _page(motif) == wildcards.motif)
        found = self.inventory.files(name) or {}
        job["files"] = {part: file for part, file in found.items() if part != "classes" or step == part}
        return _describe(f"experiments.analyses.{step}", job | {"name": name})

    def demands(self, wildcards: Any) -> Demands:
        name = self.names[wildcards.network]
        return demands(self.networks[name], (self.inventory.files(name) or {}).get("edges"))

    # The jobs that present their results

    def _view(self, subject: str | None, steps: Sequence[str]) -> dict[str, Any]:
        """What experiments.results.Results needs to know about some networks."""
        view, absent = {}, self.inventory.absent()
        for name, network in self.networks.items():
            left_out = name not in self.inventory.sources
            if subject not in (name, network["kind"], "all") or (left_out and network["origin"] != "paper"):
                continue
            outputs = {step: self.folder(name) / f"{step}.json" for step in self.steps(name) if step in steps}
            missing = "left out by the only= setting" if left_out else None
            if name in absent and not outputs:
                missing = f"{files.upstream_name(absent[name])} is unavailable"
            view[name] = {key: network[key] for key in ("kind", "origin", "altered", "unhashed")}
            view[name] |= {"missing": missing, **self._outcomes(outputs)}
        example = {"example": self.results / "example.json"} if "example" in steps else {}
        return {"networks": view, "example": self._outcomes(example)}

    def _outcomes(self, outputs: dict[str, Path]) -> dict[str, dict[str, str]]:
        paths = {step: str(path) for step, path in outputs.items()}
        return {
            "steps": {step: path for step, path in paths.items() if path not in self._causes},
            "failed": {step: self._causes[path] for step, path in paths.items() if path in self._causes},
        }

    def _shown(self, item: str) -> dict[str, Any]:
        if item in _SHOWN:
            return self._view(*_SHOWN[item])
        return self._view("all", [*STEPS, "example"])

    def inputs(self, item: str) -> list[str]:
        """The analyses that a table, a figure, or "all" of the results are made from."""
        return _paths(self._shown(item))

    def _results_job(self, module: str, view: dict[str, Any], **more: Any) -> str:
        job = view | {"results": str(self.results), "min_nodes": self.settings["min_nodes"]}
        return _describe(module, job | more)

    def example_job(self, _: Any) -> str:
        return _describe("experiments.analyses.example", {})

    def table_job(self, wildcards: Any) -> str:
        return self._results_job("experiments.tables", self._shown(wildcards.item), item=wildcards.item)

    def figure_job(self, wildcards: Any) -> str:
        item = wildcards.item
        return self._results_job("figures.save", self._shown(item), item=item, drawn=_drawing(item))

    def _plot_view(self, wildcards: Any) -> dict[str, Any]:
        name = self.names[wildcards.network]
        view = self._view(name, ["quarks", "baselines", "trusses"])
        return view | {"networks": {name: view["networks"][name]}}

    def plot_inputs(self, wildcards: Any) -> list[str]:
        return _paths(self._plot_view(wildcards))

    def plot_job(self, wildcards: Any) -> str:
        view = self._plot_view(wildcards)
        return self._results_job("figures.save", view, item="network", drawn=_drawing("network"))

    def _judging(self) -> dict[str, Any]:
        printed = b"".join(path.read_bytes() for path in sorted((CONFIG / "claims").glob("[!.]*")))
        return {
            "claims": hashlib.sha256(printed).hexdigest()[:12],
            "tolerance": self.settings["tolerance"],
            "failures": self.explained(self.failures),
        }

    def claims_job(self, _: Any) -> str:
        return self._results_job("experiments.claims", self._shown("all"), **self._judging())

    def _made(self, paths: dict[str, Path]) -> dict[str, str]:
        return self._outcomes(paths)["steps"]

    def _exhibits(self) -> dict[str, Any]:
        """The files that the report shows or links to, without those whose jobs failed."""
        analysed = [name for name, network in self._shown("all")["networks"].items() if network["steps"]]
        own = [name for name in analysed if self.networks[name]["origin"] != "paper" and name != "example"]

        def by_motif(name: str, key: str, file: str) -> dict[str, str]:
            motifs = self.networks[name][key]
            return self._made({motif: self.folder(name) / file.format(_page(motif)) for motif in motifs})

        exporting = [name for name in analysed if self.networks[name].get("export")]
        return {
            "tables": self._made({item: self.results / "tables" / f"{item}.csv" for item in _TABLES}),
            "figures": self._made({item: self.results / "figures" / f"{item}.png" for item in _FIGURES}),
            "plots": self._made({name: self.folder(name) / "plots.png" for name in own}),
            "pages": {name: by_motif(name, "explore", "explore-{}.html") for name in analysed},
            "exports": {name: by_motif(name, "motifs", "export-{}") for name in exporting},
        }

    def report_inputs(self, _: Any) -> list[str]:
        made = self._exhibits()
        paths = [self.results / "claims.csv", *made["plots"].values()]
        paths += [
            path for key in ("pages", "exports") for each in made[key].values() for path in each.values()
        ]
        for kind, suffixes in (("tables", (".csv", ".md", ".tex")), ("figures", (".png", ".pdf"))):
            paths += [Path(path).with_suffix(suffix) for path in made[kind].values() for suffix in suffixes]
        return [*map(str, paths), *self.inputs("all")]

    def report_job(self, _: Any) -> str:
        return self._results_job(
            "experiments.report",
            self._shown("all"),
            **self._exhibits(),
            files={name: self.inventory.files(name) for name in self.inventory.sources},
            absent=self.inventory.absent(),
            **self._judging(),
        )

    def explained(self, failures: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
        """An entry for each network and cause, since a broken file fails all of its network's jobs alike."""
        logs: dict[tuple[str | None, str], list[str]] = {}
        for failure in failures:
            log = Path(failure["log"]).relative_to(self.results / "logs")
            name = self.names.get(log.parent.name) or self.inventory.owner(log.stem.removeprefix("download-"))
            logs.setdefault((name, failure["cause"]), []).append(log.as_posix())
        return [{"network": name, "cause": cause, "logs": found} for (name, cause), found in logs.items()]


def _paths(view: dict[str, Any]) -> list[str]:
    return [path for each in (*view["networks"].values(), view["example"]) for path in each["steps"].values()]


def _slug(name: str, allowed: str = "") -> str:
    """A file name that is safe in any shell and file system."""
    plain = re.sub(rf"[^A-Za-z0-9_{allowed}-]", "_", name)[:40]
    return plain if plain == name else f"{plain}-{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def _page(motif: str) -> str:
    return _slug(motif, "+")


def _drawing(item: str) -> str:
    """figures.save imports this module by name, so no import statement leads to it."""
    return fingerprint(f"figures.{item}")


def _describe(module: str, job: dict[str, Any]) -> str:
    return json.dumps(job | {"code": fingerprint(module)})
