"""Works out from a table's first lines where its rows start, what parts them and what its columns are."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from quarkdec._errors import QuarkdecError
from quarkdec.io import headers, limits
from quarkdec.io.options import SEPARATORS, ReadOptions
from quarkdec.io.rows import BLANKS, Shape, Splitter, is_integer
from quarkdec.io.source import excerpt
from quarkdec.io.text import Text, at_line

_SAMPLE_ROWS = 300
TITLE_ROWS = 30
_NUMBER = re.compile(r"[+−-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_REMARK = re.compile(r"[ \t]*[#%]+( |$)")


class Row(NamedTuple):
    line: int
    fields: list[str]


@dataclass(frozen=True)
class Sample:
    """A table's first rows under one separator."""

    sep: str
    rows: list[Row]
    remarks: list[tuple[int, str]]  # the comment lines above them
    whole: bool  # whether the file has no more

    @cached_property
    def width(self) -> int:
        """The usual number of fields. In a tie the later rows win, since titles come first."""
        counts = Counter(len(row.fields) for row in reversed(self.rows))
        return max(counts, key=lambda width: (width > 1, counts[width]), default=0)


@dataclass(frozen=True)
class Layout:
    shape: Shape
    names: list[str]
    remarks: list[str]
    notes: list[str]
    doubt: Row | None = None  # the first row, if only the rest of the file can show that it is no header


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def take_sample(
    text: Text, sep: str | None, skip: int = 0, merit: Callable[[Sample], tuple[int, ...]] | None = None
) -> Sample:
    """The first rows, under the given separator or else the one that explains them best."""
    remarks: list[tuple[int, str]] = []
    lines: list[tuple[int, str]] = []
    size = filled = 0
    whole = False
    for number, line in islice(text.lines(), min(skip, 2**62), None):
        if not lines and (hint := re.fullmatch(r'"?sep=([,;|\t])"?', line)):  # a hint for Excel
            sep = sep or hint[1]
        elif not lines and _REMARK.match(line):
            remarks[100:] = []
            remarks.append((number, line))
        elif lines or line.strip(BLANKS):
            lines.append((number, line))
            size, filled = size + len(line) + 1, filled + bool(line)
            if filled >= _SAMPLE_ROWS or (size > 1 << 18 and filled > 2):
                break
            if size > 1 << 18 and not line:
                lines.pop()
    else:
        whole = True
    if not lines:
        raise QuarkdecError(
            "the file is empty" + (" but for comments." if remarks else " past --skip." if skip else ".")
        )
    used = [sep] if sep else [s for s in "\t;|, " if s == " " or any(s in line for _, line in lines)]
    return max((Sample(s, _split(lines, s), remarks, whole) for s in used), key=merit or _merit)


def _split(lines: list[tuple[int, str]], sep: str) -> list[Row]:
    splitter, pending, rows = Splitter(sep), iter(lines), []
    for number, line in pending:
        if _REMARK.match(line):
            continue
        fields = line.split(sep, limits.COLUMNS)
        if len(fields) <= limits.COLUMNS or '"' in line or sep == " ":
            with suppress(QuarkdecError):  # the sample may end inside quotes
                fields = splitter.row(number, line, pending)
        if any(fields):
            rows.append(Row(number, fields[: limits.COLUMNS + 1]))
    return rows


def _merit(sample: Sample) -> tuple[bool, ...]:
    """Evidence for a separator, strongest first. A tie goes to the one that is rarest inside names."""
    rows = [row.fields for row in sample.rows if not row.fields[0].startswith(("#", "%"))]
    rows = rows or [row.fields for row in sample.rows]
    body = rows[min(len(rows) // 2, TITLE_ROWS) :]
    pairs = [fields for fields in body if len(fields) > 1]
    if not pairs or 2 * len(pairs) < len(body):
        return (False, bool(pairs))
    return (
        True,
        _header_by_name(sample) is not None,
        all(is_integer(fields[0]) and is_integer(fields[1]) for fields in pairs),
        sample.sep == "\t" and len(pairs) == len(body),
        len(pairs) == len(body)
        and sample.sep != " "
        and not any(" " in fields[0] + fields[1] for fields in pairs),
        len({len(fields) for fields in body}) == 1 and _shared(rows, 0, 1) > 0 and not _splits_names(sample),
    )


def _splits_names(sample: Sample) -> bool:
    """Whether blanks would leave a field that ends in a separator, or starts with one."""
    return sample.sep == " " and any(f.strip(",;|") != f for row in sample.rows[-3:] for f in row.fields[:2])


def _shared(rows: list[list[str]], first: int, second: int) -> float:
    """How much of the second column also occurs in the first, as the two ends of edges do."""
    left, right = (
        {fields[index] for fields in rows if index < len(fields)} - {""} for index in (first, second)
    )
    return len(left & right) / max(len(right), 1)


def _header_by_name(sample: Sample) -> int | None:
    """The first row that names a source and a target column, unless those words are nodes too."""
    width = sample.width
    for index, (_, fields) in enumerate(sample.rows[:TITLE_ROWS]):
        if sample.sep == " " and len(fields) not in (width, width - 1):
            continue  # a title may well say "from" and "to"
        if ends := headers.named_ends(fields):
            words = {fields[end] for end in ends}
            others = [row.fields for row in sample.rows if row.fields != fields]
            if (
                index == 0
                and words <= {"source", "target", "Source", "Target", "from", "to"}
                and not _is_prose(sample)
            ):
                return 0
            below = {field for row in sample.rows[index + 1 :] for field in row.fields[:2]}
            above = {
                field for row in sample.rows[:index] if len(row.fields) == width for field in row.fields[:2]
            }
            recurs = any(words & set(other[:2]) for other in others if len(other) == width)
            return None if recurs or above & below else index
    return None


def _is_prose(sample: Sample) -> bool:
    """Whether both words of the first row come again as nodes."""
    first = sample.rows[0].fields
    return set(first[:2]) <= {field for row in sample.rows if row.fields != first for field in row.fields[:2]}


def edge_layout(text: Text, options: ReadOptions, ragged: bool = False) -> Layout:
    sample = take_sample(text, options.sep, options.skip or 0)
    check_width(sample, 2, "--sep")
    header, rows, doubt = _find_header(sample, options)
    width = sample.width
    given = options.source is not None and options.target is not None
    titles = header.fields if header else _commented_header(sample)
    body = [row.fields for row in rows]
    # R's write.table gives no name to its column of row names.
    if header and len(titles) == width - 1 and all(fields[-1] for fields in body):
        titles = ["", *titles]
    if ragged or given:
        width = max([width, *map(len, body)])
    width = max(width, len(titles))
    names = headers.column_names(titles, width)
    first = 0 if given or ragged or headers.named_ends(titles) else _first_end(sample, titles, body)
    ends = headers.choose_ends(names, options.source, options.target, first)
    if titles and not titles[0] and 0 not in ends and "row" not in names:
        names[0] = "row"
    elif first and not titles:
        names[0] = "row"
    shape = Shape(
        sample.sep,
        width,
        ends,
        start=header.line + 1 if header else rows[0].line,
        numbered=_numbered(body, ends),
        short_rows=ragged or given or (header is not None and sample.sep != " "),
        long_rows=ragged or given,
        advice="Quote names that hold the separator, or set it with --sep; "
        "to allow uneven rows, give both --source and --target.",
    )
    notes = [describe(sample, header)]
    if skipped := [row for row in sample.rows if row.line < (header or rows[0]).line]:
        notes.append(f"skipped {excerpt(sample.sep.join(skipped[0].fields))} as a title")
    return Layout(shape, names, [line for _, line in sample.remarks], notes, rows[0] if doubt else None)


def check_width(sample: Sample, least: int, flag: str) -> None:
    if not sample.rows:
        raise QuarkdecError("the file is empty: no row has a value.")
    line, fields = sample.rows[0]
    if sample.width < least:
        raise at_line(line, f"{excerpt(fields[0])} has only one field. Name the separator with {flag}.")
    for line, fields in sample.rows:
        if len(fields) > limits.COLUMNS:
            raise at_line(line, f"it has more than the limit of {limits.COLUMNS:,} columns.")


def describe(sample: Sample, header: Row | None) -> str:
    sep = next((name for name, sep in SEPARATORS.items() if sep == sample.sep), repr(sample.sep))
    return f"{sep}-separated, " + (f"header on line {header.line}" if header else "no header")


def _numbered(body: list[list[str]], ends: tuple[int, int]) -> bool:
    plain = [fields for fields in body if len(fields) > max(ends) and not fields[0].startswith(("#", "%"))]
    return bool(plain) and all(is_integer(fields[end]) for fields in plain for end in ends if fields[end])


def _commented_header(sample: Sample) -> list[str]:
    """Column names from the last comment, as in SNAP's files."""
    last = sample.remarks[-1][1].lstrip("#% \t") if sample.remarks else ""
    fields = Splitter(sample.sep).split(last) or []
    return fields if len(fields) == sample.width and headers.named_ends(fields) else []


def _find_header(sample: Sample, options: ReadOptions) -> tuple[Row | None, list[Row], bool]:
    """The header, the rows of data, and whether the first of those might be a header after all."""
    rows, width = sample.rows, sample.width
    if options.header is not False and (index := _header_by_name(sample)) is not None:
        return rows[index], rows[index + 1 :], False
    wanted = {str(end).casefold() for end in (options.source, options.target) if not str(end or 0).isdigit()}
    for index, row in enumerate(rows[:TITLE_ROWS]):
        if wanted and options.header is not False and wanted <= {field.casefold() for field in row.fields}:
            return row, rows[index + 1 :], False
    if options.skip is None:
        rows = rows[_count_titles(sample, options.header) :]
    first, body = rows[0].fields, [row.fields for row in rows[1:] if len(row.fields) == width]
    verdict = options.header if options.header is not None else _is_header(first, body, width)
    if verdict and options.header is None and is_number(first[0]) and len(first) != width:
        verdict = False  # a count or a broken row, which the reader will point at
    return (rows[0], rows[1:], False) if verdict else (None, rows, verdict is None)


def _count_titles(sample: Sample, header: bool | None) -> int:
    """How many rows at the top are neither the header nor data."""
    rows, width = [row.fields for row in sample.rows], sample.width
    numbered = _numbered(rows[min(len(rows) // 2, TITLE_ROWS) :], (0, 1))
    for index, fields in enumerate(rows[:-1]):
        following, filled = rows[index + 1], sum(map(bool, fields))
        below = {field for later in rows[index + 1 :] for field in later[:2]}
        if fields[0].startswith(("#", "%")) and (len(fields) != width or (numbered and not header)):
            continue
        if is_number(fields[0]) or fields[0] in below or (not numbered and fields[-1] in below - {""}):
            return index
        if numbered and not any(map(is_number, fields[:2])) and not any(map(is_number, following[:2])):
            continue
        if filled > 1 and (len(fields) == width or (len(fields) == width - 1 and following[0] == "1")):
            return index
    return len(rows) - 1


def _is_header(first: list[str], body: list[list[str]], width: int) -> bool | None:
    """Whether the first row is a header, or None if these rows cannot tell."""
    if not body:
        return False
    if len(first) == width - 1 > 1 and not any(map(is_number, first)):
        return True
    if len(first) != width:
        return False
    if not first[0] and width > 2 and all(first[1:]):
        return True  # above the row numbers of pandas or R
    numeric = [
        all(is_number(f[index]) for f in body if f[index]) and any(f[index] for f in body)
        for index in range(width)
    ]
    if first == [str(index) for index in range(width)] and not any(numeric[:2]):
        return True  # the default column names of pandas
    if set(first[:2]) & {field for fields in body for field in fields[:2]} or any(map(is_number, first)):
        return False
    if any(number and title not in ("", "NA") for number, title in zip(numeric, first, strict=True)):
        return True
    forms = {re.sub("[0-9]+", "0", field) for fields in body for field in fields[:2]}
    if all(re.sub("[0-9]+", "0", field) in forms for field in first[:2]):
        return False  # like n1 and n2 above n3 and n4
    return True if first[:2] in (["V1", "V2"], ["X1", "X2"]) else None


def _first_end(sample: Sample, titles: list[str], body: list[list[str]]) -> int:
    """1 if the first column only numbers the rows, else 0. Refuses a table that is no edge list."""
    body = [fields for fields in body if len(fields) == sample.width]
    if sample.width < 3 or not body:
        return 0
    labels = [fields[0] for fields in body]
    square = len(body) == sample.width > 3 or (not sample.whole and sample.width > len(body))
    binary = square and all(is_number(f) for fields in body for f in fields) and _zero_diagonal(body)
    if binary or (len(body) > 1 and titles[1 : len(labels) + 1] == labels):
        raise QuarkdecError(
            "it looks like an adjacency matrix. Save it with a row for each edge, or as Matrix Market; "
            "if it is an edge list, give --source and --target."
        )
    counts = any(labels == [str(start + index) for index in range(len(labels))] for start in (0, 1))
    if titles:
        return int(
            not titles[0]
            or (
                headers.is_row_number(titles[0])
                and (counts or _shared(body, 0, 1) == 0 < _shared(body, 1, 2))
            )
        )
    if (
        counts
        and not any(is_number(field) for fields in body for field in fields[1:3])
        and _shared(body, 1, 2)
    ):
        return 1
    if counts and len(body) > 5 and len({fields[2] for fields in body}) > 2 and _shared(body, 2, 1) > 0.3:
        raise QuarkdecError(
            "its first column may be nodes or row numbers. "
            "Give --source 1 --target 2 for nodes, or --source 2 --target 3 for row numbers."
        )
    return 0


def _zero_diagonal(body: list[list[str]]) -> bool:
    zeros = all(not fields[index].strip("0.e+") for index, fields in enumerate(body))
    return zeros or all(field in ("0", "1") for fields in body for field in fields)
