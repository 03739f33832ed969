"""From bytes to lines: encodings, line endings and the limit on a line's length."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from quarkdec._errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.source import Source

T = TypeVar("T")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BLOCK = 1 << 20


def at_line(number: int, message: str) -> QuarkdecError:
    return QuarkdecError(f"line {number}: {message}")


class Text:
    """A file's text in blocks of whole lines, with every line ending as a line feed."""

    def __init__(self, source: Source, encoding: str, errors: str = "strict") -> None:
        self._stream = source.rewound()
        self._decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
        self._rest = self._returned = ""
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

    def put_back(self, lines: str) -> None:
        """Make the unused end of a block the next block."""
        self._returned = lines

    def lines(self) -> Iterator[tuple[int, str]]:
        while block := self.block():
            for line in block[:-1].split("\n"):
                self.line += 1
                yield self.line - 1, line


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def read_text(source: Source, encoding: str | None, parse: Callable[[str], T], flag: str = "--encoding") -> T:
    """Call parse with the file's encoding: the given or marked one, else UTF-8, else Windows-1252."""
    known = encoding or marked_encoding(source.head())
    notes, member = list(source.notes), source.member
    for attempt in [known] if known else ["utf-8", "cp1252"]:
        source.notes[:], source.member = notes, member
        try:
            result = parse(attempt)
        except UnicodeError:
            line, mixed = _undecodable(source, attempt)
            if known or mixed or attempt == "cp1252":
                raise at_line(
                    line,
                    f"it is not {attempt} text{', though other lines are' * mixed}. "
                    f"Save the file as UTF-8, or name its encoding with {flag}.",
                ) from None
        else:
            break
    if attempt != "utf-8":
        source.notes.append(f"{attempt} text" + ("" if known else f" (a guess; {flag} sets another)"))
    return result


def _undecodable(source: Source, encoding: str) -> tuple[int, bool]:
    """The first line that cannot be decoded, and whether the file also has sound UTF-8 beyond ASCII."""
    first, sound = 0, False
    broken = re.compile("[\udc80-\udcff]" if encoding == "utf-8" else "\ufffd")
    try:
        for number, line in Text(
            source, encoding, "surrogateescape" if encoding == "utf-8" else "replace"
        ).lines():
            if line.isascii():
                continue
            if broken.search(line):
                first = first or number
            else:
                sound = encoding == "utf-8"
    except UnicodeError:  # UTF-16 without the mark that its name promises
        pass
    return first or 1, sound
