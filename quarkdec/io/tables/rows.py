"""Delimited text as rows and columns. Arrow parses the blocks that are regular, Python the rest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, repeat, zip_longest
from typing import NamedTuple, cast

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.notes import excerpt
from quarkdec.io.tables.cells import is_integer

BLANKS = " \t\xa0"
RULE = r"[:+|]*[-=_─]+[-=_─:+| ]*"  # a field of the line that underlines a header
QUOTING = 'Put a field that has a quote in quotes, and double its own: "a ""b".'
_RULE, _REMARK = re.compile(RULE), re.compile(r"[ \t]*[#%]+( |$)")
_MARK = re.compile(r"%|#(?!N/A|(REF|DIV/0|VALUE|NUM|NULL)!|NAME\?)")  # a spreadsheet's errors are no comments
_OPEN = re.compile(r'(?:[^"]++|"")*+')  # text that leaves a quoted field open
_MARKED_LINE = re.compile(r"\n[ \t]*[#%]")


class Row(NamedTuple):
    line: int
    fields: list[str]


def is_marked(text: str) -> bool:
    """Whether the text starts as a comment does."""
    return _MARK.match(text) is not None


def is_remark(text: str) -> bool:
    """Whether the text starts as no name does."""
    return _REMARK.match(text) is not None


def is_rule(fields: list[str]) -> bool:
    line = "".join(fields[:100])
    return len(line) > 2 and _RULE.fullmatch(line) is not None


@dataclass(frozen=True)
class Shape:
    """What the rows of a table look like."""

    sep: str  # a space stands for any run of blanks
    width: int
    keys: tuple[int, ...]  # the columns that name nodes, which no row may lack
    start: int = 1  # the line of the first row
    header: tuple[str, ...] = ()  # comes again where files were joined
    numbered: bool = False  # nodes are integers, so none starts with a comment mark
    named: bool = False  # there are two ends, and each has a node that is no number
    short_rows: bool = False  # whether a row may leave out its last fields
    long_rows: bool = False  # whether fields past the width are passed over
    advice: str = "Correct the row."

    @property
    def header_is_distinct(self) -> bool:
        """A header such as pandas' 0,1 could as well be a row, so a line like it is data."""
        return bool(self.header) and not all(map(is_integer, self.header))


class Splitter:
    """Splits lines into fields. Blanks around a field are dropped, unless they are inside its quotes."""

    def __init__(self, sep: str) -> None:
        self.sep = sep
        self._blanks = BLANKS.replace(sep, "") if sep != " " else " \t"
        self._padded = re.compile(f"[{self._blanks}]").search
        stop, pad = re.escape(" \t" if sep == " " else sep), f"[{self._blanks}]*+"
        end = r"(?=[ \t]|\Z)" if sep == " " else rf"{pad}(?=[{stop}]|\Z)"
        # A quote inside quotes is doubled, or follows a backslash as R's write.table has it.
        self._field = re.compile(
            rf'{pad}(?:"((?:[^"]++|"")*+)"{end}|"((?:[^"\\]++|\\"?)*+)"{end}|([^{stop}]*+))', re.DOTALL
        )

    def split(self, line: str) -> list[str] | None:
        """The fields, or None if the line ends inside quotes."""
        if '"' not in line and "{" not in line and not (self.sep == " " and "#" in line):
            return self._plain(line)
        line = line.rstrip(" \t") if self.sep == " " else line
        fields: list[str] = []
        position, braced, last_mark = 0, line.endswith("}"), max(map(line.rfind, '"#{'))
        while position <= len(line) and len(fields) <= limits.COLUMNS:
            match = cast(re.Match[str], self._field.match(line, position))  # it matches any text
            doubled, escaped, bare = match.groups()
            if bare is None:
                fields.append(escaped.replace('\\"', '"') if doubled is None else doubled.replace('""', '"'))
            elif bare.startswith('"') and _OPEN.fullmatch(line, match.start(3) + 1):
                return None
            elif len(fields) >= 2 and bare == "#" and self.sep == " ":
                break  # a comment after the row
            elif len(fields) == 2 and braced and bare.startswith(("{'", "{}")):
                return [*fields, line[match.start(3) :]]  # the dictionary that networkx writes
            else:
                fields.append(bare.rstrip(self._blanks))
            position = match.end() + 1
            if last_mark < position < len(line) - 100:  # as in a wide matrix that quotes only its names
                return fields + self._plain(line[position:])
        return fields

    def _plain(self, text: str) -> list[str]:
        """The fields of text without quotes. Past the limit on columns, the last one holds the rest."""
        if self.sep == " ":
            text = text.replace("\t", " ").strip(" ")
            text = re.sub("  +", " ", text) if "  " in text else text
            return text.split(" ", limits.COLUMNS) if text else []
        fields = text.split(self.sep, limits.COLUMNS)
        return [field.strip(self._blanks) for field in fields] if self._padded(text) else fields

    def is_comment(self, line: str, shape: Shape) -> bool:
        """Whether a line is a remark. A name may start with # too, as hashtags do."""
        line = line.lstrip(self._blanks)
        return is_marked(line) and (shape.numbered or is_remark(line) or not self.fits(line, shape))

    def fits(self, line: str, shape: Shape) -> bool:
        fields = self.split(line)
        count = shape.width if fields is None else len(fields)
        return count == shape.width or (shape.short_rows and max(shape.keys, default=0) < count < shape.width)

    def row(self, number: int, line: str, more: Iterator[tuple[int, str]]) -> list[str]:
        """The fields of a row, which takes more lines while a quote is open."""
        work = 0
        while (fields := self.split(line)) is None:
            parts = [line]
            work += len(line)
            while len(parts) == 1 or _OPEN.fullmatch(parts[-1]):
                _, following = next(more, (0, None))
                if following is None or (work := work + len(following) + 1) > limits.LINE:
                    raise at_line(number, f"a quote is never closed. Is the file cut short? {QUOTING}")
                parts.append(following)
            line = "\n".join(parts)
        return fields


def read_rows(lines: Iterator[tuple[int, str]], sep: str, lenient: bool = False) -> Iterator[Row]:
    """The rows that have a value or a separator. lenient is for a sample, which may end inside quotes."""
    splitter = Splitter(sep)
    for number, line in lines:
        try:
            fields = splitter.split(line) or [line] if is_remark(line) else splitter.row(number, line, lines)
        except QuarkdecError:
            if not lenient:
                raise
            fields = line.split(sep, limits.COLUMNS)
        if len(fields) > limits.COLUMNS and not lenient:
            raise too_wide(number)
        if len(fields) > 1 or any(fields):
            yield Row(number, fields)


def too_wide(number: int) -> QuarkdecError:
    return at_line(number, f"it has more than the limit of {limits.COLUMNS:,} columns.")


def read_columns(text: Text, shape: Shape) -> Iterator[list[pa.Array]]:
    """The table's text columns, a block at a time."""
    splitter = Splitter(shape.sep)
    while block := text.block():
        if (ahead := shape.start - text.line) > 0:
            *passed, block = block.split("\n", ahead)
            text.line += len(passed)
        if block:
            yield _parse_regular(block, text, shape) or _parse_by_row(block, text, shape, splitter)


def _parse_regular(block: str, text: Text, shape: Shape) -> list[pa.Array] | None:
    """The block's columns, if it has nothing that Arrow would read otherwise than the Splitter."""
    sep, quoted = shape.sep, '"' in block
    marked = ("#" in block or "%" in block) and _MARKED_LINE.search("\n" + block)
    if marked or (sep == " " and "#" in block) or ("{" in block and ("{'" in block or "{}" in block)):
        return None
    if sep == " " and "\t" in block:
        if quoted:
            return None
        block = block.replace("\t", " ")
    data = block.encode()
    if data.startswith(b"\xef\xbb\xbf") or (quoted and not _plainly_quoted(data, sep)):
        return None
    padded = sep != " " and not quoted and any(blank in block for blank in BLANKS if blank != sep)
    columns = _parse_with_arrow(data, shape, padded)
    if columns is None and sep == " " and not quoted:
        while b"  " in data:
            data = data.replace(b"  ", b" ")
        data = data.replace(b" \n", b"\n").replace(b"\n ", b"\n").lstrip(b" ")
        columns = _parse_with_arrow(data, shape, padded)
    if columns is None or may_repeat_header(columns, shape):
        return None
    text.line += block.count("\n") if quoted else len(columns[0])
    return columns


def may_repeat_header(columns: list[pa.Array], shape: Shape) -> bool:
    """Only the reading row by row skips such a line."""
    return shape.header_is_distinct and bool(pc.any(pc.equal(columns[-1], shape.header[-1])).as_py())


def _plainly_quoted(data: bytes, sep: str) -> bool:
    stop = rf"\x{ord(sep):02x}\n"
    edge = rf'[^{stop}" \t\x{{a0}}]'
    fields = rf'\A(?:(?:"(?:[^"]|"")*"|{edge}(?:[^{stop}"]*{edge})?)?[{stop}])*\z'
    return bool(pc.match_substring_regex(pa.scalar(data, pa.string()), fields).as_py())


def _parse_with_arrow(data: bytes, shape: Shape, padded: bool) -> list[pa.Array] | None:
    names, quoted = [str(index) for index in range(shape.width)], b'"' in data
    try:
        table = pa.csv.read_csv(
            pa.BufferReader(data),
            # After an error, Arrow's threaded reader can hang for good (apache/arrow#38676).
            pa.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
            pa.csv.ParseOptions(delimiter=shape.sep, newlines_in_values=quoted, ignore_empty_lines=False),
            pa.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    columns = [column.chunk(0) for column in table.combine_chunks().columns]
    if padded:
        columns = [pc.utf8_trim(column, BLANKS) for column in columns]
    filled = columns if shape.sep == " " else [columns[key] for key in shape.keys]
    return columns if all(pc.min(pc.binary_length(column)).as_py() for column in filled) else None


def _parse_by_row(block: str, text: Text, shape: Shape, splitter: Splitter) -> list[pa.Array]:
    lines = block[:-1].split("\n")[::-1]

    def take() -> Iterator[tuple[int, str]]:
        while lines or (more := text.block()):
            if not lines:
                lines.extend(more[:-1].split("\n")[::-1])
            text.line += 1
            yield text.line - 1, lines.pop()

    rows: list[list[str]] = []
    pending = take()
    end = text.line + len(lines)
    while lines and text.line < end:
        number, line = next(pending)
        if not line:
            continue
        if splitter.is_comment(line, shape):
            if not (shape.numbered or shape.sep == " ") and splitter.fits(line, shape):
                text.note_once(f"skipped line {number} and its like as comments; quote a name that starts so")
            continue
        fields = splitter.row(number, line, pending)
        if tuple(fields) == shape.header and shape.header_is_distinct:
            text.note_once(f"skipped line {number} and its like, which repeat the header")
            continue
        if len(fields) != shape.width or not all(fields):
            if not any(fields) or is_rule(fields):
                continue
            fields = _fitted(fields, shape, number, line)
        rows.append(fields)
    text.put_back("".join(line + "\n" for line in reversed(lines)))
    limits.check_cells(len(rows), shape.width, sum(map(len, rows)))
    columns = chain(zip_longest(*rows, fillvalue=""), repeat([""] * len(rows)))
    return [pa.array(column, pa.string()) for column in islice(columns, shape.width)]


def _fitted(fields: list[str], shape: Shape, number: int, line: str) -> list[str]:
    count = len(fields)
    title = f" If it is a title, give --skip={number}." if number == shape.start and not shape.header else ""
    if any(key >= count or not fields[key] for key in shape.keys):
        cause = "has only one field" if count == 1 else "lacks a node's name"
        raise at_line(number, f"{excerpt(line)} {cause}. Correct the row, or remove it.{title}")
    if count > limits.COLUMNS:
        raise too_wide(number)
    if (count < shape.width and not shape.short_rows) or (any(fields[shape.width :]) and not shape.long_rows):
        raise at_line(number, f"{excerpt(line)} has {count} fields, not {shape.width}. {shape.advice}{title}")
    return fields[: shape.width]
