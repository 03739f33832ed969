"""The library's options, read from its signatures, so that the workflow hands on any that it gains."""

import inspect
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, get_args

import quarkdec as qd

SAMPLING = ("samples", "null", "within", "seed", "swaps")


@cache
def keywords(function: Callable[..., Any]) -> frozenset[str]:
    """Those that a function names, and those that its **options unpack."""
    names = set()
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY:
            names.add(parameter.name)
        elif parameter.kind is parameter.VAR_KEYWORD:
            names.update(*(typed.__annotations__ for typed in get_args(parameter.annotation)))
    return frozenset(names)


def of_decompose() -> frozenset[str]:
    return keywords(qd.decompose) - {"client"}  # an object, which a config cannot hold


def taken_by(function: Callable[..., Any], options: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name in keywords(function)}


def for_config(message: str) -> str:
    """A message of the library, with a word on how the config spells the keywords that it names."""
    message = message.replace(" (Reading options go to read_edges or read_graph.)", "")
    hint = " In the config, node_label=X is written node_label: X, and sep=X is read: {sep: X}."
    return message + hint * bool(re.search("[ (][a-z_]+=", message))
