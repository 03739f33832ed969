"""The types of a kernel's arguments, told apart as numba does, but without it."""

import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

_NUMBERS = "?bBhHiIlLqQfd"  # numpy's codes


def parts(value: Any) -> Iterator[Any]:
    """The value, and all that is in it if it is a tuple."""
    yield value
    for item in value if isinstance(value, tuple) else ():
        yield from parts(item)


def signature(arguments: tuple[Any, ...]) -> str | None:
    """The types in words, or None if one of them is left to numba."""
    words = []
    for part in parts(arguments):
        if (details := _details(part)) is None:
            return None
        words.append(f"{type(part).__module__}.{type(part).__qualname__}({details})")
    return " ".join(words)


def classes(arguments: tuple[Any, ...]) -> Iterator[type]:
    """The class of each part, and after an array's that of its items. `entry` reads them in this order."""
    for part in parts(arguments):
        yield type(part)
        if isinstance(part, np.ndarray):
            yield part.dtype.type


def _details(part: Any) -> str | None:
    if isinstance(part, tuple):
        return str(getattr(part, "_fields", len(part)))
    if isinstance(part, np.ndarray | np.generic):
        flags, dtype = part.flags, part.dtype
        layout = "C" if flags.c_contiguous else "F" if flags.f_contiguous else "A"
        known = dtype.char in _NUMBERS and dtype.isnative
        return f"{dtype.char} {part.ndim} {layout} {flags.writeable}" if known else None
    if type(part) is int:
        return "" if abs(part) <= sys.maxsize else None
    return "" if part is None or type(part) in (bool, float) else None
