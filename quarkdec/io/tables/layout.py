"""Works out from an edge list's first rows where its data starts and what its columns are."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import listing
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.glued import unglue
from quarkdec.io.tables.rows import Shape, is_integer, is_marked, is_number
from quarkdec.io.tables.sample import TITLE_ROWS, Row, Sample, take_sample

Rows = list[list[str]]
_UNEVEN = (
    "Quote names that hold the separator, or set --sep; to allow uneven rows, give --source and --target."
)


@dataclass(frozen=True)
class Layout:
    shape: Shape
    names: list[str]
    remarks: list[str]
    notes: list[str]
    # The first row where only the whole file can confirm its reading: an edge's names come again, and a
    # header's do not.
    doubtful: Row | None
    glued: list[str]  # the fields of a row that ends the last comment, if any
    warnings: list[str]


def edge_layout(text: Text, options: ReadOptions, ragged: bool = False) -> Layout:
    sample = take_sample(text, options.sep, _merit, options.skip or 0)
    sample.check_width(2, "--sep")
    sample, glued, warnings = unglue(sample)
    titles = sample.commented_header() if headers.named_ends(sample.commented_header()) else []
    header, rows, sure = _find_header(sample, options, bool(titles))
    body, width = [row.fields for row in rows], sample.width
    ragged = ragged or (options.source is not None and options.target is not None)
    if header:
        titles = [""] * _has_row_names(sample, header, body, ragged) + header.fields
    width = max([width, len(titles), *(map(len, body) if ragged else ())])
    names = headers.column_names(titles, width)
    told = ragged or options.source is not None or options.target is not None or headers.named_ends(titles)
    first = 0 if told else _first_end(sample, titles, [fields for fields in body if len(fields) == width])
    ends = headers.choose_ends(names, options.source, options.target, first)
    if (not titles[0] if titles else first) and 0 not in ends and "row" not in names:
        names[0] = "row"
    top = header or rows[0]
    shape = Shape(
        sample.sep,
        width,
        ends,
        start=top.line + bool(header),
        header=tuple(header.fields if header else ()),
        numbered=_all(is_integer, body, ends),
        short_rows=ragged or (header is not None and sample.sep != " "),
        long_rows=ragged,
        advice=_UNEVEN,
    )
    notes = [sample.describe(header)]
    if skipped := [sample.sep.join(row.fields) for row in sample.rows if row.line < top.line]:
        notes.append(f"skipped as a title: {listing(skipped, 3)}")
    glued += [""] * (width - len(glued)) if glued else []
    return Layout(shape, names, sample.remarks, notes, None if sure else top, glued, warnings)


def _has_row_names(sample: Sample, header: Row, body: Rows, ragged: bool) -> bool:
    """Whether the header is a field short because R's write.table gives its row names no title."""
    if not any(any(fields[len(header.fields) :]) for fields in body[:1]):
        return False
    labels = [fields[0] for fields in body]
    like_r = len(set(labels)) == len(labels) if sample.quoted else sample.sep != "," and _count_up(labels)
    if like_r and len(header.fields) == sample.width - 1 and all(fields[-1] for fields in body):
        return True
    if ragged or sample.width <= len(header.fields):
        return False
    raise at_line(
        header.line,
        f"the header has {len(header.fields)} fields and the rows have {sample.width}. "
        "Name every column, or give --source and --target to count from the left.",
    )


def _count_up(labels: list[str]) -> bool:
    return any(labels == [str(start + index) for index in range(len(labels))] for start in (0, 1))


def _merit(sample: Sample) -> tuple[int, ...]:
    """Evidence for a separator, strongest first."""
    rows = [row.fields for row in sample.rows if not is_marked(row.fields[0])]
    rows = rows or [row.fields for row in sample.rows]
    body = _lower_part(rows)
    pairs = [fields for fields in body if len(fields) > 1]
    if not pairs or 2 * len(pairs) < len(body):
        return (False, bool(pairs))
    ends = [field for fields in pairs for field in fields[:2]]
    everywhere, blank = len(pairs) == len(body), sample.sep == " "
    cuts_fields = blank and any(end.strip(",;|") != end for end in ends)  # as in "a, b"
    return (
        True,
        _header_by_name(sample) is not None,
        all(map(is_integer, ends)) * sum(len(row) > 1 and all(map(is_integer, row[:2])) for row in rows),
        everywhere and sample.sep == "\t",
        everywhere and not blank and not re.search("[ ,;|]", "".join(ends)),
        len(set(map(len, body))) == 1 and _shared(rows, 0, 1) > 0 and not cuts_fields,
    )


def _lower_part(rows: Rows) -> Rows:
    """The rows that are surely below any title and header."""
    return rows[min(len(rows) // 2, TITLE_ROWS) :]


def _all(test: Callable[[str], bool], rows: Rows, columns: Sequence[int] = (0, 1)) -> bool:
    """Whether those columns have values, and all pass the test."""
    plain = [fields for fields in rows if len(fields) > max(columns) and not is_marked(fields[0])]
    values = [fields[index] for fields in plain for index in columns if fields[index]]
    return bool(values) and all(map(test, values))


def _ends(rows: Rows) -> set[str]:
    return {field for fields in rows for field in fields[:2]} - {""}


def _shared(rows: Rows, first: int, second: int) -> float:
    """How much of the second column also occurs in the first, as the two ends of edges do."""
    left, right = ({row[index] for row in rows if index < len(row)} - {""} for index in (first, second))
    return len(left & right) / max(len(right), 1)


def _alike(names: list[str], rows: Rows) -> bool:
    """Whether the names differ only in digits from some in the rows, as node1 does from node3."""
    forms = {re.sub("[0-9]+", "0", name) for name in _ends(rows)}
    return all(re.sub("[0-9]+", "0", name) in forms for name in names)


def _header_by_name(sample: Sample) -> int | None:
    """The first row that names a source and a target column, unless it looks like an edge among edges."""
    rows, width = [row.fields for row in sample.rows], sample.width
    for index, fields in enumerate(rows[:TITLE_ROWS]):
        # A title may well say "from" and "to".
        if (sample.sep != " " or len(fields) in (width, width - 1)) and (ends := headers.named_ends(fields)):
            words = [fields[end] for end in ends]
            above = [
                row for row in rows[:index] if len(row) == width and all(row[:2]) and not is_marked(row[0])
            ]
            below = [row for row in rows[index + 1 :] if row != fields]
            among = len(above) > 3 or (above and (_ends(above) | set(words)) & _ends(below))
            return None if among or (re.search("[0-9]", words[0]) and _alike(words, below)) else index
    return None


def _find_header(sample: Sample, options: ReadOptions, commented: bool) -> tuple[Row | None, list[Row], bool]:
    """The header, the rows of data, and whether that reading is sure."""
    rows, width = sample.rows, sample.width
    if options.header is not False:
        wanted = {
            str(end).casefold() for end in (options.source, options.target) if not str(end or 0).isdigit()
        }
        holders = (
            i for i, row in enumerate(rows[:TITLE_ROWS]) if wanted <= set(map(str.casefold, row.fields))
        )
        index = _header_by_name(sample)
        if index is None and wanted:
            index = next(holders, None)
        if index is not None:
            return rows[index], rows[index + 1 :], True
    if options.skip is None:
        rows = rows[_count_titles(sample, options.header) :]
    first, body = rows[0].fields, [row.fields for row in rows[1:] if len(row.fields) == width]
    verdict = (
        False if commented else _is_header(first, body, width) if options.header is None else options.header
    )
    if verdict:
        return rows[0], rows[1:], options.header is True or any(map(is_number, first))
    # Right above text names, a line of one or two words may as well be a broken row.
    above = [row for row in sample.rows if row.line == rows[0].line - 1 and not is_marked(row.fields[0])]
    if above and len(" ".join(above[0].fields).split()) < 3 and not _all(is_number, body):
        return None, above + rows, True
    return None, rows, verdict is not None


def _count_titles(sample: Sample, header: bool | None) -> int:
    """How many rows at the top are neither the header nor data."""
    rows, width = [row.fields for row in sample.rows], sample.width
    numbered = _all(is_integer, _lower_part(rows))
    for index, (fields, following) in enumerate(pairwise(rows)):
        full, below = len(fields) == width, _ends(rows[index + 1 :])
        if is_marked(fields[0]) and (not full or (numbered and not header)):
            continue
        words = {field for field in (fields[0], fields[-1], *fields[: 2 * full]) if not is_number(field)}
        numeric = is_number(fields[0]) or re.match(r"[0-9]+[\s,;|]+[0-9]", fields[0])
        if numeric or words & below or (full and not fields[0] and any(map(is_number, fields))):
            return index
        above_header = numbered and all(following[:2]) and not any(map(is_number, following[:2]))
        above_row_names = len(fields) == width - 1 and following[0] == "1"
        if sum(map(bool, fields)) > 1 and (full or above_row_names) and not above_header:
            return index
    return len(rows) - 1


def _is_header(first: list[str], body: Rows, width: int) -> bool | None:
    """Whether the first row is a header, or None if these rows cannot tell."""
    if not body or len(first) != width:
        return bool(body) and len(first) == width - 1 > 1 and not any(map(is_number, first))
    numeric = [_all(is_number, body, [index]) for index in range(width)]
    defaults = [str(index) for index in range(width)]  # what pandas calls columns without a name
    if width > 2 and not first[0] and all(first[1:]) and all(fields[0] for fields in body):
        return first[1:] == defaults[:-1] or not any(map(is_number, first))  # above row numbers
    if first == defaults and not any(map(is_number, _ends(body))):
        return True
    if _all(is_integer, body) and all(first[:2]) and sum(map(is_number, first[:2])) == 1:
        return None  # like the title "Network 2024"
    if set(first[:2]) & _ends(body) or any(map(is_number, first)) or _alike(first[:2], body):
        return False
    if any(number and title not in ("", "NA") for number, title in zip(numeric, first, strict=True)):
        return True
    return True if first[:2] in (["V1", "V2"], ["X1", "X2"]) else None  # R's default names


def _first_end(sample: Sample, titles: list[str], body: Rows) -> int:
    """Where the ends start when no name tells: past a column of row numbers. Refuses what is doubtful."""
    if not body or (width := len(body[0])) < 3:
        return 0
    _refuse_matrix(sample, titles, body)
    columns = list(zip(*body, strict=True))
    texts = [index for index, column in enumerate(columns[:30]) if not any(map(is_number, column))]
    first = int(_numbers_rows(titles[0] if titles else None, body, {1, 2} <= set(texts)))
    # Two columns with no name in common are the sides of a bipartite network, or are not the ends at all.
    rivals = (pair for pair in combinations(texts, 2) if len(set(columns[pair[1]])) > 1)
    elsewhere = not _shared(body, first, first + 1) and any(_shared(body, *pair) > 0.3 for pair in rivals)
    # As in "1 -> 2" and "e 1 2".
    varied = [index for index in range(3) if len(set(columns[index])) > 1]
    keyword = varied in ([0, 2], [1, 2]) and 1 - varied[0] in texts and _shared(body, *varied) > 0
    if elsewhere or (keyword and not first) or any(map(headers.is_measure, titles[first : first + 2])):
        names = listing(headers.column_names(titles, width))
        raise QuarkdecError(
            f"it is unclear which columns hold the nodes. Give --source and --target: {names}."
        )
    return first


def _numbers_rows(title: str | None, body: Rows, text_follows: bool) -> bool:
    """Whether the first column holds no nodes, but row numbers or nothing."""
    labels = [fields[0] for fields in body]
    if title == "" or not any(labels):
        return True
    if title is not None and not headers.is_row_number(title):
        return False
    counts = _count_up(labels)
    apart = _shared(body, 0, 1) == 0 < _shared(body, 1, 2)
    if title is not None and (apart or (counts and (text_follows or title.lower() != "id"))):
        return True
    nodes_follow = len(body) > 5 and len({fields[2] for fields in body}) > 2 and _shared(body, 2, 1) > 0.3
    if counts and not text_follows and (title or nodes_follow):
        raise QuarkdecError(
            "its first column may be nodes or row numbers. "
            "Give --source 1 --target 2 for nodes, or --source 2 --target 3 for row numbers."
        )
    return counts and text_follows and apart


def _refuse_matrix(sample: Sample, titles: list[str], body: Rows) -> None:
    labels = [fields[0] for fields in body]
    labelled = len(body) > 1 and titles[1 : len(body) + 1] == labels
    cells = [fields[labelled:] for fields in body]
    square = len(cells) == len(cells[0]) > 3 or (not sample.whole and len(cells[0]) > max(len(cells), 100))
    values = {value for row in cells for value in row} - {""}
    if not (square or labelled) or not all(map(is_number, values)):
        return
    loopless = not any(row[index].strip("0.e+") for index, row in enumerate(cells))
    if values <= {"0", "1"} or loopless or (labelled and not is_number(labels[0])):
        raise QuarkdecError(
            "it looks like an adjacency matrix. Save it with a row for each edge, or as Matrix Market; "
            "if it is an edge list, give --source and --target."
        )
