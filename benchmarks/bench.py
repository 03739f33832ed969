"""Runs each side in a process of its own and prints the comparison.

This process imports nothing heavy, since a child's peak memory starts from its parent's.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

THREADS = {1: "1 thread", 2: "2 threads"}
_SHORT = 5  # seconds; a longer run is not repeated
_ROOT = Path(__file__).resolve().parent.parent


class UnavailableError(Exception):
    """A network or a peer is absent."""


class Run(NamedTuple):
    seconds: float
    peak: int  # bytes, of the whole process
    result: Any = None  # what the two sides must agree on
    whole: float = 0  # seconds of the whole process, where `seconds` is a part that it timed itself


def total(runs: Iterable[Run]) -> Run:
    seconds, peaks, results, wholes = zip(*runs, strict=True)
    return Run(sum(seconds), max(peaks), list(results), sum(wholes))


@dataclass
class Bench:
    data: Path
    scratch: Path
    peers: dict[str, Path]
    repeats: int
    disagreements: int = 0
    _done: dict[tuple[object, ...], Run] = field(default_factory=dict)  # several suites use the same runs

    def execute(self, *command: object, **environment: str) -> Run:
        """One run by the wall clock; the result is its standard output."""
        paths = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
        output = self.scratch / "output"
        with output.open("w") as stream:
            began = time.perf_counter()
            process = subprocess.Popen(
                list(map(str, command)),
                cwd=self.scratch,
                stdout=stream,
                env=os.environ | {"PYTHONPATH": paths} | environment,
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"Failed with status {process.returncode}: {' '.join(map(str, command))}")
        return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), output.read_text())

    def best(self, measure: Callable[[], Run]) -> Run:
        runs = [measure()]
        while len(runs) < self.repeats and runs[0].seconds < _SHORT:
            runs.append(measure())
        return min(runs, key=lambda run: run.seconds)

    def quarkdec(self, *words: object, step: str = "numbers") -> Run:
        """The command's best run by its own time for a step; the result is its summary."""

        def measure() -> Run:
            run = self.execute(sys.executable, "-m", "quarkdec", *words, "--json")
            summary = json.loads(run.result)
            return Run(summary["seconds"][step], run.peak, summary, run.seconds)

        if (step, *words) not in self._done:
            self._done[step, *words] = self.best(measure)
        return self._done[step, *words]

    def decompose(self, file: Path, motif: str, threads: int, *more: object, step: str = "numbers") -> Run:
        return self.quarkdec("decompose", file, "--motif", motif, "--threads", threads, *more, step=step)

    def numbers(self, file: Path, motif: str, threads: int, *more: object) -> Run:
        """The time for the quark numbers; the result is the count and the maximum k."""
        run = self.decompose(file, motif, threads, *more)
        return run._replace(result=(run.result["motif_count"], run.result["max_k"]))

    def job(self, name: str, *arguments: object, threads: int = 1) -> Run:
        """The best run of a function in `jobs`, which times itself."""

        def measure() -> Run:
            run = self.execute(
                sys.executable, "-m", "benchmarks.jobs", name, *arguments, OMP_NUM_THREADS=str(threads)
            )
            seconds, result = json.loads(run.result)
            return Run(seconds, run.peak, result)

        return self.best(measure)

    def network(self, name: str) -> Path:
        for file in self.data.rglob(name):  # the workflow keeps its downloads in subfolders
            return file
        raise UnavailableError(f"{name} is not in {self.data}. Give the networks' folder with --data.")

    def prepared(self, maker: str, stem: str, *arguments: object) -> Path:
        """The file that a function in `inputs` writes, made once."""
        file = self.scratch / f"{stem}.txt"
        if not file.exists():
            self.execute(sys.executable, "-m", "benchmarks.inputs", maker, file, *arguments)
        return file

    def gapless(self, name: str) -> Path:
        return self.prepared("gapless", name.split(".")[0], self.network(name))

    def heading(self, name: str, description: str, timed: bool) -> None:
        print(f"\n## {name}\n\n{description}")
        if timed:
            print("\n| Work | Seconds | Beside | Ratio | Peak MiB | Beside | Results |")
            print("|---|--:|--:|--:|--:|--:|---|")

    def row(self, work: str, ours: Run, other: Run | None = None) -> float | None:
        """Prints a row and returns how many times faster our side is."""
        if other is None:
            print(f"| {work} | {ours.seconds:.3f} | | | {ours.peak >> 20} | | |", flush=True)
            return None
        same = ours.result == other.result
        self.disagreements += not same
        verdict = "" if ours.result is None else "agree" if same else f"DIFFER: {ours.result}, {other.result}"
        ratio = other.seconds / ours.seconds
        times = f"{ours.seconds:.3f} | {other.seconds:.3f} | {ratio:.2f}"
        print(f"| {work} | {times} | {ours.peak >> 20} | {other.peak >> 20} | {verdict} |", flush=True)
        return ratio

    def whole_row(self, work: str, ours: Run, other: Run | None = None) -> float | None:
        """The same runs by the wall clock: ours from start to hierarchy, the paper's C++ to its numbers."""
        theirs = other and Run(other.whole, other.peak)
        return self.row(f"{work}, whole command", Run(ours.whole, ours.peak), theirs)

    def has(self, *peers: str) -> bool:
        absent = [peer for peer in peers if not (peer in self.peers and os.access(self.peers[peer], os.X_OK))]
        for peer in absent:
            print(f"| No peer: give its executable with --{peer} | | | | | | |")
        return not absent
