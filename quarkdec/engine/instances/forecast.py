"""Tells the user of a run that may take hours: before it begins, and once its instances are counted."""

import logging
from dataclasses import replace

import numpy as np

from quarkdec.engine.listing.row_buffer import bytes_of_a_row
from quarkdec.engine.listing.sampling import Estimate, estimate_listing
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.wedges import comes_in_blocks, makes_blocks
from quarkdec.engine.runtime.resources import Run

_log = logging.getLogger("quarkdec")
_MANY = 10**9  # instances that are found again
_WORTH_A_SAMPLE = 1e10  # partial matches that the degrees allow
_WORTH_A_WARNING = 1800  # seconds
_TOO_LOW = 6  # times, by which a sample that was cut short may well miss
_PER_INSTANCE = 3e-7  # seconds of one thread, to peel, nest and score it
_LISTINGS = 8  # that it takes to find instances again, for the peeling, the hierarchy and the scores


def warn_if_long(prepared: Prepared, run: Run) -> None:
    in_blocks = prepared.layout.unit_size == 2 and comes_in_blocks(prepared, run)
    if run.cluster or in_blocks or _most_matches(prepared) < _WORTH_A_SAMPLE:
        return
    run.report("sampling instances")
    estimate = estimate_listing(replace(prepared, weighing=None), run)
    size = int(estimate.instances) * bytes_of_a_row(prepared)
    listings = 1 if size <= run.spare else _LISTINGS
    seconds = (listings * estimate.seconds + _PER_INSTANCE * estimate.instances) / run.threads.count
    if seconds * (1 if estimate.complete else _TOO_LOW) >= _WORTH_A_WARNING:
        _log.warning(f"This run may take hours. {_found(estimate, seconds, run)} {_quicker(prepared)}")


def warn_if_many(missing: int, needed: str) -> None:
    """So many instances would be stored in the budget that is `needed`."""
    if missing >= _MANY:
        _log.warning(
            f"{missing:,} instances do not fit in memory, so they are found again, which may take long. "
            f"With about {needed} they would fit."
        )


def _most_matches(prepared: Prepared) -> float:
    """No tree of so many nodes has more matches than the star. A clique is listed along upward edges."""
    degrees = np.diff(prepared.neighbours.start if prepared.neighbours else prepared.graph.start)
    return float(np.sum(degrees.astype(np.float32) ** (prepared.motif_size - 1), dtype=np.float64))


def _found(estimate: Estimate, seconds: float, run: Run) -> str:
    units = [(86400, "days"), (3600, "hours"), (60, "minutes"), (1, "seconds")]
    length, unit = next((each for each in units if seconds >= 2 * each[0]), units[-1])
    about, threads = "about" if estimate.complete else "more than", run.threads.count
    instances = f"{about} {_rounded(estimate.instances)} instances" if estimate.instances else "few instances"
    on_threads = f"on {threads} thread{'s' * (threads > 1)}"
    return f"A sample suggests {instances}, and {about} {_rounded(seconds / length)} {unit} {on_threads}."


def _rounded(number: float) -> str:
    return f"{float(f'{number:.1g}'):,.0f}"


def _quicker(prepared: Prepared) -> str:
    if prepared.timing:
        return "A shorter --window would be quicker, or fewer events, by --where."
    if not makes_blocks(prepared.templates):
        return (
            "A motif with more edges or labels would be quicker, or a smaller graph, by --where or --having."
        )
    needed = ["with --unit edge"] * (prepared.layout.unit_size != 2) + ["without --weight"] * bool(
        prepared.weighing
    )
    return f"It would be far quicker {' and '.join(needed)}, since this motif is then counted in blocks."
