"""Writes a file that comes in parts, whole or not at all."""

import os
import secrets
from collections.abc import Callable, Iterable
from pathlib import Path

from quarkdec.io.files.atomic import check_file, explained_write, new_file, sync_folder


def write_parts(
    path: str | os.PathLike[str], parts: Iterable[bytes], is_ours: Callable[[Path], bool]
) -> None:
    """As `write_file`, but it holds only one part at a time."""
    real = check_file(path, is_ours)
    with explained_write(Path(path)):
        real.parent.mkdir(parents=True, exist_ok=True)
        draft = real.with_name(f".quarkdec-{secrets.token_hex(6)}")
        try:
            with new_file(draft) as stream:
                if real.exists():
                    draft.chmod(real.stat().st_mode & 0o777)
                stream.writelines(parts)
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
        sync_folder(real.parent)
