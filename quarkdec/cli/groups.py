"""Lets a command take a group of flags as one dataclass. typer itself reads only flat signatures."""

import inspect
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any


def with_flag_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Shows typer the fields of each dataclass parameter in that parameter's place."""
    declared = inspect.signature(command).parameters.values()
    groups: dict[str, Any] = {own.name: own.annotation for own in declared if is_dataclass(own.annotation)}

    @wraps(command)
    def grouped(**flags: Any) -> None:
        for name, group in groups.items():
            flags[name] = group(**{field.name: flags.pop(field.name) for field in fields(group)})
        command(**flags)

    flat = [
        flag.replace(kind=flag.KEYWORD_ONLY)
        for own in declared
        for flag in (inspect.signature(own.annotation).parameters.values() if own.name in groups else [own])
    ]
    grouped.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    grouped.__annotations__ = {flag.name: flag.annotation for flag in flat}
    return grouped
