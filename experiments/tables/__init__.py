"""The paper's tables: what is in them (contents), and how they are written (formats)."""

from pathlib import Path
from typing import Any

from experiments.results import Results
from experiments.tables import formats
from experiments.tables.contents import BUILDERS


def run(job: dict[str, Any], *outputs: Path) -> None:
    table = BUILDERS[job["item"]](Results(job))
    for output in outputs:
        output.write_text(formats.WRITERS[output.suffix](table), encoding="utf-8", newline="")
