"""Prepares a graph for a motif and picks the enumerator that its shape allows."""

from copy import copy
from functools import cached_property

import numpy as np

from quarkdec.engine.arrays import gather, owners
from quarkdec.engine.budget import Budget, check_count, check_degrees
from quarkdec.engine.butterflies import list_butterflies
from quarkdec.engine.cliques import list_cliques
from quarkdec.engine.domains import any_link, label_domains, link_tables, narrow
from quarkdec.engine.jit import Array
from quarkdec.engine.matcher import list_matches
from quarkdec.engine.neighbours import BYTES_PER_EDGE, Neighbours, list_neighbours
from quarkdec.engine.ordering import orient
from quarkdec.engine.pairs import Pairs
from quarkdec.engine.plan import Plan, make_plan
from quarkdec.engine.sink import Sink, new_sink
from quarkdec.engine.team import Team
from quarkdec.engine.template import REFUSED, Slots, Template, clique_masks
from quarkdec.engine.triangle_ids import Triangles, corners, no_triangles, number_triangles
from quarkdec.engine.triangles import list_triangles

_COUNTED_PAST_BUDGET = 200_000_000  # instances, so that a refusal can usually say what the run needs


class Search:
    """Lists a motif's instances. Several triangle templates can share one search.

    `whole` keeps the pairs that no instance can use, so that every triangle gets an id.
    """

    def __init__(
        self,
        pairs: Pairs,
        classes: Array,
        templates: list[Template],
        team: Team,
        budget: Budget,
        whole: bool = False,
    ) -> None:
        self.pairs, self.templates, self.team, self.budget = pairs, templates, team, budget
        template = templates[0]
        self.size = template.size
        complete = template.joined.sum() == self.size * (self.size - 1)
        # The masks can tell that two ways are one instance only when it takes all arcs.
        self.is_clique = complete and self.size in (3, 4) and (template.induced or not template.rivals)

        team.report("ordering nodes")
        budget.hold(9 * len(pairs.high) + (24 + 12 * team.threads) * len(classes), "to order the graph")
        links, domain = link_tables(templates), label_domains(classes, templates)
        low = owners(pairs.start)
        for _ in range(1 if self.is_clique else self.size):  # each round can carry a loss one link further
            degree = narrow(pairs, low, links, domain, template.joined, team)
        kept = domain
        if whole:
            kept = np.ones_like(domain)
            degree = narrow(pairs, low, any_link(), kept, np.zeros((1, 1), bool), team)
        if whole or not self.is_clique:  # a pair that fits no link still keeps its nodes from being apart
            links = any_link()
        self.graph, self.renumbering = orient(pairs, low, classes, links, kept, degree, team)
        self._domain = domain

    @cached_property
    def triangles(self) -> Triangles:
        return number_triangles(self.graph, self.team, self.budget)

    def neighbours(self) -> Neighbours:
        self.budget.hold(BYTES_PER_EDGE * len(self.graph.head), "to list each node's neighbours")
        return list_neighbours(self.graph, self.team)

    def bases(self, unit_size: int) -> int:
        """How many nodes, edges or triangles there are."""
        if unit_size == 3:
            return len(self.triangles.w)
        return len(self.graph.head if unit_size == 2 else self.graph.classes)

    def base_nodes(self, unit_size: int) -> Array:
        """A column for each node, edge or triangle, holding its nodes."""
        if unit_size == 3:
            return np.stack(corners(self.graph, self.triangles))
        if unit_size == 2:
            return np.stack([owners(self.graph.start), self.graph.head])
        return np.arange(self.bases(1), dtype=np.uint32)[None]

    def in_input_order(self, values: Array, unit_size: int, width: int, missing: int) -> Array:
        """Rearranges values by unit to follow the input's nodes or pairs. Triangles keep their order."""
        if unit_size == 3:
            return values
        place = self.renumbering.edge if unit_size == 2 else self.renumbering.rank
        return gather(values, place, width, missing, self.team)

    def fits_one_way(self) -> bool:
        """Whether each instance's nodes have definite roles, which a partly labelled motif may leave open."""
        template = self.templates[0]
        if not template.rivals:
            return True
        every_way = copy(self)
        every_way.templates = [template._replace(rivals=[])]
        return self._count() == every_way._count()

    def _count(self) -> int:
        return int(self._list(Slots.plain(self.size, 1), new_sink(self.team)).total[0])

    def units(self, slots: Slots) -> int:
        count = self.bases(slots.unit_size) * slots.width * len(self.templates)
        check_count(count, "units")
        return count

    def tally(self, slots: Slots) -> tuple[int, Array]:
        """The number of instances, and of those at each unit. Nothing is stored."""
        sink = self._list(slots, new_sink(self.team, tally=self.units(slots)))
        check_degrees(sink.tally, int(sink.total[0]))
        return int(sink.total[0]) // len(slots.parts), sink.tally

    def table_within(self, slots: Slots, most: int) -> Array | None:
        """A row for each instance, unless there are more than `most`."""
        return self._store(slots, max(most, 0), max(most, 0))[0]

    def table(self, slots: Slots, row_bytes: int) -> Array:
        """A row for each instance, or an error if they cannot have so many bytes each."""
        most = self.budget.room // row_bytes
        table, count = self._store(slots, most, most + _COUNTED_PAST_BUDGET)
        self.budget.check_instances(count, row_bytes, exact=count <= most + _COUNTED_PAST_BUDGET)
        if table is None:
            raise MemoryError(f"no room for {count:,} instances")
        return table

    def _store(self, slots: Slots, most: int, limit: int) -> tuple[Array | None, int]:
        arity = len(slots.parts)
        sink = self._list(slots, new_sink(self.team, store=most * arity, limit=limit * arity))
        filled = int(sink.total[0])
        return sink.table[:filled].reshape(-1, arity) if filled <= len(sink.table) else None, filled // arity

    def prepare(self, slots: Slots) -> None:
        """Builds what listing will need, so that the budget shows what is left for the instances."""
        if self.is_clique and self.size == 4:
            _ = self.triangles
        elif not self.is_clique:
            _ = self._around if self._by_wedges(slots) else self._plan

    def _list(self, slots: Slots, sink: Sink) -> Sink:
        self.team.report("listing instances")
        self.units(slots)  # refuses ids that would wrap
        if self.is_clique and self.size == 3:
            list_triangles(self.graph, clique_masks(self.templates, slots), sink, self.team)
        elif self.is_clique:
            list_cliques(self.graph, self.triangles, clique_masks(self.templates, slots), sink, self.team)
        elif self._by_wedges(slots):
            list_butterflies(self._around, self.templates[0].induced, slots.unit_size, sink, self.team)
        else:
            triangles = self.triangles if slots.unit_size == 3 else no_triangles()
            list_matches(self.graph, self._plan, slots, triangles, sink, self.team)
        return sink

    def _by_wedges(self, slots: Slots) -> bool:
        """Whether the motif is the 4-cycle with no directions or labels."""
        template = self.templates[0]
        links = template.takes[template.joined]
        plain = template.fits.all() and (links[:, 1:] != REFUSED).all()
        return bool(
            plain and slots.width == 1 and self.size == 4 and (template.joined.sum(axis=1) == 2).all()
        )

    @cached_property
    def _around(self) -> Neighbours:
        return self.neighbours()

    @cached_property
    def _plan(self) -> Plan:
        domain = self._domain[self.renumbering.original]
        return make_plan(self.templates[0], self.graph, self._around, domain, self.budget)
