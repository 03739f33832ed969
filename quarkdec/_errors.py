"""The one exception type."""


class QuarkdecError(ValueError):
    """Input that cannot be used. The message names the cause and the remedy."""

    __module__ = "quarkdec"
