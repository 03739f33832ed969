"""A table's first rows, and the separator that explains them."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import excerpt
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.options import SEPARATORS
from quarkdec.io.tables.rows import BLANKS, Splitter

TITLE_ROWS = 30  # how far down a header may be
_ROWS, _CHARACTERS = 300, 1 << 18
_REMARK = re.compile(r"[ \t]*[#%]+( |$)")


class Row(NamedTuple):
    line: int
    fields: list[str]


@dataclass(frozen=True)
class Sample:
    """A table's first rows under one separator."""

    sep: str
    rows: list[Row]
    remarks: list[str]  # the comment lines above them
    remark_line: int  # the number of the last one
    whole: bool  # whether the file has no more
    quoted: bool  # whether they have any quotes

    @cached_property
    def width(self) -> int:
        """The usual number of fields. In a tie the later rows win, since titles come first."""
        counts = Counter(len(row.fields) for row in reversed(self.rows))
        return max(counts, key=lambda width: (width > 1, counts[width]), default=0)

    def commented_header(self) -> list[str]:
        """The last comment's fields, if there is one for each column, as in SNAP's files."""
        fields = Splitter(self.sep).split(self.remarks[-1].lstrip("#% \t")) if self.remarks else None
        return fields if fields and len(fields) == self.width else []

    def check_width(self, least: int, flag: str) -> None:
        if not self.rows:
            raise QuarkdecError("the file is empty: no row has a value.")
        line, fields = self.rows[0]
        if self.width < least:
            raise at_line(line, f"{excerpt(fields[0])} has only one field. Name the separator with {flag}.")
        for line, fields in self.rows:
            if len(fields) > limits.COLUMNS:
                raise at_line(line, f"it has more than the limit of {limits.COLUMNS:,} columns.")

    def describe(self, header: Row | None) -> str:
        sep = next((name for name, sep in SEPARATORS.items() if sep == self.sep), repr(self.sep))
        return f"{sep}-separated, " + (f"header on line {header.line}" if header else "no header")


def take_sample(
    text: Text, sep: str | None, merit: Callable[[Sample], tuple[int, ...]], skip: int = 0
) -> Sample:
    """The first rows under the given separator, else under the one of most merit.

    A tie goes to the separator that is rarest inside names.
    """
    remarks: list[str] = []
    lines: list[tuple[int, str]] = []
    size = filled = remark_line = 0
    whole = False
    for number, line in islice(text.lines(), min(skip, 2**62), None):
        if not lines and (hint := re.fullmatch(r'"?sep=([,;|\t])"?', line)):  # a hint for Excel
            sep = sep or hint[1]
        elif not lines and _REMARK.match(line):
            remarks[100:] = []
            remarks.append(line)
            remark_line = number
        elif line.strip(BLANKS) or (lines and size < _CHARACTERS):
            lines.append((number, line))
            size, filled = size + len(line) + 1, filled + bool(line.strip(BLANKS))
            if filled >= _ROWS or (size > _CHARACTERS and filled > 2):
                break
    else:
        whole = True
    if not lines:
        cause = " but for comments" if remarks else " past --skip" if skip else ""
        raise QuarkdecError(f"the file is empty{cause}.")
    used = [sep] if sep else [s for s in "\t;|, " if s == " " or any(s in line for _, line in lines)]
    quoted = any('"' in line for _, line in lines)
    return max((Sample(s, _split(lines, s), remarks, remark_line, whole, quoted) for s in used), key=merit)


def _split(lines: list[tuple[int, str]], sep: str) -> list[Row]:
    splitter, pending, rows = Splitter(sep), iter(lines), []
    for number, line in pending:
        if not _REMARK.match(line):
            fields = line.split(sep, limits.COLUMNS)
            with suppress(QuarkdecError):  # the sample may end inside quotes
                fields = splitter.row(number, line, pending)
            rows += [Row(number, fields)] * any(fields)
    return rows
