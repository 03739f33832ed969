"""A page for exploring one decomposition."""

import subprocess
import tempfile
from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments.networks import Network


def run(job: dict[str, Any], output: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / output.parent.name
        Network(job).as_configured(job["motif"]).save(folder)
        command = ["quarkdec", "explore", str(folder), "--out", str(output.absolute())]
        done = subprocess.run(command, stderr=subprocess.PIPE, text=True)
    if done.returncode:
        raise qd.QuarkdecError(f"The explorer page was not made. {done.stderr[-500:]}")
