"""A page for exploring one decomposition."""

import subprocess
import tempfile
from pathlib import Path
from typing import Any

import quarkdec as qd
from experiments import networks


def run(job: dict[str, Any], output: Path) -> None:
    decomposition = qd.decompose(networks.load(job), job["motif"], threads=job["threads"])
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / output.parent.name
        decomposition.save(folder)
        subprocess.run(["quarkdec", "explore", folder, "--out", output.absolute()], check=True)
