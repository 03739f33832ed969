"""One pass over all instances, by the prepared method: to count, tally or store them."""

from dataclasses import replace

from quarkdec.engine.listing.butterflies import list_butterflies
from quarkdec.engine.listing.cliques import list_cliques
from quarkdec.engine.listing.collector import Collector, new_collector
from quarkdec.engine.listing.masks import clique_masks
from quarkdec.engine.listing.matcher import list_matches
from quarkdec.engine.listing.triangles import list_triangles
from quarkdec.engine.prepare import Method, Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.runtime.budget import check_degrees
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run

_COUNTED_PAST_BUDGET = 200_000_000  # instances, so that a refusal can usually say what the run needs


def tally(prepared: Prepared, run: Run) -> Array:
    """The number of instances at each unit. Nothing is stored."""
    units = unit_count(prepared)
    collector = new_collector(run.threads, tally=units + prepared.layout.padded)
    count = _list(prepared, collector, run)
    check_degrees(collector.tally, count * prepared.layout.slots)
    return collector.tally[:units]


def store(prepared: Prepared, row_bytes: int, run: Run) -> Array:
    """A row for each instance, or an error if they cannot have so many bytes each."""
    most = run.budget.room // row_bytes
    table, count = _store(prepared, most, most + _COUNTED_PAST_BUDGET, run)
    run.budget.check_instances(count, row_bytes, exact=count <= most + _COUNTED_PAST_BUDGET)
    if table is None:
        raise MemoryError(f"no room for {count:,} instances")
    return table


def store_if_few(prepared: Prepared, most: int, run: Run) -> Array | None:
    """A row for each instance, unless there are more than `most`."""
    return _store(prepared, max(most, 0), max(most, 0), run)[0]


def has_instance(prepared: Prepared, run: Run) -> bool:
    return _store(prepared, 0, 0, run)[1] > 0


def fits_one_way(prepared: Prepared, run: Run) -> bool:
    """Whether each instance's nodes have definite roles, which partial labels and families may leave open."""
    if not any(template.contested for template in prepared.templates):
        return True
    every_way = replace(
        prepared,
        templates=[template._replace(rivals=[], overlaps=()) for template in prepared.templates],
        plans=[plan._replace(rivals=plan.rivals[:0]) for plan in prepared.plans],
    )
    once, in_all_ways = (_list(each, new_collector(run.threads), run) for each in (prepared, every_way))
    return once == in_all_ways


def _store(prepared: Prepared, most: int, limit: int, run: Run) -> tuple[Array | None, int]:
    slots = prepared.layout.slots
    collector = new_collector(run.threads, store=most * slots, limit=limit * slots)
    count = _list(prepared, collector, run)
    fits = count * slots <= len(collector.table)
    return collector.table[: count * slots].reshape(-1, slots) if fits else None, count


def _list(prepared: Prepared, collector: Collector, run: Run) -> int:
    """Returns how many instances the collector received."""
    run.report("listing instances")
    spare = unit_count(prepared)  # refuses ids that would wrap
    graph, templates, layout, threads = prepared.graph, prepared.templates, prepared.layout, run.threads
    match prepared.method:
        case Method.TRIANGLES:
            list_triangles(graph, clique_masks(templates, layout), collector, threads)
        case Method.CLIQUES:
            list_cliques(graph, prepared.triangles, clique_masks(templates, layout), collector, threads)
        case Method.BUTTERFLIES:
            assert prepared.neighbours is not None
            list_butterflies(prepared.neighbours, templates[0].induced, layout.unit_size, collector, threads)
        case Method.MATCHER:
            for number, plan in enumerate(prepared.plans):
                own = layout.of(number)
                padding = [spare] * (layout.slots - len(own.parts))
                list_matches(graph, plan, own, prepared.triangles, padding, collector, threads)
    return int(collector.total[0]) // layout.slots
