"""Draws a job's figure and saves it."""

import importlib
import textwrap
from pathlib import Path
from typing import Any

import matplotlib

from experiments.results import NotRun, Results
from figures import style


def run(job: dict[str, Any], *outputs: Path) -> None:
    with matplotlib.rc_context(style.RC):
        try:
            figure = importlib.import_module(f"figures.{job['item']}").draw(Results(job))
        except NotRun as reason:
            figure = style.figure(0.8)
            figure.text(
                0.5,
                0.5,
                f"Not drawn. {textwrap.shorten(str(reason), 400)}.",
                ha="center",
                va="center",
                wrap=True,
            )
        for output in outputs:
            figure.savefig(output, metadata={"CreationDate": None} if output.suffix == ".pdf" else None)
