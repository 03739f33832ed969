"""Works out from an edge list's first rows where its data starts and what its columns are."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from quarkdec.io.files.text import at_line
from quarkdec.io.notes import excerpt, listing, warn
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import columns_of, counts_up, is_integer, is_number, shared
from quarkdec.io.tables.ends import CONSIDERED, check_named_ends, guess_ends, settled_ends
from quarkdec.io.tables.rows import Row, Shape, Splitter, is_marked
from quarkdec.io.tables.sample import TITLE_ROWS, Sample

Rows = list[list[str]]
_UNEVEN = (
    "Quote names that hold the separator, or set --sep. For an edge list with uneven rows, give --source "
    "and --target; for adjacency lists, --format=adjlist."
)
# A word that runs into a number, and no words after it.
_GLUED = re.compile(r"(.*[A-Za-z])(?<![0-9.][eE])([0-9]+[^A-Za-z0-9][^A-DF-Za-df-z]+)")
_LONGEST = 500  # characters of such a comment


@dataclass(frozen=True)
class Layout:
    shape: Shape
    titles: list[str]  # as the header or a comment has them, if any
    names: list[str]  # a distinct one for every column
    guessed: bool  # whether it takes the values to tell the ends
    # The first row where only the whole file can confirm its reading: an edge's names come again, and a
    # header's do not.
    unconfirmed: Row | None
    glued: list[str]  # the fields of a row that ends the last comment, if any

    @property
    def header_ends(self) -> list[str]:
        return [self.titles[key] for key in self.shape.keys if self.shape.header and key < len(self.titles)]


def edge_layout(sample: Sample, options: ReadOptions, notes: list[str]) -> Layout:
    if sample.width < 2 and not sample.titled:
        line, (field, *_) = sample.rows[0]
        remedy = "Give --sep ':' --source=1 --target=3" if "::" in field else "Name the separator with --sep"
        raise at_line(line, f"{excerpt(field)} has only one field. {remedy}.")
    sample, glued = _unglue(sample, notes)
    titles = _titles_in_comment(sample, options)
    header, rows, sure = _find_header(sample, options, bool(titles))
    body, width = [row.fields for row in rows], sample.width
    konect = options.layout == "konect"
    ends_given = konect or (options.source is not None and options.target is not None)
    if header:
        titles = [""] * _has_row_names(sample, header, body, ends_given) + header.fields
    width = max([width, len(titles), *(map(len, body) if ends_given else ())])
    names = headers.column_names(titles, width)
    settled = (0, 1) if konect and not options.names_columns else settled_ends(titles, names, options)
    columns = columns_of((row for row in body if header or not is_marked(row[0])), min(width, CONSIDERED))
    ends = settled or (guess_ends(titles, names, columns)[0] if columns else (0, 1))
    numbering = titles[0] == "" if titles else not columns or not any(columns[0]) or counts_up(columns[0])
    if numbering and min(ends) and "row" not in names and not sample.titled:
        names[0] = "row"
    top = header or rows[0]
    shape = Shape(
        sample.sep,
        width,
        ends,
        start=top.line + bool(header),
        header=tuple(header.fields if header else ()),
        numbered=_all(is_integer, body, ends),
        named=not any(_all(is_number, body, [end]) for end in ends),
        short_rows=ends_given or (header is not None and sample.sep != " "),
        long_rows=ends_given,
        advice=_UNEVEN,
    )
    heading = f" with a header on line {top.line}" if header else " with a header in a comment" * any(titles)
    notes.append("edge list" + (heading or " without a header") * (not sample.titled))
    if skipped := [sample.sep.join(row.fields) for row in sample.rows if row.line < top.line]:
        notes.append(f"skipped as a title: {listing(skipped, 3)}")
    if not header and options.header is None and _has_header_words(body):
        first = excerpt(sample.sep.join(body[0]))
        warn(notes, f"{first} was read as an edge, but could be a header. Give --header or --no-header.")
    if settled and titles and not options.names_columns and not konect:
        notes += check_named_ends(titles, names, ends, columns)
        if all(titles.count(titles[end]) > 1 and titles[end] for end in ends if end < len(titles)):
            warn(notes, "the header names the ends twice, as two tables side by side do. Give --range.")
    glued += [""] * (width - len(glued)) if glued else []
    return Layout(shape, titles, names, not settled, None if sure else top, glued)


def _titles_in_comment(sample: Sample, options: ReadOptions) -> list[str]:
    """The columns' names from the comment above them, if they bear on which are the ends."""
    titles, first = sample.commented_header(), sample.rows[0].fields
    if len(first) == sample.width > 2 and is_marked(first[0]) and _all(is_integer, sample.fields[1:], [0]):
        titles = [first[0].lstrip("#% "), *first[1:]]
    wanted = not _wanted(options).isdisjoint(map(str.casefold, titles))
    moved = sample.sep != " " and len(titles) > 2
    moved = moved and (headers.is_row_number(titles[0]) or any(map(headers.is_measure, titles[:2])))
    paired = headers.paired_ends(titles)
    return titles if headers.named_ends(titles) or wanted or moved or paired not in (None, (0, 1)) else []


def _wanted(options: ReadOptions) -> set[str]:
    """The columns that the user gave by name."""
    return {str(end).casefold() for end in (options.source, options.target) if not str(end or 0).isdigit()}


def _has_header_words(rows: Rows) -> bool:
    """Whether the first row has a word that is usual in a header, and never comes again."""
    later = {field for fields in rows[1:] if fields != rows[0] for field in fields}
    words = [field for field in rows[0][:CONSIDERED] if field not in later]
    usual = any(re.fullmatch(f"(?i){headers.END_WORDS}", word) or headers.is_measure(word) for word in words)
    texts = [word for word in words if not is_number(word) and word not in ("", "NA", *rows[0][:2])]
    return usual or (len(rows) > 3 and any(_all(is_number, rows[1:], [rows[0].index(t)]) for t in texts))


def _has_row_names(sample: Sample, header: Row, body: Rows, ragged: bool) -> bool:
    """Whether the header is a field short because R's write.table gives its row names no title."""
    if not any(any(fields[len(header.fields) :]) for fields in body[:1]):
        return False
    labels = [fields[0] for fields in body]
    like_r = len(set(labels)) == len(labels) if sample.quoted else sample.sep != "," and counts_up(labels)
    if like_r and len(header.fields) == sample.width - 1 and all(fields[-1] for fields in body):
        return True
    if ragged or sample.width <= len(header.fields):
        return False
    cause = f"the header has {len(header.fields)} fields and the rows have {sample.width}"
    raise at_line(header.line, f"{cause}. Name every column, or give --source and --target by number.")


def score_sample(sample: Sample) -> tuple[int, ...]:
    """Evidence for a separator, strongest first."""
    rows = [fields for fields in sample.fields if not is_marked(fields[0])] or sample.fields
    body = _lower_part(rows)
    pairs = [fields for fields in body if len(fields) > 1]
    if not pairs or 2 * len(pairs) < len(body):
        return (False, bool(pairs))
    ends = [field for fields in pairs for field in fields[:2]]
    everywhere, blank = len(pairs) == len(body), sample.sep == " "
    cuts_fields = blank and any(end.strip(",;|") != end for end in ends)  # as in "a, b"
    numbers = len(body[0]) > 2 and all(is_number(cell) for row in body for cell in row[1:20] if cell)
    linked = shared(*columns_of((row for row in rows if row[1:]), 2)) > 0
    return (
        True,
        header_by_name(sample) is not None,
        all(map(is_integer, ends)) * sum(len(row) > 1 and all(map(is_integer, row[:2])) for row in rows),
        everywhere and sample.sep == "\t",
        everywhere and numbers,
        everywhere and not blank and not re.search("[ ,;|]", "".join(ends)),
        len(set(map(len, body))) == 1 and linked and not cuts_fields,
    )


def _lower_part(rows: Rows) -> Rows:
    """The rows that are surely below any title and header."""
    return rows[min(len(rows) // 2, TITLE_ROWS) :]


def _all(test: Callable[[str], bool], rows: Rows, columns: Sequence[int] = (0, 1)) -> bool:
    """Whether those columns have values, and all pass the test."""
    plain = [fields for fields in rows if len(fields) > max(columns) and not is_marked(fields[0])]
    values = {fields[index] for fields in plain for index in columns if fields[index]}
    return bool(values) and all(map(test, values))


def _ends(rows: Rows) -> set[str]:
    return {field for fields in rows for field in fields[:2]} - {""}


def header_by_name(sample: Sample) -> int | None:
    """The first row that names a source and a target column, unless it looks like an edge among edges."""
    rows, width = sample.fields, sample.width
    for index, fields in enumerate(rows[:TITLE_ROWS]):
        # A title may well say "from" and "to".
        if (sample.sep != " " or len(fields) in (width, width - 1)) and (ends := headers.named_ends(fields)):
            words = [fields[end] for end in ends]
            above = [r for r in rows[:index] if len(r) == width and all(r[:2]) and not is_marked(r[0])]
            below = [row for row in rows[index + 1 :] if row != fields]
            among = len(above) > 3 or (above and (_ends(above) | set(words)) & _ends(below))
            return None if among or (re.search("[0-9]", words[0]) and headers.alike(words, below)) else index
    return None


def _find_header(sample: Sample, options: ReadOptions, commented: bool) -> tuple[Row | None, list[Row], bool]:
    """The header, the rows of data, and whether that reading is sure."""
    rows, width = sample.rows, sample.width
    if sample.titled:
        return rows[0], rows[1:], True
    if options.header is not False:
        index, top = header_by_name(sample), sample.fields[:TITLE_ROWS]
        if index is None and (wanted := _wanted(options)):
            index = next((at for at, row in enumerate(top) if wanted <= set(map(str.casefold, row))), None)
        if index is not None:
            return rows[index], rows[index + 1 :], True
    if options.skip is None:
        rows = rows[_count_titles(sample, options.header) :]
    first, body = rows[0].fields, [row.fields for row in rows[1:] if len(row.fields) == width]
    body = [fields for fields in body if fields != first] or body
    verdict = not commented and _is_header(first, body, width) if options.header is None else options.header
    if verdict:
        sure = options.header is True or any(is_number(title) or headers.is_measure(title) for title in first)
        return rows[0], rows[1:], sure
    # Right above text names, a line of one or two words may as well be a broken row.
    above = [row for row in sample.rows if row.line == rows[0].line - 1 and not is_marked(row.fields[0])]
    if above and len(" ".join(above[0].fields).split()) < 3 and not _all(is_number, body):
        return None, above + rows, True
    return None, rows, verdict is not None


def _count_titles(sample: Sample, header: bool | None) -> int:
    """How many rows at the top are neither the header nor data."""
    rows, width = sample.fields, sample.width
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
    above_numbers = {title for index, title in enumerate(first) if _all(is_number, body, [index])}
    defaults = [str(index) for index in range(width)]  # what pandas calls columns without a name
    if width > 2 and not first[0] and all(first[1:]) and all(fields[0] for fields in body):
        return first[1:] == defaults[:-1] or not any(map(is_number, first))  # above row numbers
    if first == defaults and not any(map(is_number, _ends(body))):
        return True
    if _all(is_integer, body) and all(first[:2]) and sum(map(is_number, first[:2])) == 1:
        return None  # like the title "Network 2024"
    if not any(map(is_number, first)) and any(map(headers.is_measure, above_numbers)):
        return True
    if (pair := headers.paired_ends(first)) and not headers.alike(first[:2], body):
        words = {first[end] for end in pair}
        if min(map(len, words)) > 1 and words.isdisjoint(field for fields in body for field in fields):
            return True
    if set(first[:2]) & _ends(body) or any(map(is_number, first)) or headers.alike(first[:2], body):
        return False
    like_r = first[:2] in (["V1", "V2"], ["X1", "X2"])  # its default names
    return True if like_r or above_numbers - {"", "NA"} else None


def _unglue(sample: Sample, notes: list[str]) -> tuple[Sample, list[str]]:
    """For a first row that no line break parts from the comment above it, as in SNAP's enwiki-2013.txt.

    Gives the sample with that comment mended, and the fields of the row if it surely is one.
    """
    remark = sample.remarks[-1] if sample.remarks else ""
    match = _GLUED.fullmatch(remark) if len(remark) <= _LONGEST else None
    fields = Splitter(sample.sep).split(match[2]) if match else None
    if not match or not fields or len(fields) != sample.width or not all(map(is_number, fields)):
        return sample, []
    found = f"the comment on line {sample.remark_line} ends in {excerpt(match[2])}"
    # Only a list of the columns is known to end before the digits, and only among numbered nodes.
    titles = re.split(r"[ \t,;|]+", match[1].lstrip("#% \t"))
    ends = headers.named_ends(titles) if len(titles) <= sample.width else None
    rows = [row for row in (fields, sample.rows[0].fields) if len(row) == sample.width]
    if ends and all(is_integer(row[end]) for row in rows for end in ends):
        titles += headers.column_names([], sample.width)[len(titles) :]
        warn(notes, f"{found}, which was read as the first edge.")
        return replace(sample, remarks=[*sample.remarks[:-1], "# " + sample.sep.join(titles)]), fields
    warn(notes, f"{found}, which was not read: if it is an edge, put a line break before it.")
    return sample, []
