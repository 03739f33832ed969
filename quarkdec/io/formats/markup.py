"""What GraphML and GEXF share: XML read as events, within the limits."""

import codecs
import re
from typing import Self
from xml.parsers import expat

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import at_line, read_text
from quarkdec.io.notes import excerpt
from quarkdec.io.options import codec
from quarkdec.io.pandas_versions import from_arrow
from quarkdec.io.tables.types import series, typed


class XmlReader:
    """Follows the parser's events. A format gives start, text and end."""

    root = ""

    def __init__(self) -> None:
        self._depth = self._size = 0
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self._end
        self._parser.CharacterDataHandler, self._parser.EntityDeclHandler = self._characters, self._entity

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def text(self, text: str) -> None:
        raise NotImplementedError

    def end(self) -> None:
        raise NotImplementedError

    @classmethod
    def read(cls, source: Source, encoding: str | None) -> Self:
        declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?i:(?!utf))[\w.-]+)""", source.head())
        encoding = encoding or (codec(declared[1].decode(), "its encoding") if declared else None)
        return read_text(source, encoding, lambda encoding: cls()._parse(source, encoding))

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def _parse(self, source: Source, encoding: str) -> Self:
        stream, decoder = source.rewound(), codecs.getincrementaldecoder(encoding)()
        bytes_parsed = 0
        try:
            while data := stream.read(1 << 20):
                text = decoder.decode(data)
                text = text if bytes_parsed else text.lstrip("\ufeff \t\r\n")
                bytes_parsed += len(text.encode())
                self._parser.Parse(text)
                self._check_length(bytes_parsed - self._parser.CurrentByteIndex)
            self._parser.Parse(decoder.decode(b"", True), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise at_line(error.lineno, f"the XML is damaged or cut short ({cause}).") from None
        return self

    def _check_length(self, size: int) -> None:
        if size > limits.LINE:
            raise at_line(
                self.line, f"a tag or value is longer than the limit of {limits.LINE:,} characters."
            )

    def _entity(self, *declaration: object) -> None:
        raise at_line(
            self.line, "it declares an XML entity, which could expand without limit. Write the text out."
        )

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if self._depth >= limits.DEPTH:
            raise at_line(self.line, f"elements are nested deeper than the limit of {limits.DEPTH}.")
        if not self._depth and tag != self.root.lower():
            raise at_line(self.line, f"it starts with {excerpt(tag)}, so it is not {self.root}.")
        self._depth, self._size = self._depth + 1, 0
        self.start(tag, attributes)

    def _characters(self, text: str) -> None:
        self._size += len(text)
        self._check_length(self._size)
        self.text(text)

    def _end(self, _: str) -> None:
        self._depth -= 1
        self.end()


def converted(texts: pa.Array, kind: str) -> pd.Series:
    """An attribute's values in the type that the file declares."""
    if kind == "string":
        return from_arrow(texts)
    texts = pc.utf8_trim_whitespace(texts)
    if kind == "boolean":
        return series(
            pc.if_else(texts.is_null(), None, pc.is_in(pc.utf8_lower(texts), pa.array(["true", "1"])))
        )
    return typed(texts)
