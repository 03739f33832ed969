"""Finds a data file: at its path, in the mirror, among earlier downloads, or at its address."""

import hashlib
import os
import sys
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import pooch
import requests

from quarkdec import QuarkdecError

_TIMEOUT = (10, 60)  # Seconds to connect, and between bytes.
_PAUSES = (0, 0.5, 1.5)  # Seconds before each attempt.


class Unavailable(Exception):
    """The file cannot be had now. That costs its own results only."""


class _WrongFile(Exception):
    pass


def upstream_name(url: str) -> str:
    return Path(unquote(urlsplit(url).path)).name


@dataclass
class Store:
    folder: Path
    connect: bool
    _unreachable: set[str] = field(default_factory=set)

    def obtain(self, key: str, source: Mapping[str, Any]) -> dict[str, Any]:
        """The path, size and hash of the file that the config entry `key` describes."""
        path = self._local(key, source) or self._download(source)
        try:
            return {"path": str(path), "bytes": path.stat().st_size, "sha256": _verify(source, path)}
        except _WrongFile as fault:
            raise QuarkdecError(
                f"{key}: {path} {fault}. Replace or delete the file, or correct the config."
            ) from None
        except OSError as error:
            raise QuarkdecError(f"{key}: cannot read {path} ({error.strerror}).") from None

    def _local(self, key: str, source: Mapping[str, Any]) -> Path | None:
        if "path" in source:
            path = Path(source["path"]).expanduser().absolute()
            if not path.is_file():
                raise QuarkdecError(f"{key}: there is no file {path}. Correct the path.")
            return path
        places = [self._cached(source["url"])]
        if mirror := os.environ.get("QUARKDEC_MIRROR"):
            if not Path(mirror).is_dir():
                raise QuarkdecError(f"QUARKDEC_MIRROR: there is no folder {mirror}. Correct it or unset it.")
            places.insert(0, Path(mirror).resolve() / upstream_name(source["url"]))
        return next((place for place in places if place.is_file()), None)

    def _cached(self, url: str) -> Path:
        # Two addresses may end in the same name.
        return self.folder.absolute() / hashlib.sha256(url.encode()).hexdigest()[:8] / upstream_name(url)

    def _download(self, source: Mapping[str, Any]) -> Path:
        url = source["url"]
        host, target = urlsplit(url).netloc, self._cached(url)
        if not self.connect:
            raise Unavailable("not downloaded")
        if host in self._unreachable:
            raise Unavailable(f"no connection to {host}")

        def fetch_and_verify(url: str, temporary: str, _: object) -> None:
            # pooch gives the temporary file its name only when this returns.
            pooch.HTTPDownloader(
                progressbar=_Progress(target.name),
                chunk_size=2**20,
                timeout=_TIMEOUT,
                headers={"Accept-Encoding": "identity"},
            )(url, temporary, None)
            _verify(source, Path(temporary))

        pooch.get_logger().setLevel("WARNING")
        for pause in _PAUSES:
            time.sleep(pause)
            try:
                pooch.retrieve(url, None, target.name, target.parent, downloader=fetch_and_verify)
                return target
            except _WrongFile as fault:
                raise Unavailable(f"what {host} sent {fault}") from None
            except requests.RequestException as error:
                failure = error
            except OSError as error:
                raise QuarkdecError(
                    f"data: cannot write {target} ({error}). Choose another folder."
                ) from None
            status = failure.response.status_code if failure.response is not None else None
            if isinstance(failure, requests.ConnectTimeout) or (status and status < 500 and status != 429):
                break
        if status:
            raise Unavailable(f"{host} answered {status}")
        if isinstance(failure, requests.ConnectionError | requests.Timeout):
            self._unreachable.add(host)
            raise Unavailable(f"no connection to {host}")
        raise Unavailable("the download broke off")


def _verify(source: Mapping[str, Any], path: Path) -> str:
    """Returns the file's hash, unless it is the wrong file."""
    with path.open("rb") as file:
        start = file.read(512).removeprefix(b"\xef\xbb\xbf").lstrip().lower()
        file.seek(0)
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    if start.startswith((b"<!doctype html", b"<html")):
        raise _WrongFile("is a web page, not data")
    if digest != source.get("sha256", digest).lower():
        raise _WrongFile(f"has the SHA-256 hash {digest}, but sha256 is {source['sha256']}")
    return digest


class _Progress:
    """The part of a progress bar that pooch uses: a line at the start, and a running count on a terminal."""

    def __init__(self, name: str) -> None:
        self.name, self.total, self.done = name, 0, 0

    def update(self, size: int) -> None:
        if not self.done:
            print(f"Downloading {self.name} ({self.total / 1e6:.1f} MB)", file=sys.stderr)
        self.done += size
        if sys.stderr.isatty() and self.done < self.total:
            print(f"{self.done / self.total:4.0%}", end="\r", file=sys.stderr)

    def reset(self) -> None:
        pass

    close = reset
