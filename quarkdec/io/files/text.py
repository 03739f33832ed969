"""From bytes to lines: encodings, line endings and the limit on a line's length."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeVar

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.notes import warn

T = TypeVar("T")
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}
# In bytes that failed as UTF-8: sound UTF-8 beside them, a byte that Windows-1252 lacks, or a run of high
# bytes such as other scripts have.
_NOT_WESTERN = re.compile("[^\0-\x7f\udc80-\udcff]|[\udc81\udc83\udc8d\udc8f\udc90\udc9d]|[\udc80-\udcff]{4}")
_BLOCK = 1 << 20


def at_line(number: int | None, message: str) -> QuarkdecError:
    return QuarkdecError(message if number is None else f"line {number}: {message}")


class Text:
    """A file's text in blocks of whole lines, with every line ending as a line feed."""

    def __init__(self, source: Source, encoding: str, errors: str = "strict") -> None:
        self._stream = source.rewound()
        self._decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
        self._rest = self._returned = ""
        self._notes, self._noted = source.notes, set[str]()
        self.line = 1  # the number of the next line; whoever takes a block adds its lines

    def block(self) -> str:
        """The next lines, or nothing at the end."""
        if self._returned:
            block, self._returned = self._returned, ""
            return block
        pending = self._rest
        while True:
            data = self._stream.read(_BLOCK)
            more = self._decoder.decode(data, final=not data)
            if len(pending) + (more.find("\n") + 1 or len(more)) > limits.LINE + 1:
                raise at_line(self.line, f"it is longer than the limit of {limits.LINE:,} characters.")
            cut = more.rfind("\n") + 1
            if cut or not data:
                break
            pending += more
        block, self._rest = (pending + more[:cut], more[cut:]) if data else (pending + more, "")
        # Files that were joined have a byte-order mark in the middle, and DOS ended a file with Ctrl-Z.
        block = block.removeprefix("\ufeff").replace("\n\ufeff", "\n")
        if not data:
            block = block.rstrip("\x1a")
            block += "\n" * (block[-1:] not in ("", "\n"))
        if "\0" in block:
            line = self.line + block.count("\n", 0, block.index("\0"))
            raise at_line(line, "it holds a zero byte, so the file is damaged, or binary in no known format.")
        return block

    def whole(self) -> str:
        blocks = []
        while block := self.block():
            blocks.append(block)
            self.line += block.count("\n")
        return "".join(blocks)

    def note_once(self, note: str) -> None:
        """Tell the user, unless a note that differs only in a line's number has done so."""
        if (kind := re.sub("[0-9]", "", note)) not in self._noted:
            self._noted.add(kind)
            self._notes.append(note)

    def put_back(self, lines: str) -> None:
        """Make the unused end of a block the next block."""
        self._returned = lines

    def lines(self) -> Iterator[tuple[int, str]]:
        while block := self.block():
            for part in block[:-1].split("\n", 500):  # a sample ends before the last part is split
                for line in part.split("\n"):
                    self.line += 1
                    yield self.line - 1, line


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for encoding, marks in _MARKS.items():
        if head.startswith(marks):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def read_text(source: Source, encoding: str | None, parse: Callable[[str], T], flag: str = "--encoding") -> T:
    """Call parse with the file's encoding: the given or marked one, else UTF-8, else Windows-1252."""
    known = encoding or marked_encoding(source.head())
    notes, member = list(source.notes), source.member
    try:
        result = parse(known or "utf-8")
    except UnicodeError:
        line, western = _undecodable(source, known or "utf-8")
        if known or not western:
            remedy = f"Save the file as UTF-8, or name its encoding with {flag}."
            raise at_line(line, f"it is not {known or 'UTF-8'} text. {remedy}") from None
        source.notes[:], source.member = notes, member
        warn(source.notes, f"it is not UTF-8, and was read as Windows-1252; {flag} sets another encoding.")
        return parse("cp1252")
    source.notes += [f"{known} text"] * (known not in (None, "utf-8"))
    return result


def _undecodable(source: Source, encoding: str) -> tuple[int, bool]:
    """The first line that cannot be decoded, and whether the file looks like Windows-1252."""
    errors, broken = ("surrogateescape", "[\udc80-\udcff]") if encoding == "utf-8" else ("replace", "\ufffd")
    first, western = 0, True
    with suppress(UnicodeError):  # UTF-16 without the mark that its name promises
        for number, line in Text(source, encoding, errors).lines():
            if not line.isascii():
                first = first or number * bool(re.search(broken, line))
                western = western and not _NOT_WESTERN.search(line)
                if first and not western:
                    break
    return first or 1, western
