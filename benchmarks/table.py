"""Prints timings as rows of a Markdown table, with the verdict on their results."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean, median
from typing import NamedTuple

from benchmarks.timing import RefusedError, Result, Side, Timing

_COLUMNS = (
    *("Work", "Runs", "Own clock, s", "Beside", "Ratio"),
    *("Whole command, s", "Beside", "Ratio", "Peak MiB", "Beside", "Results"),
)


class Row(NamedTuple):
    work: str
    ours: Side
    beside: Sequence[Side] = ()  # none for an absent peer; of several settings, the fastest is shown
    expected: Result | None = None
    budget: int | None = None  # MiB
    cost: bool = False  # whether ours is the harder task, so that the inverse ratio reads better


class Ratios(NamedTuple):
    """How many times as fast our side is."""

    own_clock: float | None
    whole: float | None


def print_header() -> None:
    print()
    print_cells(*_COLUMNS)
    print("|---|---|" + "--:|" * (len(_COLUMNS) - 3) + "---|")


def print_titles(*titles: str) -> None:
    """For a table that is not one of timings."""
    print("", f"| {' | '.join(titles)} |", "|---" * len(titles) + "|", sep="\n")


def print_note(note: str) -> None:
    print_cells(note, *[""] * (len(_COLUMNS) - 1))


def print_means(title: str, ratios: Iterable[Ratios]) -> None:
    complete = [pair for pair in ratios if pair.whole]
    if len(complete) > 1:
        own_clock, whole = (
            _ratio(geometric_mean(column) if all(column) else None) for column in zip(*complete, strict=True)
        )
        print_cells(
            f"Geometric mean of {len(complete)}, {title}", "", "", "", own_clock, "", "", whole, "", "", ""
        )


def print_row(row: Row, timings: dict[Side, Timing]) -> tuple[Ratios, bool]:
    """Returns the ratios, and whether all is well."""
    ours, others = timings[row.ours], [timings[side] for side in row.beside]
    fastest = min(row.beside, key=lambda side: timings[side].typical, default=None)
    other = timings[fastest] if fastest else Timing()
    ratios = Ratios(_quotient(other.seconds, ours.seconds), _quotient(other.wholes, ours.wholes))
    notes, well = _verdict(ours, others, row.expected or {})
    if row.cost and ratios.own_clock and ratios.whole:
        notes.insert(0, f"{1 / ratios.own_clock:.2f} times the time, and {1 / ratios.whole:.2f} as a whole")
        notes.insert(1, f"{ours.peak / other.peak:.2f} times the peak")
    if fastest and fastest.name:
        notes.insert(0, f"beside {fastest.name}")
    print_cells(
        row.work,
        _runs(ours if ours.runs else other),
        *(_spread(ours.seconds), _spread(other.seconds), _ratio(ratios.own_clock)),
        *(_spread(ours.wholes), _spread(other.wholes), _ratio(ratios.whole)),
        *(_peak(ours.peak, row.budget), _peak(other.peak, None)),
        "; ".join(notes),
    )
    return ratios, well


def _verdict(ours: Timing, others: list[Timing], expected: Result) -> tuple[list[str], bool]:
    """Every run must agree with every other, of its own side too, on all that both found."""
    notes, well = [], True
    for whose, timing in [("ours", ours), *(("the other", other) for other in others)]:
        if timing.error:
            refused = isinstance(timing.error, RefusedError)
            notes.append(f"{whose} {'was refused' if refused else 'FAILED'}: {timing.error}")
            well &= refused
    theirs = [result for other in others for result in other.results]
    results = [expected, *ours.results, *theirs]
    differing = []
    for name in _names(results):
        first, *rest = (result[name] for result in results if name in result)
        if unlike := [value for value in rest if value != first]:
            differing.append(name)
            notes.append(f"DIFFER in {name}: {str(first)[:80]} and {str(unlike[0])[:80]}")
    for title, reference in (("agree in", theirs), ("as expected in", [expected])):
        if same := [
            name for name in _names(ours.results) if name in _names(reference) and name not in differing
        ]:
            notes.append(f"{title} {', '.join(same)}")
    return notes or ["not compared"], well and not differing


def _names(results: list[Result]) -> list[str]:
    return list(dict.fromkeys(name for result in results for name in result))


def _quotient(above: list[float], below: list[float]) -> float | None:
    return median(above) / median(below) if above and below else None


def _ratio(ratio: float | None) -> str:
    return "" if ratio is None else f"{ratio:.2f}"


def _runs(timing: Timing) -> str:
    return f"{len(timing.runs)}{'' if timing.warm_up else ', no warm-up'}" if timing.runs else ""


def _spread(seconds: list[float]) -> str:
    """The median, and then the least and the most."""
    if not seconds:
        return ""
    digits = 3 if median(seconds) < 10 else 1
    spread = f" ({min(seconds):.{digits}f}–{max(seconds):.{digits}f})" if len(seconds) > 1 else ""
    return f"{median(seconds):.{digits}f}{spread}"


def _peak(peak: int, budget: int | None) -> str:
    if not peak:
        return ""
    against = "" if budget is None else f" of {budget}" if peak <= budget << 20 else f", OVER {budget}"
    return f"{peak >> 20}{against}"


def print_cells(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
