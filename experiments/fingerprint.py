"""A digest of all the code that a job imports, found by following its import statements."""

import ast
import hashlib
import re
import tomllib
from functools import cache
from importlib import metadata
from pathlib import Path

import quarkdec
from experiments.settings import ROOT


@cache
def fingerprint(module: str) -> str:
    digest = hashlib.sha256(_library())
    for path in sorted(imported_files(module)):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def imported_files(module: str) -> set[Path]:
    """The workflow's files that a job reads to run a module, the templates of its packages too."""
    found: set[Path] = set()
    waiting = ["experiments.__main__", module]
    while waiting:
        name = waiting.pop()
        if name.partition(".")[0] in ("", "quarkdec"):
            continue
        waiting.append(name.rpartition(".")[0])
        stem = ROOT.joinpath(*name.split("."))
        for path in (stem.with_suffix(".py"), stem / "__init__.py"):
            if path not in found and path.is_file():
                found |= {path, *_templates(stem)}
                waiting += _imports(path)
    return found


@cache
def _imports(path: Path) -> list[str]:
    """The names that may be modules, from imports at the top or inside a function."""
    names = []
    for node in ast.walk(ast.parse(path.read_bytes(), path)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            above = path.relative_to(ROOT).parts[: -node.level] if node.level else ()
            names += [".".join(filter(None, [*above, node.module, alias.name])) for alias in node.names]
    return names


def _templates(folder: Path) -> list[Path]:
    return [path for path in folder.glob("[!.]*.*") if path.suffix != ".py" and path.is_file()]


@cache
def _library() -> bytes:
    """All of quarkdec, whose formats load on demand, and the versions of the packages that jobs use."""
    package = Path(quarkdec.__file__).parent
    digest = hashlib.sha256()
    for path in sorted(package.rglob("[!.]*.*")):
        if "__pycache__" not in path.parts and path.is_file():
            digest.update(path.read_bytes())
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for requirement in project["dependencies"] + project["optional-dependencies"]["workflow"]:
        if (name := re.split(r"[^\w-]", requirement)[0]) != "snakemake":
            digest.update(metadata.version(name).encode())
    return digest.digest()
