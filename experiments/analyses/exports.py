"""One decomposition as member lists, a LaTeX table and a picture, made as `quarkdec export` makes them."""

import tempfile
from pathlib import Path
from typing import Any

from experiments import command
from experiments.networks import Network

_PICTURES = ("pdf", "svg", "png")


def run(job: dict[str, Any], output: Path) -> None:
    decomposition = Network(job).as_configured(job["motif"])
    kinds = [kind for kind in job["export"] if decomposition.motif_count or kind not in _PICTURES]
    by = [f"--by={job['by']}"] if "by" in job else []
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        decomposition.save(scratch)
        del decomposition  # The command loads a copy, and two may not fit.
        for kind in kinds:
            command.write("export", Path(scratch), output / f"quarks.{kind}", *by)
