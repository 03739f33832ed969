"""A first row that no line break parts from the comment above it, as in SNAP's enwiki-2013.txt."""

import re
from dataclasses import replace

from quarkdec.io.notes import excerpt, warn
from quarkdec.io.tables import headers
from quarkdec.io.tables.cells import is_integer, is_number
from quarkdec.io.tables.rows import Splitter
from quarkdec.io.tables.sample import Sample

# A word that runs into a number, and no words after it.
_GLUED = re.compile(r"(.*[A-Za-z])(?<![0-9.][eE])([0-9]+[^A-Za-z0-9][^A-DF-Za-df-z]+)")
_LONGEST = 500  # characters of such a comment


def unglue(sample: Sample, notes: list[str]) -> tuple[Sample, list[str]]:
    """The sample with that comment mended, and the fields of the row if it surely is one."""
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
