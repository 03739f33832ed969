"""A table's first rows, and the separator that explains them."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.text import Text
from quarkdec.io.tables.rows import BLANKS, Row, Splitter, is_remark, is_rule, read_rows, too_wide

TITLE_ROWS = 30  # how far down a header may be
ROWS, _CHARACTERS = 300, 1 << 18
_REMARK_START = r"(?i)^[#%]* *((columns|fields|format|header):[ \t]*)?"


@dataclass(frozen=True)
class Sample:
    """A table's first rows under one separator."""

    sep: str  # empty where the cells were never text
    rows: list[Row]
    remarks: list[str] = field(default_factory=list)  # the comment lines above them
    remark_line: int = 0  # the number of the last one
    whole: bool = True  # whether the table has no more
    quoted: bool = False  # whether they have any quotes
    titled: bool = False  # whether the first row is known to name the columns

    @cached_property
    def width(self) -> int:
        """The usual number of fields. In a tie the later rows win, since titles come first."""
        counts = Counter(len(row.fields) for row in reversed(self.rows))
        return max(counts, key=lambda width: (width > 1, counts[width]), default=0)

    @cached_property
    def fields(self) -> list[list[str]]:
        return [row.fields for row in self.rows]

    @property
    def is_even(self) -> bool:
        """Whether the rows below any title and header have one length."""
        return len(set(map(len, self.fields[len(self.rows) // 2 :]))) == 1

    def commented_header(self, width: int | None = None) -> list[str]:
        """The fields of the last comment with a word, if there is one for each column, as in SNAP's files."""
        texts = [
            re.sub(_REMARK_START, "", line.strip(" ")) for line in self.remarks if re.search(r"[^\W_]", line)
        ]
        fields = Splitter(self.sep).split(texts[-1]) if texts and texts[-1] else None
        fields = fields[1:] if fields and len(fields) > self.width and not fields[0] else fields
        return fields if fields and len(fields) == (width or self.width) else []


SampleScore = Callable[[Sample], tuple[int, ...]]


def take_sample(text: Text, sep: str | None, score: SampleScore | None = None, skip: int = 0) -> Sample:
    """The first rows under the given separator, else under the one with the highest score.

    A tie goes to the separator that is rarest inside names.
    """
    remarks: list[str] = []
    lines: list[tuple[int, str]] = []
    size = filled = remark_line = 0
    whole = False
    for number, line in islice(text.lines(), min(skip, 2**62), None):
        if not lines and (hint := re.fullmatch(r'"?sep=([,;|\t])"?', line)):  # a hint for Excel
            sep = sep or hint[1]
        elif not lines and is_remark(line):
            remarks[100:] = []
            remarks.append(line)
            remark_line = number
        elif line.strip(BLANKS) or (lines and size < _CHARACTERS):
            lines.append((number, line))
            size, filled = size + len(line) + 1, filled + bool(line.strip(BLANKS))
            if filled >= ROWS or (size > _CHARACTERS and filled > 2):
                break
    else:
        whole = True
    if not lines:
        cause = " but for comments" if remarks else " past --skip" if skip else ""
        raise QuarkdecError(f"the file is empty{cause}.")
    used = [sep] if sep else [s for s in "\t;|, " if s == " " or any(s in line for _, line in lines)]
    quoted = any('"' in line for _, line in lines)
    samples = [Sample(s, _split(lines, s), remarks, remark_line, whole, quoted) for s in used]
    if used[0] == "\t" and not any(" " in line for _, line in lines):
        samples = samples[: len(samples) - samples[0].is_even] or samples  # or empty cells would be lost
    sample = max(samples, key=score) if score else samples[0]
    if not sample.rows:
        raise QuarkdecError("the file is empty: no row has a value.")
    if wide := [row.line for row in sample.rows if len(row.fields) > limits.COLUMNS]:
        raise too_wide(wide[0])
    return sample


def _split(lines: list[tuple[int, str]], sep: str) -> list[Row]:
    remarks = {number for number, line in lines if is_remark(line)}
    rows = read_rows(iter(lines), sep, lenient=True)
    return [row for row in rows if any(row.fields) and row.line not in remarks and not is_rule(row.fields)]
