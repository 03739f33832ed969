"""The threads, memory and progress display of a run."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, TypeVar

from quarkdec._errors import QuarkdecError
from quarkdec.engine.budget import Budget
from quarkdec.engine.machine import usable_cores
from quarkdec.engine.team import Team

Result = TypeVar("Result")

_MOST_THREADS = 256
_SIZE = re.compile(r"\s*(\d{1,18}(?:\.\d+)?)\s*(?:([kmgt])i?)?b?\s*", re.IGNORECASE)


@dataclass(frozen=True)
class Resources:
    threads: int
    max_memory: int | None = None
    report: Callable[[str], None] = lambda _: None

    def run(self, job: Callable[[Team, Budget], Result], held: int, edges: int) -> Result:
        """Does a job on so many edges, whose inputs already hold so many bytes."""
        team = Team(self.threads, self.report)
        try:
            return team.run(lambda: job(team, Budget(self.max_memory, held, edges)))
        except MemoryError as error:
            raise QuarkdecError(
                f"The system ran out of memory ({error}). Free some, or set a lower --max-memory."
            ) from None


def resources_for(threads: Any, max_memory: Any, report: Callable[[str], None] = lambda _: None) -> Resources:
    if threads is None:
        threads = usable_cores()
    if not isinstance(threads, Integral) or threads < 1:
        raise QuarkdecError(f"--threads is a whole number, 1 or more, not {threads!r}.")
    return Resources(
        min(int(threads), _MOST_THREADS), None if max_memory is None else _bytes(max_memory), report
    )


def _bytes(size: Any) -> int:
    amount = size
    if isinstance(size, str) and (found := _SIZE.fullmatch(size)):
        amount = float(found[1]) * 1024 ** " kmgt".index((found[2] or " ").lower())
    if not isinstance(amount, Real) or not float(amount) >= 1:
        raise QuarkdecError(f"--max-memory is a number of bytes or a size such as 500M or 6G, not {size!r}.")
    return int(min(float(amount), 2.0**62))


@contextmanager
def progress_display(shown: bool) -> Iterator[Callable[[str], None]]:
    """A line on standard error that names the current step, and is gone afterwards."""
    if not shown:
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn(), "{task.description}", TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task("starting", total=None)
        yield lambda step: display.update(task, description=step)
