"""Imports run one way, and the public names are the documented ones."""

import ast
import re
from pathlib import Path

import pytest

import quarkdec as qd

ROOT = Path(__file__).parents[2]
PUBLIC = r"quarkdec(\.(baselines|metrics|plot))?$"
LOWER = r"quarkdec\.(_errors|{})"


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                yield node.module
            elif isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "allowed"),
    [
        ("quarkdec/engine", LOWER.format("engine")),
        ("quarkdec/motifs", LOWER.format("motifs")),
        ("quarkdec/io", LOWER.format(r"io|engine\.jit")),
        ("experiments", PUBLIC),
        ("figures", PUBLIC),
        ("benchmarks", PUBLIC),
    ],
)
def test_a_package_imports_only_what_is_below_it(folder, allowed):
    assert {
        name for name in imports(folder) if name.startswith("quarkdec") and not re.match(allowed, name)
    } == set()


def test_the_engine_knows_only_arrays_and_the_library_no_experiments():
    assert not {name.split(".")[0] for name in imports("quarkdec/engine")} & {"pandas", "igraph"}
    assert not {name.split(".")[0] for name in imports("quarkdec")} & {"experiments", "figures", "snakemake"}


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("interface", [*qd.__all__, *dir(qd.Decomposition), *dir(qd.Quark)]),
        ("baselines", [*qd.baselines.__all__, *qd.metrics.__all__, *dir(qd.baselines.Trusses)]),
        ("exploring", qd.plot.__all__),
    ],
)
def test_every_public_name_is_documented(page, names):
    text = (ROOT / "docs" / f"{page}.md").read_text()
    assert [name for name in names if name[0] != "_" and not re.search(rf"`[\w.]*\b{name}\b", text)] == []
