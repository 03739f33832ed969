"""What GraphML and GEXF share: XML read as events, within the limits."""

import codecs
import re
from dataclasses import dataclass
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
from quarkdec.io.tables.columns import Attributes
from quarkdec.io.tables.types import series, typed


@dataclass
class Key:
    """An attribute as a file declares it."""

    name: str
    kind: str
    domain: str = "all"  # node, edge or all, and empty for one that is built into the format
    default: str = ""


class XmlReader:
    """Follows the parser's events. A format gives start and text, and end if it needs to."""

    root = ""

    def __init__(self) -> None:
        self.open: list[tuple[str, dict[str, str], int]] = []  # tag, attributes, and what start returned
        self._size = 0
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self.end
        self._parser.CharacterDataHandler, self._parser.EntityDeclHandler = self._characters, self._entity

    def start(self, tag: str, attributes: dict[str, str]) -> int:
        """Returns the row of a node or an edge, else -1."""
        raise NotImplementedError

    def text(self, text: str) -> None:
        raise NotImplementedError

    def end(self, _: str) -> None:
        self.open.pop()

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
        if len(self.open) >= limits.DEPTH:
            raise at_line(self.line, f"elements are nested deeper than the limit of {limits.DEPTH}.")
        if not self.open and tag != self.root.lower():
            raise at_line(self.line, f"it starts with {excerpt(tag)}, so it is not {self.root}.")
        self._size = 0
        self.open.append((tag, attributes, self.start(tag, attributes)))

    def _characters(self, text: str) -> None:
        self._size += len(text)
        self._check_length(self._size)
        self.text(text)


def typed_columns(
    store: Attributes, rows: int, domain: str, keys: dict[str, Key], undeclared: str
) -> dict[str, pd.Series]:
    """The attributes by name. `undeclared` is the type of one that has no key."""
    defaults = [id_ for id_, key in keys.items() if key.default and key.domain in (domain, "all")]
    # Keys may share a name: networkx declares one for each type that an attribute's values have.
    namesakes: dict[str, list[tuple[Key, pa.Array]]] = {}
    for id_, texts in store.texts(rows, also=defaults).items():
        key = keys.get(id_) or Key(id_, undeclared)
        namesakes.setdefault(key.name, []).append((key, texts))
    return {name: _merged(parts) for name, parts in namesakes.items()}


def _merged(parts: list[tuple[Key, pa.Array]]) -> pd.Series:
    """Values in their declared type. Declared ones outrank those built in, and both outrank defaults."""
    keys, columns = zip(*sorted(parts, key=lambda part: not part[0].domain), strict=True)
    texts = pc.coalesce(*columns, *(key.default for key in keys if key.default))
    kinds = {key.kind for key in keys}
    if kinds == {"string"}:
        return from_arrow(texts)
    texts = pc.utf8_trim_whitespace(texts)
    if kinds == {"boolean"}:
        is_true = pc.is_in(pc.utf8_lower(texts), pa.array(["true", "1"]))
        return series(pc.if_else(texts.is_null(), None, is_true))
    return typed(texts)
