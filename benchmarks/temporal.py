"""Motifs in a window of time, and motifs with weights."""

from pathlib import Path

from benchmarks import ours, peers
from benchmarks.bench import THREADS, Bench
from benchmarks.table import Row
from benchmarks.timing import Side

_DAY = 86400
_COUNTERS = {"snap": "SNAP", "fast": "FAST", "raphtory": "Raphtory"}
_TRUSS = 16, 200  # k and delta, in days, of Hu et al.'s case study


def _occurrences(bench: Bench, file: Path) -> None:
    untied = bench.prepared("untied", f"{file.stem}-untied.txt", file)

    def side(peer: str, threads: int) -> Side:
        """The peers put tied events in some order, so only the warm-up, without ties, gives counts."""
        timed, checked = (
            peers.occurrences(bench, peer, each, _DAY, threads)
            if peer
            else bench.job("our_occurrences", each, _DAY, threads=threads)
            for each in (file, untied)
        )
        return Side(lambda: timed.run()._replace(result={}), checked.run, f"its run on {THREADS[threads]}")

    rows, mine = [], {threads: side("", threads) for threads in THREADS}
    for peer, name in _COUNTERS.items():
        theirs = [side(peer, threads) for threads in THREADS] if bench.has(peer) else []
        # A peer may use fewer threads if that is faster: FAST's threads find each triangle three times.
        rows += [
            Row(f"Occurrences beside {name}, {text}", mine[threads], theirs[:threads])
            for threads, text in THREADS.items()
        ]
    bench.compare(*rows)


def _triangle(bench: Bench, file: Path, threads: int, *more: object, **reading: object) -> Side:
    return ours.decompose(bench, file, "triangle", threads, *more, steps=ours.WITH_HIERARCHY, **reading)


def _beside_static(bench: Bench, file: Path) -> None:
    kinds = {
        "Windowed": ("--time", "column3", "--window", "1d"),
        "Weighted": ("--weight", "count(*)"),
        "Geometric": ("--weight", "count(*)", "--combine", "geometric"),
    }
    for threads, text in THREADS.items():
        sides = {
            kind: _triangle(bench, file, threads, *words, read=lambda _: {}) for kind, words in kinds.items()
        }
        static = [_triangle(bench, file, threads)]
        bench.compare(
            *(Row(f"{kind} beside static, {text}", sides[kind], static, cost=True) for kind in kinds)
        )


def _tenfold(bench: Bench, file: Path) -> None:
    def sides(events: Path, window: int, copies: int) -> tuple[Side, Side]:
        words = "--time", "column3", "--window", window
        census = bench.job("our_occurrences", events, window, threads=2)
        return (
            _triangle(bench, events, 2, *words, read=ours.per_copy(copies)),
            Side(lambda: census.run()._replace(result={})),
        )

    more, same = (
        bench.prepared(kind, f"{file.stem}-{kind}.txt", file, 10) for kind in ("spread", "repeated")
    )
    tenths = sides(file, _DAY, 1)
    larger = {"more pairs": sides(more, _DAY, 10), "the same pairs": sides(same, 10 * _DAY, 1)}
    bench.compare(
        *(
            Row(f"Ten times the events on {pairs}, {work}, 2 threads", side, [tenth], cost=True)
            for pairs, both in larger.items()
            for work, side, tenth in zip(("windowed", "occurrences"), both, tenths, strict=True)
        )
    )


def _beside_query(bench: Bench) -> None:
    file, (k, delta) = bench.network("Email.txt"), _TRUSS
    theirs = [peers.time_truss(bench, file, k, delta)] if bench.has("k-delta-truss") else []
    sides = {
        text + ", with the hierarchy" * nested: bench.job("our_time_truss", file, k, delta, nested, threads=n)
        for nested in (False, True)
        for n, text in THREADS.items()
    }
    work = f"Email, every k beside a query for the ({k}, {delta})-truss on 1 thread"
    bench.compare(*(Row(f"{work}, ours on {text}", side, theirs) for text, side in sides.items()))


def speed(bench: Bench) -> None:
    """The eight ordered triangles, and `triangle` with hierarchy, in a day's window on sx-mathoverflow."""
    file = bench.prepared("events", "sx-mathoverflow.txt", bench.network("sx-mathoverflow.txt.gz"))
    _occurrences(bench, file)
    _beside_static(bench, file)
    _tenfold(bench, file)
    _beside_query(bench)
