"""Shows the declared options of a function in its docstring and its signature."""

import inspect
import textwrap
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast, get_args, get_type_hints

from quarkdec.options.option import Option, declared

Function = TypeVar("Function", bound=Callable[..., Any])

ROUTES = "_routes"  # a private keyword, by which tests choose the engine's routes


def options_of(function: Callable[..., Any]) -> dict[str, Option]:
    """The options that a function takes, for programs that offer them to their own users.

    Args:
        function: One of quarkdec's, such as `decompose`, `census` or `read_graph`.

    Returns:
        Each option by name. It has a `default`, a `help` text, a `group`, and as `value.schema` the JSON
        Schema of its values, which is None if a config cannot hold them.

    >>> import quarkdec as qd
    >>> null = options_of(qd.decompose)["null"]
    >>> null.default, null.value.schema["enum"][:3]
    ('degrees', ['degrees', 'edge-labels', 'node-labels'])
    """
    options = _class_of(function)
    return declared(options) if options else {}


def _class_of(function: Callable[..., Any]) -> type | None:
    """The class in `**options: Unpack[Class]`, or in `**options: Annotated[Any, Class]`."""
    spec = inspect.getfullargspec(inspect.unwrap(function))
    arguments = get_args(spec.annotations.get(spec.varkw or ""))
    return arguments[-1] if arguments else None


def documented(function: Function) -> Function:
    """Adds each option to the docstring, after the other arguments."""
    entries = [
        textwrap.fill(f"{name}: {option.help}", 100, subsequent_indent="    ")
        for name, option in options_of(function).items()
    ]
    before, heading, after = (inspect.getdoc(function) or "").partition("\nReturns:")
    function.__doc__ = before + textwrap.indent("\n".join(entries), "    ") + "\n" + heading + after
    return function


def with_keywords(function: Function) -> Function:
    """Turns `**options` into a keyword for each option. The function receives every one, or its default."""
    signature, types = inspect.signature(function), get_type_hints(_class_of(function))
    *named, _ = signature.parameters.values()
    keywords = [
        inspect.Parameter(
            name, inspect.Parameter.KEYWORD_ONLY, default=option.default, annotation=types[name]
        )
        for name, option in options_of(function).items()
    ]
    signature = signature.replace(parameters=[*named, *keywords])

    @wraps(documented(function))
    def with_defaults(*args: Any, **given: Any) -> Any:
        if unknown := given.keys() - signature.parameters.keys() - {ROUTES}:
            raise TypeError(f"{function.__name__}() got an unexpected keyword argument {min(unknown)!r}")
        return function(*args, **{keyword.name: keyword.default for keyword in keywords} | given)

    with_defaults.__signature__ = signature  # type: ignore[attr-defined]
    return cast(Function, with_defaults)
