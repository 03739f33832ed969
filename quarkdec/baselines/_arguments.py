"""Checks of the arguments that the clustering methods share."""

from numbers import Integral

from quarkdec.errors import QuarkdecError


def whole_number(name: str, value: object, least: int) -> int:
    if not isinstance(value, Integral) or int(value) < least:
        raise QuarkdecError(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def checked_seed(seed: object) -> int:
    number = whole_number("seed", seed, 0)
    if number >= 2**31:  # what all of the libraries accept
        raise QuarkdecError(f"seed must be under 2**31, not {number}.")
    return number
