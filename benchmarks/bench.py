"""What a suite works with: input files, programs in processes of their own, and comparisons.

This process imports nothing heavy, since a child's peak memory starts from its parent's.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from benchmarks import table
from benchmarks.table import Ratios, Row
from benchmarks.timing import FailedError, RefusedError, Result, Run, Side, alternate

THREADS = {1: "1 thread", 2: "2 threads"}
_ROOT = Path(__file__).resolve().parent.parent


class UnavailableError(Exception):
    """A network is absent."""


class Process(NamedTuple):
    whole: float
    peak: int
    output: str
    errors: str

    def as_run(self, seconds: float | None = None, result: Result | None = None) -> Run:
        return Run(seconds, self.whole, self.peak, result or {}, "compiling" in self.errors)


@dataclass
class Bench:
    data: Path
    scratch: Path  # for inputs, which may be kept
    work: Path  # for what the programs write
    peers: dict[str, Path]
    repeats: int
    long: float
    only: Sequence[str] = ()
    faults: int = 0
    _recipes: dict[Path, tuple[object, ...]] = field(default_factory=dict)

    def execute(self, *command: object, threads: int | None = None, **environment: str) -> Process:
        for word in command:
            if isinstance(word, Path):
                self.made(word)
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
        if threads:
            environment["OMP_NUM_THREADS"] = str(threads)
        with (self.work / "output").open("w+") as output, (self.work / "errors").open("w+") as errors:
            began = time.perf_counter()
            process = subprocess.Popen(
                list(map(str, command)),
                cwd=self.work,
                stdout=output,
                stderr=errors,
                env=os.environ | environment,
            )
            _, status, usage = os.wait4(process.pid, 0)
            whole = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        printed, logged = ((self.work / name).read_text(errors="replace") for name in ("output", "errors"))
        if process.returncode:
            last = logged.strip().rpartition("\n")[2]
            if last.startswith("quarkdec: Not enough memory"):
                raise RefusedError(last.removeprefix("quarkdec: "))
            print(*command, f"\n{logged[-2000:]}", file=sys.stderr)
            raise FailedError(f"status {process.returncode}. {last}")
        return Process(whole, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), printed, logged)

    def module(self, name: str, *arguments: object, threads: int | None = None) -> Process:
        return self.execute(sys.executable, "-m", name, *arguments, threads=threads)

    def command(self, *words: object, **environment: str) -> Side:
        """A program that is timed only from outside, and whose output is not read."""
        return Side(lambda: self.execute(*words, threads=None, **environment).as_run())

    def job(self, name: str, *arguments: object, threads: int = 1, module: str = "benchmarks.jobs") -> Side:
        """A function in `jobs`. Its whole time is that of a script which makes the call once."""

        def run() -> Run:
            process = self.module(module, name, *arguments, threads=threads)
            seconds, surplus, result = json.loads(process.output)
            return process._replace(whole=process.whole - surplus).as_run(seconds, result)

        return Side(run)

    def digest(self, name: str, *arguments: object) -> Result:
        """What a function in `digests` makes of a program's output."""
        return json.loads(self.module("benchmarks.digests", name, *arguments).output)

    def network(self, name: str) -> Path:
        for file in self.data.rglob(name):  # the workflow keeps its downloads in subfolders
            return file
        raise UnavailableError(f"{name} is not in {self.data}. Give the networks' folder with --data.")

    def prepared(self, maker: str, name: str, *arguments: object) -> Path:
        """What a function in `inputs` writes. It is made when a command first names it."""
        self._recipes[self.scratch / name] = maker, *arguments
        return self.scratch / name

    def gapless(self, name: str) -> Path:
        return self.prepared("gapless", f"{name.split('.')[0]}.txt", self.network(name))

    def made(self, path: Path) -> Path:
        if path in self._recipes and not path.exists():
            maker, *arguments = self._recipes[path]
            part = path.with_suffix(".part")  # so that an interrupted run leaves no half of an input behind
            self.module("benchmarks.inputs", maker, part, *arguments)
            part.rename(path)
        return path

    def has(self, *peers: str) -> bool:
        absent = [peer for peer in peers if peer not in self.peers]
        for peer in absent:
            table.print_note(f"No peer: give its executable with --{peer}")
        return not absent

    def wants(self, work: str) -> bool:
        return not self.only or any(text.lower() in work.lower() for text in self.only)

    def compare(self, *rows: Row) -> list[Ratios]:
        """Times the sides of these rows in turn, a shared one only once a round, and prints the rows."""
        wanted = [row for row in rows if self.wants(row.work)]
        sides = (side for row in wanted for side in (row.ours, *row.beside))
        timings = alternate(sides, self.repeats, self.long)
        ratios = {}
        for row in wanted:
            ratios[row.work], well = table.print_row(row, timings)
            self.faults += not well
        return [ratios.get(row.work, Ratios(None, None)) for row in rows]
