"""Where a data file is kept, and whether it is the right one."""

import hashlib
from pathlib import Path
from urllib.parse import unquote, urlsplit


class WrongFile(Exception):
    """The message completes a sentence that begins with the file."""


def upstream_name(url: str) -> str:
    return Path(unquote(urlsplit(url).path)).name


def key(url: str) -> str:
    """Names a download's folder, since two addresses may end in the same name."""
    return hashlib.sha256(url.encode()).hexdigest()[:8]


def verified_hash(path: Path, expected: str | None) -> str:
    with path.open("rb") as file:
        start = file.read(512).removeprefix(b"\xef\xbb\xbf").lstrip().lower()
        file.seek(0)
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    if start.startswith((b"<!doctype html", b"<html")):
        raise WrongFile("is a web page, not data")
    if expected and digest != expected.lower():
        raise WrongFile(f"has the SHA-256 hash {digest}, but sha256 is {expected}")
    return digest
