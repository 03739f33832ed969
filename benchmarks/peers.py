"""Calls the other programs and reads what they print. Each is timed by its own clock where it has one."""

import re
from pathlib import Path

from benchmarks.bench import Bench, Run, UnavailableError

_THEIR_NAMES = {"out+": "outp", "in+": "inp", "cycle+": "cyclep", "cycle++": "cyclepp"}


def _figure(label: str, text: str) -> float:
    found = re.search(label + r":\s*([\d.]+)", text)
    if not found:
        raise UnavailableError(f"the peer printed nothing that matches {label!r}.")
    return float(found[1])


def _paper(bench: Bench, peer: str, file: Path, *words: str) -> Run:
    def measure() -> Run:
        run = bench.execute(bench.peers[peer], file, *words, "NO")
        report = (bench.scratch / "_".join([file.name, *words, "K"])).read_text()
        result = int(_figure(r"# [\w-]+", report)), int(_figure(r"maxK for \S+", run.result))
        return Run(_figure("Total time", report), run.peak, result, run.seconds)

    return bench.best(measure)


def paper_triangle(bench: Bench, file: Path, motif: str) -> Run:
    if motif == "reciprocal":  # it takes the reciprocal edges alone, and finding them is not counted
        return _paper(
            bench, "undirected-quark", bench.prepared("reciprocal", f"{file.stem}-both", file), "23"
        )
    return _paper(bench, "quark", file, _THEIR_NAMES.get(motif, motif))


def paper_clique(bench: Bench, file: Path, motif: str) -> Run:
    return _paper(bench, "labeled-quark", file, "34", "XXX" if motif == "4-clique" else motif)


def pkt(bench: Bench, file: Path, threads: int) -> Run:
    """The result is the maximum k and the number of edges that have it."""
    counted = bench.prepared("counted", f"{file.stem}-counted", file)

    def measure() -> Run:
        run = bench.execute(bench.peers["pkt"], counted, OMP_NUM_THREADS=str(threads))
        result = int(_figure("Max-truss", run.result)) - 2, int(_figure("Edges in Max-truss", run.result))
        return Run(_figure("PKT-intersection-Time", run.result), run.peak, result)

    return bench.best(measure)


def directed_truss(bench: Bench, file: Path, kind: str) -> Run:
    """It has no clock, so this is its whole run. The result is its output."""
    return bench.best(lambda: bench.execute(bench.peers["k-truss"], f"-G={file}", f"--truss_type={kind}"))
