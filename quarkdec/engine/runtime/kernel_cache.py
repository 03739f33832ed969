"""Where compiled kernels are kept between runs, and what they must have been made from."""

import hashlib
import marshal
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np

_ENGINE = Path(__file__).parents[1]
_SAME_CODE = ("NUMBA_CACHE_DIR", "NUMBA_NUM_THREADS")  # whatever these settings are
_PROCESSOR = ("vendor_id", "cpu family", "model", "flags")

CHECKED = os.environ.get("NUMBA_BOUNDSCHECK", "0") not in ("", "0")


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _homes() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen).absolute()
    yield _ENGINE / "__pycache__"
    with suppress(RuntimeError):  # there is no home folder
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "quarkdec"
    if sys.platform != "win32":
        with suppress(OSError):
            home = Path(tempfile.gettempdir()) / f"quarkdec-{os.getuid()}"
            home.mkdir(mode=0o700, exist_ok=True)
            status = home.lstat()
            if status.st_uid == os.getuid() and not status.st_mode & 0o077:  # the cache holds code
                yield home


def _folder() -> str | None:
    # A kernel holds the functions that it calls, which may come from any file of the engine.
    sources = _digest(b"".join(path.read_bytes() for path in sorted(_ENGINE.rglob("*.py"))))
    for home in _homes():
        folder = home / f"{'checked-kernels' if CHECKED else 'kernels'}-{sources[:12]}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return str(folder)
    return None


CACHE = _folder()


def origin(function: Callable[..., Any]) -> str | None:
    """What tells a function from every other, and from its own earlier versions. None if nothing does."""
    code = function.__code__
    with suppress(OSError):
        if not code.co_freevars and function.__name__.isidentifier():  # neither a closure nor a lambda
            return f"{function.__name__}-{code.co_firstlineno}-{_source(code.co_filename)[:12]}"
    return None


@cache
def _source(path: str) -> str:
    return _digest(Path(path).read_bytes())


def place(origin: str | None, signature: str) -> Path | None:
    """The file for a kernel's code, with these types of arguments, here and under today's settings."""
    names = sorted(name for name in os.environ if name.startswith("NUMBA_") and name not in _SAME_CODE)
    key = repr((signature, _system(), [(name, os.environ[name]) for name in names]))
    return Path(CACHE, f"{origin}-{_digest(key.encode())[:20]}.kernel") if CACHE and origin else None


@cache
def _system() -> list[str]:
    """The processor and the versions, found without importing the compiler. Machines may share a cache."""
    with Path("/proc/cpuinfo").open() as lines:
        processor = [line for line in takewhile(str.strip, lines) if line.startswith(_PROCESSOR)]
    packages = [Path(str(getattr(find_spec(name), "origin", ""))).parent for name in ("numba", "llvmlite")]
    versions = [_source(str(package / "_version.py")) for package in packages]
    return [*processor, *versions, np.__version__, sys.version]


def read(path: Path | None) -> list[bytes] | None:
    """The object files that `write` saved, unless they are absent or damaged."""
    with suppress(OSError):
        saved = path.read_bytes() if path else b""
        if path and saved[:32] == _seal(path, saved[32:]):
            return marshal.loads(saved[32:])
    return None


def write(path: Path | None, objects: list[bytes]) -> None:
    """Other processes see all of the file or none. If it cannot be written, they compile for themselves."""
    if path is None:
        return
    contents, draft = marshal.dumps(objects), path.with_suffix(f".{os.urandom(8).hex()}")
    try:
        draft.write_bytes(_seal(path, contents) + contents)
        draft.replace(path)
    except OSError:
        with suppress(OSError):
            draft.unlink()


def _seal(path: Path, contents: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + contents).digest()
