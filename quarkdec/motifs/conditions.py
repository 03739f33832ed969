"""Conditions written as in SQL and Cypher. They are parsed into plain data, and never run as code."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.motifs.scanner import Scanner

AGGREGATES = ("count", "sum", "min", "max", "avg")
FUNCTIONS = ("abs", "year")
_DEEPEST = 40
_COMPARISON = re.compile("<=|>=|<>|!=|==|=|<|>")
_MIRRORED = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[T ][0-9]{2}:[0-9]{2}(?::[0-9.]+)?Z?)?")
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,30}(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?(?!\w)")
_NAME = re.compile(r"\w+(?:\.\w+)*")
_QUOTED = {mark: re.compile(f"{mark}((?:[^{mark}]|{mark}{mark})*+){mark}") for mark in "'\"`"}
_RESERVED = re.compile("(?i)and|or|not|in|is|between")


class Term(NamedTuple):
    """A column, a value, or an operator with its operands."""

    kind: str
    value: str | int | float = ""
    operands: tuple["Term", ...] = ()


@dataclass(frozen=True)
class Condition:
    term: Term
    text: str = field(compare=False)


def parse_condition(text: str, option: str) -> Condition:
    """The condition that an option gives. Only --having has aggregates."""
    if not isinstance(text, str):
        raise QuarkdecError(f"{option} is a condition in a string, such as 'weight >= 5', not {text!r}.")
    scanner = Scanner(text, option)
    condition = read_condition(scanner, grouped=option == "--having")
    if scanner.skip() < len(text):
        scanner.fail("expected AND, OR or the end")
    return condition


def read_condition(scanner: Scanner, owner: str | None = None, grouped: bool = False) -> Condition:
    """The condition at the scanner's place. Its columns may be written as owner.column."""
    start = scanner.skip()
    term = _Parser(scanner, owner, grouped).either()
    return Condition(term, " ".join(scanner.text[start : scanner.at].strip().splitlines()))


class _Parser:
    def __init__(self, scanner: Scanner, owner: str | None, grouped: bool) -> None:
        self.scanner, self.owner, self.grouped = scanner, owner, grouped
        self.depth, self.in_aggregate = 0, False

    def either(self) -> Term:
        return self.chain("or", lambda: self.chain("and", self.negation))

    def chain(self, word: str, part: Callable[[], Term]) -> Term:
        parts = [part()]
        while self.scanner.keyword(word):
            parts.append(part())
        return parts[0] if len(parts) == 1 else Term(word, operands=tuple(parts))

    def nested(self, part: Callable[[], Term]) -> Term:
        self.depth += 1
        if self.depth > _DEEPEST:
            self.scanner.fail(f"it is nested deeper than the limit of {_DEEPEST}")
        term = part()
        self.depth -= 1
        return term

    def negation(self) -> Term:
        if self.scanner.keyword("not"):
            return _negated(self.nested(self.negation))
        if self.scanner.take("("):
            term = self.nested(self.either)
            self.scanner.expect(")", "AND, OR or a closing )")
            return term
        return self.predicate()

    def predicate(self) -> Term:
        scanner, place = self.scanner, self.scanner.skip()
        left = self.operand()
        if symbol := scanner.word(_COMPARISON):
            return self.comparison({"==": "=", "<>": "!="}.get(symbol, symbol), left, self.operand(), place)
        if scanner.keyword("is"):
            denied = scanner.keyword("not")
            if not scanner.keyword("null"):
                scanner.fail("expected NULL or NOT NULL")
            return _negated(Term("null", operands=(self.subject(left, place),)), denied)
        denied = scanner.keyword("not")
        if scanner.keyword("between"):
            low = self.comparison(">=", left, self.operand(), place)
            if not scanner.keyword("and"):
                scanner.fail("expected AND and the upper bound")
            high = self.comparison("<=", left, self.operand(), place)
            return _negated(Term("and", operands=(low, high)), denied)
        if scanner.keyword("in"):
            return _negated(Term("in", operands=(self.subject(left, place), *self.values())), denied)
        if denied or not re.match(r"(?i)\s*($|[)\]]|(and|or)\b)", scanner.text[scanner.at :][:100]):
            scanner.fail("expected a comparison such as = or >=, IN, BETWEEN or IS NULL")
        return Term("true", operands=(self.subject(left, place),))

    def values(self) -> list[Term]:
        scanner = self.scanner
        closing = ")" if scanner.take("(") else "]" if scanner.take("[") else ""
        values: list[Term] = []
        while closing and (not values or scanner.take(",")):
            place, value = scanner.skip(), _as_text(self.operand())
            if value.kind != "value":
                scanner.fail("expected a number, or text in quotes", place)
            values.append(value)
        scanner.expect(closing or "(", f"a comma or {closing}" if closing else "a list such as (1, 2)")
        return values

    def comparison(self, symbol: str, left: Term, right: Term, place: int) -> Term:
        """With the column on the left, so that equal conditions are equal data."""
        if left.kind == "value" or (left.kind == "quoted" and right.kind not in ("value", "quoted")):
            left, right, symbol = right, left, _MIRRORED.get(symbol, symbol)
        return Term("compare", symbol, (self.subject(left, place), _as_text(right)))

    def subject(self, term: Term, place: int) -> Term:
        if term.kind == "value":
            self.scanner.fail("expected a column; put its name in backticks if it has blanks", place)
        return self.column(str(term.value), place) if term.kind == "quoted" else term

    def operand(self) -> Term:
        scanner, place = self.scanner, self.scanner.skip()
        mark = scanner.text[place : place + 1]
        if mark in _QUOTED:
            if (text := scanner.word(_QUOTED[mark])) is None:
                scanner.fail("this quote is never closed")
            text = text.replace(mark * 2, mark)
            return (
                self.column(text, place) if mark == "`" else Term("value" if mark == "'" else "quoted", text)
            )
        if date := scanner.word(_DATE):
            return Term("value", date)
        if number := scanner.word(_NUMBER):
            return Term("value", float(number) if re.search("[.eE]", number) else int(number))
        name = scanner.word(_NAME)
        if name is None or _RESERVED.fullmatch(name):
            scanner.fail("expected a column, a number, or text in quotes", place)
        word = name.lower()
        if word == "null":
            scanner.fail("nothing equals NULL; write IS NULL", place)
        if word in ("true", "false"):
            return Term("value", int(word == "true"))
        if word in ("date", "datetime", "timestamp") and scanner.text.startswith(("'", '"'), scanner.skip()):
            return _as_text(self.operand())
        if scanner.take("("):
            term = self.nested(lambda: self.call(word, place))
            scanner.expect(")", "a closing )")
            return term
        return self.column(name.removeprefix(f"{self.owner}.") if self.owner else name, place)

    def column(self, name: str, place: int) -> Term:
        if self.grouped and not self.in_aggregate:
            self.scanner.fail(
                "expected count(*), sum, min, max or avg; a condition on single rows goes in --where", place
            )
        return Term("column", name)

    def call(self, function: str, place: int) -> Term:
        scanner = self.scanner
        if function in ("date", "datetime") and scanner.text.startswith(("'", '"'), scanner.skip()):
            return _as_text(self.operand())
        if function in FUNCTIONS:
            return Term(function, operands=(self.subject(self.operand(), place),))
        if function not in AGGREGATES:
            scanner.fail(f"the functions are {', '.join(FUNCTIONS + AGGREGATES * self.grouped)}", place)
        if not self.grouped or self.in_aggregate:
            scanner.fail(
                f"{function} sums up an arc's rows, so it goes in --having, and not inside another", place
            )
        if function == "count" and scanner.take("*"):
            return Term("aggregate", "rows")
        function = "distinct" if function == "count" and scanner.keyword("distinct") else function
        self.in_aggregate = True
        term = Term("aggregate", function, (self.subject(self.operand(), place),))
        self.in_aggregate = False
        return term


def _negated(term: Term, wanted: bool = True) -> Term:
    return Term("not", operands=(term,)) if wanted else term


def _as_text(term: Term) -> Term:
    """Double quotes hold a column to SQL and text to Cypher. Here they hold text where a value belongs."""
    return term._replace(kind="value") if term.kind == "quoted" else term
