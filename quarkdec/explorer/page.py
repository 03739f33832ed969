"""Puts the template, style, scripts and data together into one file."""

import base64
import gzip
import hashlib
import json
from importlib.resources import files
from pathlib import Path
from string import Template

from quarkdec.explorer.contents import Limits, contents
from quarkdec.io.files.atomic import check_file, write_file
from quarkdec.result import Decomposition

MAX_BYTES = 24_000_000
LIMITS = Limits(quarks=100_000, members=500_000, arcs=2_000_000)
# In the order in which they need each other; they run as one module.
SCRIPTS = (
    "common.js",
    "forest.js",
    "skyline.js",
    "table.js",
    "layouts.js",
    "drawing.js",
    "details.js",
    "page.js",
)
SIGNATURE = b'<meta name="generator" content="quarkdec explore">'


def check_page(path: str | Path) -> None:
    """Refuse now what `write_page` would refuse after its work."""
    check_file(path, _is_page)


def write_page(decomposition: Decomposition, path: str | Path) -> None:
    """Write the page, cut down to `MAX_BYTES` if need be. It replaces an earlier page, and no other file."""
    limits = LIMITS
    while len(page := _page(contents(decomposition, limits))) > MAX_BYTES:
        limits = Limits(*(limit * 2 // 3 for limit in limits))
    write_file(Path(path), page, _is_page)


def _page(data: dict) -> bytes:
    style = _source("page.css")
    script = "\n".join(_source(name) for name in SCRIPTS)
    # As base64, no name can be mistaken for markup.
    packed = gzip.compress(json.dumps(data, separators=(",", ":"), allow_nan=False).encode(), 4, mtime=0)
    page = Template(_source("page.html")).substitute(
        style=style,
        style_hash=_digest(style),
        script=script,
        script_hash=_digest(script),
        data=base64.b64encode(packed).decode(),
    )
    return page.encode()


def _source(name: str) -> str:
    return files("quarkdec.explorer").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _is_page(path: Path) -> bool:
    with path.open("rb") as file:
        return SIGNATURE in file.read(1000)
