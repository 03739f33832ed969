"""Which two columns of an edge list hold the nodes."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from math import gcd
from operator import eq

from quarkdec.errors import QuarkdecError
from quarkdec.io.notes import excerpt, listing, warning
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import Cells, counts_up, is_date, is_integer, is_number, shared

Ends = tuple[int, int]
CONSIDERED = 30  # columns whose values are compared


def settled_ends(titles: Cells, names: Cells, options: ReadOptions) -> Ends | None:
    """The source and target columns, where the options, the titles or the lack of others settle them."""
    if len(names) < 2:
        raise QuarkdecError(f"an edge list needs two columns, and there is only {listing(names)}.")
    named = headers.named_ends(titles)
    given = [
        None if wanted is None else headers.find_column(names, wanted, flag)
        for wanted, flag in ((options.source, "--source"), (options.target, "--target"))
    ]
    if given == [None, None] and not named and len(names) > 2:
        return None
    guess = named or (0, 1)
    start = given[0] if given[0] is not None else next(index for index in guess if index != given[1])
    end = given[1] if given[1] is not None else next(index for index in guess[::-1] if index != start)
    if start == end:
        raise QuarkdecError("--source and --target name the same column.")
    return start, end


def check_named_ends(titles: Cells, names: Cells, ends: Ends, columns: Sequence[Cells]) -> list[str]:
    """Source, from and to have other meanings, so see whether the first two columns are ends as well."""
    if set(ends) == {0, 1} or not columns or any(map(headers.is_measure, titles[:2])):
        return []
    linked = _is_text({*columns[0], *columns[1]}) and shared(*columns[:2]) > 0.3
    return [_unsure(ends, names, (0, 1))] if linked or headers.paired_ends(titles[:2]) else []


def _unsure(ends: Ends, names: Cells, alternative: Ends | None) -> str:
    taken, other = (" and ".join(excerpt(names[at]) for at in pair or ()) for pair in (ends, alternative))
    doubt = f"were taken for source and target{f', but it could be {other}' if other else ''}"
    return warning(f"the columns {taken} {doubt}. Give --source and --target to settle it.")


def guess_ends(titles: Cells, names: Cells, columns: Sequence[Cells]) -> tuple[Ends, list[str]]:
    """The likeliest columns by their titles and by some of their values, and any warning about them.

    They are the first two that could hold nodes, unless another pair has far more names in common.
    """
    values = _Values(columns)
    numbers = values.starts_with_times() or _numbers_rows(titles[0] if titles else None, columns)
    possible = [
        at
        for at, column in enumerate(columns)
        if (at or numbers is None) and any(column) and not all(map(is_date, column))
        if not any(map(headers.is_measure, titles[at : at + 1]))
    ]
    others = list(combinations(possible, 2))
    if (paired := headers.paired_ends(titles)) and set(paired) <= set(possible):
        ends, sure = paired, sum(index < min(paired) for index in possible) < 2
        others = [pair for pair in others if pair == (0, 1) or _paired(titles, pair)]
    elif others:
        ends = others[0]
        first_two = ends[1] <= 1 + (numbers is not None)
        sure = numbers is not False and (first_two or (len(others) == 1 and values.overlap(ends) > 0))
        if not values.overlap(ends):  # two-mode, so only the lack of other names could tell
            sure &= not any(values.could_name(at, ends) for at in possible[2:])
    else:
        ends, sure = (1, 2) if numbers else (0, 1), False

    alternative = None
    if alternatives := [pair for pair in others if set(pair) != set(ends) and values.is_likelier(pair, ends)]:
        most = max(map(values.overlap, alternatives))  # of those near it the first, as a code before its id
        alternative, sure = next(pair for pair in alternatives if values.overlap(pair) > 0.7 * most), False
        if values.displaces(alternative, ends):
            sure = values.name_one_thing(ends)
            backwards = _paired(titles, alternative) == (1, 0)
            ends, alternative = alternative[::-1] if backwards else alternative, ends
    return ends, [] if sure else [_unsure(ends, names, alternative)]


def _paired(titles: Cells, pair: Ends) -> Ends | None:
    return headers.paired_ends([titles[at] for at in pair if at < len(titles)])


def _is_text(values: set[str]) -> bool:
    return not any(map(is_number, values))


class _Values:
    """What the columns' values say of a pair. Small numbers, as weights are, meet ids by chance."""

    def __init__(self, columns: Sequence[Cells]) -> None:
        self.columns, self.sets = columns, [set(column) - {""} for column in columns]

    def common(self, pair: Ends) -> set[str]:
        return self.sets[pair[0]] & self.sets[pair[1]]

    def overlap(self, pair: Ends) -> float:
        common = len(self.common(pair))
        return common / max(sum(len(self.sets[at]) for at in pair) - common, 1)

    def could_name(self, column: int, ends: Ends) -> bool:
        """Whether a column has as many names as an end has, or has ids beside an end of a few words."""
        distinct, fewest = self.sets[column], min((self.sets[end] for end in ends), key=len)
        if _is_text(distinct):
            return len(distinct) >= max(len(fewest), 3)
        kinds = _is_text(self.sets[ends[1]]) and len(self.sets[ends[1]]) <= min(10, len(self.columns[0]) // 2)
        ids = all(map(is_integer, distinct)) and (len(distinct) > 20 or min(map(len, distinct)) > 2)
        return kinds and ids

    def is_likelier(self, pair: Ends, ends: Ends) -> bool:
        """Whether the pair looks more like the ends than they do."""
        pair_overlap, ends_overlap, common = self.overlap(pair), self.overlap(ends), self.common(pair)
        if not common or min(len(self.sets[at]) for at in pair) < 2:
            return False
        if _is_text(common):
            likely = not ends_overlap or (len(common) > 2 and pair_overlap > 1.5 * ends_overlap)
        elif not ends_overlap and any(_is_text(self.sets[at]) for at in ends if at not in pair):
            likely = pair_overlap > 0.25 and (len(common) > 4 or bool(set(pair) & set(ends)))
        else:
            ample = len(common) > 2 and pair_overlap > max(0.25, 1.5 * ends_overlap)
            many = len(common) > 100 and pair_overlap > 10 * ends_overlap
            nearly_same = pair == (1, 2) and len(common) >= 20 and pair_overlap > 0.8
            likely = ample or many or nearly_same or self._follows_layers(pair)
            likely &= all(map(is_integer, common))
        return likely and self._has_few_loops(pair)

    def displaces(self, pair: Ends, ends: Ends) -> bool:
        """Whether the evidence for an alternative is strong enough to take it without being told."""
        pair_overlap, ends_overlap, common = self.overlap(pair), self.overlap(ends), self.common(pair)
        dropped, rows = [self.sets[at] for at in ends if at not in pair], len(self.columns[0])
        if _is_text(common) or any(map(_is_text, dropped)):
            # The column that is dropped must hold a few categories, numbers, or the rows' ids.
            nodes = len(self.sets[pair[0]] | self.sets[pair[1]])
            lesser = all(len(gone) <= nodes or len(gone) == rows or not _is_text(gone) for gone in dropped)
            one = len(dropped) == 1 or self.name_one_thing(ends)
            return lesser and one and pair_overlap > max(0.1, 10 * ends_overlap)
        id_or_time = (
            pair[0] > ends[0] and (not ends_overlap or len(dropped[0]) == rows) and pair_overlap > 0.4
        )
        ample = len(common) >= 20 and pair_overlap > max(0.15, 2 * ends_overlap)
        return ample and (id_or_time or self._follows_layers(pair))

    def name_one_thing(self, pair: Ends) -> bool:
        """Whether one column of the pair follows from the other, as an airline's id does from its code."""
        rows = set(filter(all, zip(*(self.columns[at] for at in pair), strict=True)))
        few = 2 * len(rows) <= len(self.columns[0]) and not self.common(pair)
        return few and 2 < len(rows) <= 1.05 * max(len(self.sets[at]) for at in pair)

    def starts_with_times(self) -> bool:
        """Whether the first column is a Unix time or a clock's ticks, before two columns that share nodes."""
        linked = len(self.columns) > 2 and self.overlap((1, 2)) > max(0.25, 3 * self.overlap((0, 1)))
        # Nobody meets themselves, but in enough rows an item and a count are sometimes the same number.
        if not linked or any(map(eq, *self.columns[1:3])) or not all(map(is_integer, {*self.columns[0]})):
            return False
        counts = Counter(self.columns[1])
        loops_by_chance = sum(map(counts.__getitem__, self.columns[2])) / counts.total()
        times = list(map(int, self.columns[0]))
        unix = 5e8 < min(times) > max(times) / 2
        ticks = len(self.sets[0]) > 3 and times == sorted(times) and gcd(*(t - times[0] for t in times)) >= 5
        return (loops_by_chance > 4 or len(self.common((1, 2))) > 100) and (ticks or unix)

    def _has_few_loops(self, pair: Ends) -> bool:
        rows = zip(*(self.columns[at] for at in pair), strict=True)
        return 10 * sum(a == b or not (a and b) for a, b in rows) <= len(self.columns[0])

    def _follows_layers(self, pair: Ends) -> bool:
        """Whether the first column counts up a few layers, as in the lists of multiplex networks."""
        layers = list(dict.fromkeys(self.columns[0]))
        few = 5 * len(layers) <= min(len(self.sets[at]) for at in pair)
        return pair == (1, 2) and few and len(self.sets[2]) >= 20 and counts_up(layers)


def _numbers_rows(title: str | None, columns: Sequence[Cells]) -> bool | None:
    """True if the first column numbers the rows or is empty, False if it seems to, and otherwise None."""
    labels = columns[0]
    if title == "" or not any(labels):
        return True
    if title is not None and not headers.is_row_number(title):
        return None
    counts = counts_up(labels)
    apart = shared(labels, columns[1]) == 0 < shared(columns[1], columns[2])
    has_text = _is_text({*columns[1], *columns[2]})
    if title is not None and (apart or (counts and (has_text or title.lower() != "id"))):
        return True
    nodes_follow = len(labels) > 5 and len(set(columns[2])) > 2 and shared(columns[2], columns[1]) > 0.3
    if counts and not has_text and (title or nodes_follow):
        return False
    return (counts and has_text and apart) or None
