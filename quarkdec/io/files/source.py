"""From a path to the bytes of one file: pipes, compression and archives."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import sys
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, Any

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.watching import Relay, watched
from quarkdec.io.notes import excerpt, listing, warn

_COMPRESSIONS: dict[str, tuple[bytes, Any]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
_AGAIN = "Download or copy the file again."
_IGNORED = re.compile(r"(^|/)(__MACOSX/|\.[^/]*$|(readme|licen[cs]e|citation)[^/]*$)", re.IGNORECASE)
_NETWORK_FILE = re.compile(
    r"(^|/)out\.[^/]*$|\.(txt|[ct]sv|edges|edgelist|net|paj|graphml|gml|mtx|mat|parquet|xlsx)(\.(gz|bz2|xz))?$",
    re.IGNORECASE,
)
_POSSIBLE_NETWORK = re.compile(r"\.(sif|gexf|dat|tab|el|xls|feather)$|(^|/)[^./]+$", re.IGNORECASE)
_SECOND_CHOICE = re.compile(r"\.(sif|gexf|json|feather|xls|npz)(\.(gz|bz2|xz))?$", re.IGNORECASE)


@dataclass
class Source:
    """One unpacked file, and what has been learnt about it."""

    stream: IO[bytes]  # can be rewound
    name: str
    member: str | None  # the caller's choice, until something has used it
    hint: str = ""  # a pattern for a word in the name of the part that is wanted, where there are several
    notes: list[str] = field(default_factory=list)
    size: int = 0  # in bytes; a rough figure for a packed file

    def rewound(self) -> IO[bytes]:
        self.stream.seek(0)
        return self.stream

    def head(self, size: int = 4096) -> bytes:
        return self.rewound().read(size)

    def random_access(self) -> IO[bytes]:
        """The bytes, for a reader that jumps about, which a decompressor does badly."""
        packed = isinstance(getattr(self.stream, "raw", None), _Unpacked)
        return io.BytesIO(self.rewound().read()) if packed else self.rewound()

    def choose(self, kind: str, names: Sequence[str], likely: Sequence[str]) -> str:
        """The part that --member names, else the only likely one."""
        if self.member is not None:
            exact = [name for name in names if name == self.member]
            likely = exact or [name for name in names if PurePosixPath(name).name == self.member]
        elif len(likely) > 1:
            others = [name for name in likely if not _has_word(name, f"{self.hint}|node|vert|edge|link")]
            likely = [name for name in likely if _has_word(name, self.hint)]
            if len(likely) == 1:
                _warn_of_choice(self, likely[0], others)
        if len(likely) == 1:
            self.member = None
            return likely[0]
        if not names:
            raise QuarkdecError(f"it is empty: it holds no {kind}.")
        unclear = f"it is unclear which {kind} to read"
        cause = unclear if self.member is None else f"no {kind} is {self.member!r}"
        raise QuarkdecError(f"{cause}. Choose one with --member: {listing(names, 30)}.")


def _has_word(name: str, beginnings: str) -> bool:
    """myEdges and all_edges.csv have a word that begins with edge, and Knowledge has none."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", PurePosixPath(name).name)
    return re.search(f"(?<![a-z])({beginnings})", spaced.lower()) is not None


class _Unpacked(Relay):
    """A decompressor's output, with its failures explained and its growth bounded."""

    def __init__(self, inner: IO[bytes], kind: str, stored: IO[bytes]) -> None:
        self._inner, self._kind, self._stored = inner, kind, stored
        self._position = 0

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        offset += self._position if whence == os.SEEK_CUR else 0
        if offset < self._position:
            self._position = self._inner.seek(0)
        while self._position < offset and self.read(min(offset - self._position, 1 << 20)):
            pass
        return self._position

    def readinto(self, buffer: Any) -> int:
        with _explained(self._kind):
            size = super().readinto(buffer)
        self._position += size
        limits.check_expansion(self._position, self._stored.tell())
        return size


@contextmanager
def _explained(kind: str) -> Iterator[None]:
    try:
        yield
    except QuarkdecError:
        raise
    except EOFError:
        raise QuarkdecError(f"the {kind} data is truncated. {_AGAIN}") from None
    except (RuntimeError, MemoryError) as error:  # a password, or a method that Python lacks
        raise QuarkdecError(f"the {kind} data cannot be unpacked ({error}). Unpack it first.") from None
    except (OSError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError) as error:
        raise QuarkdecError(f"the {kind} data is damaged or truncated ({error}). {_AGAIN}") from None


@contextmanager
def refused_as(message: str, errors: tuple[type[Exception], ...] = (Exception,)) -> Iterator[None]:
    """For a library that raises a dozen kinds of error on a damaged file. Its own words fill any {}."""
    try:
        yield
    except QuarkdecError:
        raise
    except errors as error:
        raise QuarkdecError(message.format(excerpt(error))) from None


@contextmanager
def open_source(
    path: str | os.PathLike[str], member: str | None = None, hint: str = "edge|link"
) -> Iterator[Source]:
    """The unpacked file. Any error while it is open gains the file's name."""
    path = os.fsdecode(path)
    shown = "standard input" if path == "-" else path
    try:
        with ExitStack() as stack:
            stored = watched(_open_rewindable(path, stack))
            source = Source(stored, Path(path).name, None if member is None else str(member), hint)
            source.size = stored.seek(0, os.SEEK_END)
            for _ in range(limits.LAYERS + 1):
                if not _unpack(source, stored, stack):
                    break
            else:
                raise QuarkdecError(f"it is packed over {limits.LAYERS} times, which is the limit.")
            yield source
    except QuarkdecError as error:
        raise QuarkdecError(f"{shown}: {error}") from None
    except FileNotFoundError:
        remedy = "Download it first." if "://" in path else "Check the path."
        raise QuarkdecError(f"{shown}: no such file. {remedy}") from None
    except OSError as error:
        raise QuarkdecError(f"{shown}: it cannot be read ({error.strerror or error}).") from None


def _open_rewindable(path: str, stack: ExitStack) -> IO[bytes]:
    if "\0" in path or (path == "-" and sys.stdin is None):
        raise FileNotFoundError
    if path.startswith("~/"):
        path = str(Path.home() / path[2:])
    if path != "-" and Path(path).is_dir():  # Windows would say only that permission is denied
        raise QuarkdecError("it is a folder. Give the network file inside it.")
    stream = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))  # noqa: SIM115
    if path != "-" and stream.seekable():
        return stream
    copy = stack.enter_context(tempfile.SpooledTemporaryFile(16 << 20))  # noqa: SIM115
    shutil.copyfileobj(stream, copy)
    return copy


def _unpack(source: Source, stored: IO[bytes], stack: ExitStack) -> bool:
    """Take one layer of packing off, if there is one. Content decides, since suffixes often lie."""
    head = source.head()
    kind = next((kind for kind, (magic, _) in _COMPRESSIONS.items() if re.match(magic, head)), None)
    if kind:
        inner = _COMPRESSIONS[kind][1](source.rewound())
        source.name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", source.name)
    elif head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with _explained(kind := "zip"):
            archive = zipfile.ZipFile(source.random_access())
            names = [name for name in archive.namelist() if not name.endswith("/")]
            if "xl/workbook.xml" in names or all(name.endswith(".npy") for name in names or [""]):
                sizes = [(entry.file_size, entry.compress_size) for entry in archive.infolist()]
                limits.check_expansion(*map(sum, zip(*sizes, strict=True)))
                return False
            if {"mimetype", "[Content_Types].xml"} & set(names):
                raise QuarkdecError("it is an office document other than .xlsx. Save it as .xlsx or CSV.")
            entry = archive.getinfo(_pick(source, names))
            limits.check_expansion(entry.file_size, entry.compress_size)
            inner = archive.open(entry)
    elif head[257:263] in (b"ustar\0", b"ustar "):
        with _explained(kind := "tar"):
            tar = tarfile.TarFile(fileobj=source.rewound())
            files = {entry.name: entry for entry in tar if entry.isfile()}
            inner = tar.extractfile(files[_pick(source, list(files))])
    else:
        return False
    source.size *= 3
    source.stream = io.BufferedReader(_Unpacked(stack.enter_context(inner), kind, stored))
    # While the content is very repetitive, run ahead of the parser, so that the limit is met in no time.
    while len(data := source.stream.read(1 << 18)) == 1 << 18:
        if len(zlib.compress(data[-(1 << 15) :], 1)) >= 1000:
            break
    return True


def _pick(source: Source, names: list[str]) -> str:
    """The archive's only file, else its only network file, else the one named after the archive."""
    stem = PurePosixPath(source.name).stem.lower()
    files = [name for name in names if not _IGNORED.search(name)]
    networks = list(filter(_NETWORK_FILE.search, files)) or list(filter(_SECOND_CHOICE.search, files))
    namesakes = [name for name in networks if PurePosixPath(name).stem.lower() == stem]
    likely = next((group for group in (files, networks, namesakes) if len(group) == 1), networks)
    # With a single file there is nothing to choose, and --member may be meant for a part of that file.
    unasked = source.member is None
    member_is_inside = len(files) == 1 and source.member not in (*names, PurePosixPath(files[0]).name)
    offered = files if unasked and files else names
    chosen = files[0] if member_is_inside else source.choose("file", offered, likely)
    source.notes.append(f"{excerpt(chosen)} of the archive")
    if unasked and not _has_word(chosen, source.hint):
        _warn_of_choice(source, chosen, [n for n in files if n != chosen and _POSSIBLE_NETWORK.search(n)])
    source.name = PurePosixPath(chosen).name
    return chosen


def _warn_of_choice(source: Source, chosen: str, others: Sequence[str]) -> None:
    if others:
        warn(source.notes, f"{excerpt(chosen)} was chosen by its name; --member takes {listing(others)}.")
