"""Our side: the `quarkdec` command, timed by the clocks in its summary."""

import json
import shutil
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench
from benchmarks.timing import Result, Run, Side

NUMBERS = ("numbers",)
WITH_HIERARCHY = ("numbers", "hierarchy")

Summary = dict[str, Any]


def totals(summary: Summary) -> Result:
    histogram = {int(k): units for k, units in summary["k_histogram"].items()}
    result = {"instances": summary["motif_count"], "largest k": summary["max_k"], "k histogram": histogram}
    return result | {name: summary[name] for name in ("quarks", "leaves") if summary[name] is not None}


def per_copy(copies: int) -> Callable[[Summary], Result]:
    """The totals for one of so many copies, so that graphs of different sizes can be compared."""

    def divided(name: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {k: Fraction(units, copies) for k, units in value.items()}
        return value if name == "largest k" else Fraction(value, copies)

    return lambda summary: {name: divided(name, value) for name, value in totals(summary).items()}


def command(
    bench: Bench, *words: object, steps: tuple[str, ...] = NUMBERS, read: Callable[[Summary], Result] = totals
) -> Side:
    def run() -> Run:
        process = bench.module("quarkdec", *words, "--json")
        summary = json.loads(process.output)
        return process.as_run(sum(summary["seconds"][step] for step in steps), read(summary))

    return Side(run)


def decompose(bench: Bench, file: Path, motif: str, threads: int, *more: object, **reading: Any) -> Side:
    return command(bench, "decompose", file, "--motif", motif, "--threads", threads, *more, **reading)


def saving(bench: Bench, digest: str, file: Path, motif: str, *more: object, **reading: Any) -> Side:
    """On two threads and with `--out`. The result includes a digest of what was saved."""
    folder = bench.work / "saved"
    side = decompose(bench, file, motif, 2, *more, "--out", folder, **reading)

    def run() -> Run:
        try:
            saved = side.run()
            return saved._replace(result=saved.result | bench.digest(digest, folder))
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    return Side(run)
