"""What the parsers of patterns and of conditions share: a place in the text, and errors that point at it."""

import re
from typing import NoReturn

from quarkdec.errors import QuarkdecError

_SPACE = re.compile(r"\s*")


class Scanner:
    def __init__(self, text: str, subject: str) -> None:
        self.text, self.subject, self.at = text, subject, 0

    def skip(self) -> int:
        space = _SPACE.match(self.text, self.at)
        self.at = space.end() if space else self.at
        return self.at

    def take(self, symbol: str) -> bool:
        found = self.text.startswith(symbol, self.skip())
        self.at += found * len(symbol)
        return found

    def expect(self, symbol: str, description: str) -> None:
        if not self.take(symbol):
            self.fail(f"expected {description}")

    def word(self, form: re.Pattern[str]) -> str | None:
        found = form.match(self.text, self.skip())
        if not found:
            return None
        self.at = found.end()
        return found[found.lastindex or 0]

    def keyword(self, word: str) -> bool:
        return self.word(re.compile(rf"{word}\b", re.IGNORECASE)) is not None

    def fail(self, cause: str, place: int | None = None) -> NoReturn:
        place = self.at if place is None else place
        start = max(0, place - 60)
        shown = "".join(c if c.isprintable() else " " for c in self.text[start : place + 30])
        error = QuarkdecError(f"Cannot read {self.subject} at column {place + 1}: {cause}.")
        error.args = (f"{error}\n  {shown}\n  {' ' * (place - start)}^",)  # the user's text is not respelled
        raise error
