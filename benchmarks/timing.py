"""How sides are timed: a warm-up each, and then as many runs each, in turn."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from statistics import median
from typing import Any, NamedTuple

Result = dict[str, Any]  # what a run found, under the names that a row prints


class FailedError(Exception):
    """A program ended with an error."""


class RefusedError(FailedError):
    """quarkdec declined a run for want of memory, which is an outcome and no fault."""


class Run(NamedTuple):
    seconds: float | None  # by the program's own clock, if it has one
    whole: float  # seconds from the process's start to its end
    peak: int  # bytes, of the whole process
    result: Result
    compiled: bool = False


class Side(NamedTuple):
    run: Callable[[], Run]
    # Where full results take time to write, the run that writes them serves as the warm-up.
    full_run: Callable[[], Run] | None = None
    name: str = ""  # of a peer's setting, where several are tried


@dataclass
class Timing:
    warm_up: list[Run] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    error: FailedError | None = None

    @property
    def seconds(self) -> list[float]:
        return [run.seconds for run in self.runs if run.seconds is not None]

    @property
    def wholes(self) -> list[float]:
        return [run.whole for run in self.runs]

    @property
    def peak(self) -> int:
        return max((run.peak for run in self.runs), default=0)

    @property
    def results(self) -> list[Result]:
        return [run.result for run in self.warm_up + self.runs]

    @property
    def typical(self) -> float:
        return median(self.seconds or self.wholes or [float("inf")])


def alternate(sides: Iterable[Side], repeats: int, long: float) -> dict[Side, Timing]:
    """If any side takes more than `long` seconds, every side is timed only once."""
    timings = {side: Timing() for side in sides}

    def round_of(warm_up: bool) -> None:
        for side, timing in timings.items():
            try:
                if not timing.error:
                    run = side.full_run() if warm_up and side.full_run else side.run()
                    (timing.warm_up if warm_up else timing.runs).append(run)
            except FailedError as error:
                timing.error, timing.runs = error, []

    round_of(warm_up=True)
    first = [run for timing in timings.values() for run in timing.warm_up]
    if all(run.whole <= long for run in first):
        for _ in range(repeats):
            round_of(warm_up=False)
    elif any(run.compiled for run in first) or any(side.full_run for side in timings):
        round_of(warm_up=False)
    else:  # the first round did nothing extra, and a warm-up is lost in so long a run
        for timing in timings.values():
            timing.warm_up, timing.runs = [], timing.warm_up
    return timings


def total(sides: list[Side]) -> Side:
    """One after the other, with their times summed."""

    def summed(runs: list[Run]) -> Run:
        seconds, wholes, peaks, results, compiled = zip(*runs, strict=True)
        shared = [name for name in results[0] if all(name in result for result in results)]
        listed = {name: [result[name] for result in results] for name in shared}
        return Run(None if None in seconds else sum(seconds), sum(wholes), max(peaks), listed, any(compiled))

    def full_run() -> Run:
        return summed([(side.full_run or side.run)() for side in sides])

    any_full = any(side.full_run for side in sides)
    return Side(lambda: summed([side.run() for side in sides]), full_run if any_full else None)
