"""A page for exploring one decomposition."""

import tempfile
from pathlib import Path
from typing import Any

from experiments import command
from experiments.networks import Network


def run(job: dict[str, Any], output: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / output.parent.name
        Network(job).as_configured(job["motif"]).save(folder)
        command.write("explore", folder, output)
