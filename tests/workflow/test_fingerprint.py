"""A change to any code that a job imports reruns it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from experiments import fingerprint
from experiments.settings import ROOT


def test_the_files_found_include_all_that_python_imports():
    listing = (
        "import sys, experiments.report\nfor m in [*sys.modules.values()]: print(getattr(m, '__file__', ''))"
    )
    lines = subprocess.check_output([sys.executable, "-c", listing], cwd=ROOT, text=True).splitlines()
    imported = {Path(line) for line in lines if Path(line).is_relative_to(ROOT / "experiments")}
    assert len(imported) > 10
    assert imported <= fingerprint.imported_files("experiments.report")


@pytest.mark.parametrize(
    ("module", "file", "changes"),
    [
        ("experiments.analyses.baselines", "experiments/analyses/quarks.py", True),
        ("experiments.analyses.quarks", "experiments/motifs.py", True),
        ("experiments.analyses.quarks", "experiments/__main__.py", True),
        ("figures.figure3", "figures/style.py", True),
        ("experiments.report", "experiments/report/style.css", True),
        ("experiments.analyses.quarks", "experiments/report/__init__.py", False),
        ("figures.figure3", "figures/figure4.py", False),
    ],
)
def test_an_edit_changes_the_jobs_that_reach_it(tmp_path, monkeypatch, module, file, changes):
    before = fingerprint.fingerprint(module)
    for folder in ("experiments", "figures"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    with (tmp_path / file).open("a") as stream:
        stream.write("\n")
    monkeypatch.setattr(fingerprint, "ROOT", tmp_path)
    assert (fingerprint.fingerprint.__wrapped__(module) != before) == changes
