"""Decides which jobs there are, and tells each all that it depends on.

A job's description is its rule's one parameter, so Snakemake reruns it exactly when its data, its settings
or its code change. Data is obtained here and not by a rule: an absent network then has no jobs, and a
later run looks for it again without making anything stale.
"""

import hashlib
import json
import os
import re
import sys
from functools import cache
from pathlib import Path
from typing import Any

import quarkdec
from experiments import downloads
from experiments.settings import CONFIG, ROOT, read_yaml
from quarkdec import QuarkdecError

# What each step on one network reads, from the network's entry or else from the settings.
_READING = ("kind", "origin", "read", "sign", "time", "label", "values")
_STEP_KEYS = {
    "quarks": ("motifs", "min_nodes"),
    "baselines": ("motifs", "baselines", "min_nodes", "seed", "clusters"),
    "trusses": ("min_nodes",),
    "timing": ("seed",),
    "classes": ("classes", "seed"),
    "roles": ("roles", "min_nodes"),
    "words": ("words", "min_nodes"),
    "explorer": (),
}
# The networks (a name or a kind) and the steps that each table and figure shows.
_SHOWN = {
    "table1": ("directed", ["quarks"]),
    "table2": ("foodweb", ["classes"]),
    "table3": ("directed", ["timing"]),
    "table4": ("signed", ["quarks"]),
    "table5": ("labelled", ["quarks"]),
    "figure1": (None, []),
    "figure2": (None, []),
    "figure3": ("EAT", ["quarks", "baselines"]),
    "figure4": ("EAT", ["trusses"]),
    "figure5": ("EAT", ["words"]),
    "figure6": (None, []),
    "figure7": ("signed", ["quarks", "baselines"]),
    "figure8": ("UPenn7", ["quarks"]),
}
TABLES = [name for name in _SHOWN if name.startswith("table")]
FIGURES = [name for name in _SHOWN if name.startswith("figure")]


class Plan:
    def __init__(self, settings: dict[str, Any], connect: bool) -> None:
        self.settings = settings
        self.results = Path(settings["results"]).expanduser()
        if self.results.exists() and not self.results.is_dir():
            raise QuarkdecError(f"results: {self.results} is a file. Name a folder.")
        self.networks: dict[str, dict[str, Any]] = settings["networks"]
        self.names = {_slug(name): name for name in self.networks}
        self.files: dict[str, dict[str, Any]] = {}
        self.absent: dict[str, tuple[str, str]] = {}  # The file's address, and what went wrong.
        store = downloads.Store(Path(settings["data"]).expanduser(), connect and not settings["offline"])
        chosen = [name for name in self.networks if name in (settings["only"] or self.networks)]
        # A mistake in a path should not wait for the downloads.
        for name in sorted(chosen, key=lambda name: "path" not in self.networks[name]):
            self._obtain(name, store)
        if settings["strict"] and self.absent:
            raise QuarkdecError(f"strict=true, and some networks are unavailable.\n{self.absence()}")

    def _obtain(self, name: str, store: downloads.Store) -> None:
        network, key = self.networks[name], f"networks.{name}"
        sources = {} if network["origin"] == "embedded" else {"edges": (key, network)}
        if "nodes" in network:
            sources["nodes"] = (f"{key}.nodes", {"path": network["nodes"]})
        if "classes" in network:
            sources["classes"] = (f"{key}.classes", network["classes"])
        files = {}
        for part, (place, source) in sources.items():
            try:
                files[part] = store.obtain(place, source)
            except downloads.Unavailable as cause:
                self.absent[name] = (source["url"], str(cause))
                if part == "edges":
                    return
        self.files[name] = files

    def absence(self) -> str:
        """Names the networks that could not be had, and the way to supply them."""
        lines = [
            f"  {name}: {downloads.upstream_name(url)} ({cause})"
            for name, (url, cause) in self.absent.items()
        ]
        remedy = (
            "The next run that is not offline tries them again. To supply one yourself, put its file in a\n"
            "folder and set QUARKDEC_MIRROR to that folder, or give the network a path in the config.\n"
            "The report lists their addresses."
        )
        return "\n".join(["Unavailable, so their claims are not run:", *lines, remedy]) if lines else ""

    def steps(self, name: str) -> list[str]:
        if name not in self.files:
            return []
        network = self.networks[name]
        wanted = {
            "quarks": True,
            "trusses": network["kind"] == "directed"
            and {"cycle_truss", "flow_truss"} <= {*network["baselines"]},
            "classes": "classes" in self.files[name],
        }
        return [step for step in _STEP_KEYS if wanted.get(step, network.get(step))]

    def step_job(self, wildcards: Any, step: str | None = None) -> str:
        step, name = step or wildcards.step, self.names[wildcards.network]
        entry = self.settings | self.networks[name]
        job = {key: entry[key] for key in (*_READING, *_STEP_KEYS[step]) if key in entry}
        files = {part: file for part, file in self.files[name].items() if part != "classes" or step == part}
        code = (
            "experiments/networks.py",
            *(f"experiments/analyses/{part}.py" for part in (step, "selection")),
        )
        return _describe(job | {"name": name, "files": files, "motif": wildcards.get("motif")}, *code)

    def folder(self, name: str) -> Path:
        return self.results / "networks" / _slug(name)

    def _view(self, subject: str | None, steps: list[str]) -> dict[str, Any]:
        """What experiments.results.Results needs to know about some networks."""
        view = {}
        for name, network in self.networks.items():
            if subject not in (name, network["kind"], "all"):
                continue
            missing = None
            if name in self.absent and (name not in self.files or steps == ["classes"]):
                missing = f"{downloads.upstream_name(self.absent[name][0])} is unavailable"
            elif name not in self.files:
                if network["origin"] != "paper":
                    continue
                missing = "left out by the only= setting"
            outputs = {
                step: str(self.folder(name) / f"{step}.json") for step in self.steps(name) if step in steps
            }
            view[name] = {
                "kind": network["kind"],
                "origin": network["origin"],
                "missing": missing,
                "steps": outputs,
            }
        return view

    def inputs(self, item: str) -> list[str]:
        """The analyses that a table, a figure, or "all" of the results are made from."""
        view = self._view(*_SHOWN.get(item, ("all", [*_STEP_KEYS])))
        paths = [path for network in view.values() for path in network["steps"].values()]
        return [*paths, str(self.results / "example.json")] if item in ("figure2", "all") else paths

    def _results_job(self, view: dict[str, Any], *code: str, **more: Any) -> str:
        job = {"networks": view, "results": str(self.results), "min_nodes": self.settings["min_nodes"]}
        return _describe(job | more, "experiments/results.py", "experiments/notation.py", *code)

    def table_job(self, wildcards: Any) -> str:
        return self._results_job(
            self._view(*_SHOWN[wildcards.item]), "experiments/tables", item=wildcards.item
        )

    def figure_job(self, wildcards: Any) -> str:
        code = (f"figures/{wildcards.item}.py", "figures/panels.py", "figures/style.py")
        return self._results_job(self._view(*_SHOWN[wildcards.item]), *code, item=wildcards.item)

    def _plot_view(self, wildcards: Any) -> dict[str, Any]:
        name = self.names[wildcards.network]
        return {name: self._view(name, ["quarks", "baselines", "trusses"])[name]}

    def plot_inputs(self, wildcards: Any) -> list[str]:
        return [path for network in self._plot_view(wildcards).values() for path in network["steps"].values()]

    def plot_job(self, wildcards: Any) -> str:
        code = ("figures/network.py", "figures/panels.py", "figures/style.py")
        return self._results_job(self._plot_view(wildcards), *code, item="network")

    def example_job(self, _: Any) -> str:
        return _describe({}, "experiments/analyses/example.py")

    def claims_job(self, _: Any) -> str:
        code = ("experiments/claims", "experiments/tables", str(CONFIG / "claims"))
        return self._results_job(
            self._view("all", [*_STEP_KEYS]), *code, tolerance=self.settings["tolerance"]
        )

    def plots(self) -> dict[str, str]:
        own = [name for name in self.files if self.networks[name]["origin"] != "paper" and name != "example"]
        return {name: str(self.folder(name) / "plots.png") for name in own}

    def pages(self) -> list[tuple[str, str, str]]:
        """The network, motif and path of each explorer page."""
        return [
            (name, motif, str(self.folder(name) / f"explore-{motif}.html"))
            for name in self.files
            for motif in self.networks[name]["explore"]
        ]

    def report_job(self, _: Any) -> str:
        return self._results_job(
            self._view("all", [*_STEP_KEYS]),
            "experiments/report",
            files=self.files,
            unchecked=[name for name in self.files if "sha256" not in self.networks[name]],
            absent={name: url for name, (url, _) in self.absent.items()},
            plots=self.plots(),
            pages=self.pages(),
            tolerance=self.settings["tolerance"],
        )

    def _arcs(self, wildcards: Any) -> float:
        """A generous guess at the number of arcs, from the file's size."""
        file = self.files[self.names[wildcards.network]].get("edges")
        if not file:
            return 0
        packed = Path(file["path"]).suffix.lower() in (".gz", ".zip", ".bz2", ".xz", ".mat", ".parquet")
        return file["bytes"] / (2.5 if packed else 10)

    def memory_mb(self, wildcards: Any, attempt: int) -> int:
        # 50 bytes per arc and 25 per instance. A friendship network has some 60 4-cliques per edge.
        instances_per_arc = 60 if self.networks[self.names[wildcards.network]]["kind"] == "labelled" else 4
        return attempt * round(700 + self._arcs(wildcards) * (50 + 25 * instances_per_arc) / 1e6)

    def minutes(self, wildcards: Any, attempt: int) -> int:
        return attempt * round(20 + self._arcs(wildcards) / 2e5)

    def threads(self, wildcards: Any) -> int:
        # Small networks are quicker side by side than one after another on several threads.
        return min(8, 1 + int(self._arcs(wildcards) / 2e6))


def prepare_environment() -> None:
    """Lets jobs find this Python and this project, and leaves their thread count to their rule."""
    for variable, first in (("PATH", Path(sys.executable).parent), ("PYTHONPATH", ROOT)):
        os.environ[variable] = os.pathsep.join(filter(None, [str(first), os.environ.get(variable)]))
    os.environ.pop("NUMBA_NUM_THREADS", None)


def conda_environment(wildcards: Any) -> str:
    """For `--sdm conda`. Snakemake copies the file, so its pip section needs this project's full path."""
    wanted = read_yaml(ROOT / "environment.yml")
    by_pip = wanted["dependencies"][-1]["pip"]
    by_pip[by_pip.index("--editable .")] = f"--editable {ROOT.as_uri()}"
    path = Path(".snakemake", "jobs.yml").absolute()
    if not path.is_file() or read_yaml(path) != wanted:
        path.write_text(json.dumps(wanted))
    return str(path)


def only_inspects(arguments: list[str]) -> bool:
    """Whether Snakemake was asked for something other than a run. It does not tell the Snakefile."""
    flags = r"--(lint|list|\w*dag|\w+graph|unlock|(detailed-)?summary|delete|cleanup|touch|conda-c)|-[lSD]$"
    return any(re.match(flags, argument) for argument in arguments)


def _slug(name: str) -> str:
    """A folder name that is safe in any shell and file system."""
    plain = re.sub(r"[^A-Za-z0-9_-]", "_", name)[:40]
    return plain if plain == name else f"{plain}-{hashlib.sha256(name.encode()).hexdigest()[:6]}"


@cache
def _library_code() -> bytes:
    files = sorted(Path(quarkdec.__file__).parent.rglob("*.*"))
    sources = (file for file in files if file.suffix in (".py", ".js", ".css", ".html"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in sources)).digest()


def _describe(job: dict[str, Any], *code: str) -> str:
    digest = hashlib.sha256(_library_code())
    for path in (ROOT / name for name in code):
        for file in sorted(path.glob("*.*")) if path.is_dir() else [path]:
            digest.update(file.read_bytes())
    return json.dumps(job | {"code": digest.hexdigest()[:12]})
