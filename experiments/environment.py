"""The environment in which jobs run."""

import json
import os
import sys
from pathlib import Path
from typing import Any

from experiments.settings import ROOT, read_yaml


def prepare() -> None:
    """Lets jobs find this Python and this project, and leaves their thread count to their rule."""
    for variable, first in (("PATH", Path(sys.executable).parent), ("PYTHONPATH", ROOT)):
        os.environ[variable] = os.pathsep.join(filter(None, [str(first), os.environ.get(variable)]))
    os.environ.pop("NUMBA_NUM_THREADS", None)


def conda_file(wildcards: Any) -> str:
    """For `--sdm conda`. Snakemake copies the file, so its pip section needs this project's full path."""
    wanted = read_yaml(ROOT / "environment.yml")
    by_pip = wanted["dependencies"][-1]["pip"]
    by_pip[by_pip.index("--editable .")] = f"--editable {ROOT.as_uri()}"
    path = Path(".snakemake", "jobs.yml").absolute()
    if not path.is_file() or read_yaml(path) != wanted:
        path.write_text(json.dumps(wanted))
    return str(path)
