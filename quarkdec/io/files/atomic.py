"""Writes that happen whole or not at all, and never replace what is not ours."""

import os
import secrets
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from quarkdec.errors import QuarkdecError

Content = bytes | Iterable[bytes]  # whole, or in parts of which one is held at a time


@contextmanager
def explained_write(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"{path} cannot be written: {os.strerror(error.errno) if error.errno else error}"
        raise QuarkdecError(f"{cause}. Make room, or choose another place.") from None


@contextmanager
def new_file(path: Path) -> Iterator[IO[bytes]]:
    """A file that did not exist, and that is on the disk when the block ends."""
    with path.open("xb") as stream:
        yield stream
        stream.flush()
        os.fsync(stream.fileno())


def sync_folder(folder: Path) -> None:
    """Put renames on the disk, where the system has a way to."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def check_file(path: str | os.PathLike[str], is_ours: Callable[[Path], bool]) -> Path:
    """The file behind any link, unless one that is_ours does not accept is there."""
    with explained_write(Path(path)):
        real = Path(os.path.realpath(path))
        if real.exists() and not (real.is_file() and is_ours(real)):
            raise QuarkdecError(
                f"{path} exists and was not written by quarkdec. Move it, or choose another name."
            )
    return real


def write_file(path: str | os.PathLike[str], data: Content, is_ours: Callable[[Path], bool]) -> None:
    """Write one file. An existing one is replaced only if is_ours accepts it."""
    real = check_file(path, is_ours)  # write through a link, and keep the link
    with explained_write(Path(path)):
        real.parent.mkdir(parents=True, exist_ok=True)
        draft = real.with_name(f".quarkdec-{secrets.token_hex(6)}")
        try:
            with new_file(draft) as stream:
                if real.exists():
                    draft.chmod(real.stat().st_mode & 0o777)
                stream.writelines([data] if isinstance(data, bytes) else data)
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
        sync_folder(real.parent)
