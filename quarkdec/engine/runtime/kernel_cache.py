"""Where compiled kernels are kept between runs, and the notice that they are being compiled."""

import hashlib
import logging
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numba
from numba.core import event

_ENGINE = Path(__file__).parents[1]


def _homes() -> Iterator[Path]:
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR)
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
    # numba would notice neither a change to a function inlined from another file, nor bounds checking.
    sources = b"".join(path.read_bytes() for path in sorted(_ENGINE.rglob("*.py")))
    kind = "checked-kernels" if numba.config.BOUNDSCHECK else "kernels"
    for home in _homes():
        folder = home / f"{kind}-{hashlib.sha256(sources).hexdigest()[:12]}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return str(folder)
    return None


CACHE = _folder()


class _CompilerNotice(event.Listener):
    """Tells the user, once, why a first run is slow."""

    told = False

    def on_start(self, started: event.Event) -> None:
        if not self.told and started.data["dispatcher"].py_func.__module__.startswith("quarkdec."):
            self.told = True
            again = (
                "Later runs skip this." if CACHE else "Set NUMBA_CACHE_DIR to a writable folder to keep them."
            )
            logging.getLogger("quarkdec").warning("quarkdec is compiling its kernels. %s", again)

    def on_end(self, _: event.Event) -> None:
        pass


event.register("numba:compile", _CompilerNotice())
