"""Lets a command take a class of options as one parameter. typer itself reads only flat signatures."""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import wraps
from typing import Annotated, Any, is_typeddict

import typer

from quarkdec.options.option import Group, Option, declared
from quarkdec.options.values import CONDITION


def with_flag_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Shows typer a flag for each option, in place of a parameter whose type is a class of options."""
    parameters = inspect.signature(command).parameters
    classes = {
        name: parameter.annotation
        for name, parameter in parameters.items()
        if is_dataclass(parameter.annotation) or is_typeddict(parameter.annotation)
    }
    options = {
        name: {key: option for key, option in declared(cls).items() if option.value.flag_type}
        for name, cls in classes.items()
    }

    @wraps(command)
    def grouped(context: typer.Context, **given: Any) -> None:
        for key, option in flags:
            source = context.get_parameter_source(key)
            if isinstance(option.default, str) and source and source.name == "DEFAULT":
                given[key] = option.default  # the very object, by which the library knows a default
        for name, cls in classes.items():
            given[name] = cls(
                **{key: _value(option, given.pop(key)) for key, option in options[name].items()}
            )
        command(**given)

    flags = [item for name in classes for item in options[name].items()]
    flags.sort(key=lambda item: list(Group).index(item[1].group))
    flat = [inspect.Parameter("context", inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=typer.Context)]
    flat += [parameter for name, parameter in parameters.items() if name not in classes]
    flat += [_flag(name, option) for name, option in flags]
    grouped.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    grouped.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return grouped


def _flag(name: str, option: Option) -> inspect.Parameter:
    """An option that is true by default has a flag that turns it off."""
    flag = typer.Option(
        "/".join(option.flags(name)),
        help=option.flag_help or option.help.partition("\n")[0],
        metavar=option.value.metavar,
        rich_help_panel=option.group.value,
        show_default=False,
    )
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=False if option.default is True else option.default,
        annotation=Annotated[option.value.flag_type, flag],
    )


def _value(option: Option, given: Any) -> Any:
    """What the library takes for the value of a flag."""
    if option.default is True:
        return not given
    if option.value is CONDITION:
        parts = given or [None]
        return parts[0] if len(parts) == 1 else " AND ".join(f"({part})" for part in parts)
    return given
