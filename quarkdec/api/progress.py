"""The progress display."""

from collections.abc import Iterator
from contextlib import contextmanager

from quarkdec.engine.runtime.resources import Report, silent


@contextmanager
def progress_display(shown: bool) -> Iterator[Report]:
    """A line on standard error that names the current step, and is gone afterwards."""
    if not shown:
        yield silent
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn(), "{task.description}", TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task("starting", total=None)
        yield lambda step: display.update(task, description=step)
