"""What the names of columns say about them."""

import re
from collections.abc import Sequence

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import listing

# In order of trust. A pair counts only where a header has both of its words.
_ENDS = (
    "source/target from/to src/dst src/dest src/tgt src/trg src/target source/destination source/dest "
    "origin/destination origin/dest sender/receiver sender/recipient citing/cited follower/followee "
    "follower/followed ego/alter"
)
_PAIRS = [tuple(pair.split("/")) for pair in _ENDS.split()]
_NUMBERED = re.compile(r"(node|vertex|protein|gene|column|col|var|id|user|actor|person) ?(1|2|a|b)")
_ROW_NUMBER = re.compile(r"|unnamed 0|id|index|row|row id|row number|edge id|no|nr|index level 0")


def words(name: object) -> list[str]:
    """The words of a column's name: FromNodeId, from_node_id and FROM NODE ID have the same."""
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name)[:200]).lower())


def named_ends(names: Sequence[object]) -> tuple[int, int] | None:
    """The source and target columns, if two names are alike but for a pair of words like from and to."""
    split = [words(name) for name in names]
    plain = {tuple(parts): index for index, parts in reversed(list(enumerate(split)))}
    for longest in (1, 4):
        for first, second in _PAIRS:
            for index, parts in enumerate(split):
                if first in parts and len(parts) <= longest and not {"date", "time", "year"} & set(parts):
                    partner = plain.get(tuple(second if part == first else part for part in parts))
                    if partner is not None:
                        return index, partner
    numbered = [index for index, parts in enumerate(split) if _NUMBERED.fullmatch(" ".join(parts))]
    return (numbered[0], numbered[1]) if len(numbered) == 2 and numbered[0] < 2 else None


def names_nodes(name: object) -> bool:
    """Whether a column's name says that it holds nodes."""
    parts = words(name)
    return 0 < len(parts) <= 2 and parts[-1] in ("id", "name", "node", "nodes", "nodeid", "vertex", "label")


def is_measure(name: str) -> bool:
    return name.lower() in ("weight", "sign", "date", "time", "timestamp")


def is_row_number(name: object) -> bool:
    return _ROW_NUMBER.fullmatch(" ".join(words(name))) is not None


def find_column(names: Sequence[str], wanted: str | int, flag: str) -> int:
    """The position of a column given by name, in any letter case, or by its number from 1."""
    text = str(wanted)
    for spelling in () if isinstance(wanted, int) else (str, str.casefold):
        if found := [index for index, name in enumerate(names) if spelling(name) == spelling(text)]:
            return found[0]
    if re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= len(names):
        return int(text) - 1
    raise QuarkdecError(f"{flag} {text!r} is no column. Give one of {listing(names)}, or its number from 1.")


def choose_ends(
    names: Sequence[str], source: str | int | None, target: str | int | None, first: int = 0
) -> tuple[int, int]:
    """The source and target columns: as given, else by their names, else the two from first on."""
    named = named_ends(names)
    guess = named if named and min(named) >= first else (first, first + 1)
    given = [
        None if wanted is None else find_column(names, wanted, flag)
        for wanted, flag in ((source, "--source"), (target, "--target"))
    ]
    start = given[0] if given[0] is not None else next(index for index in guess if index != given[1])
    end = given[1] if given[1] is not None else next(index for index in guess[::-1] if index != start)
    if start == end:
        raise QuarkdecError("--source and --target name the same column.")
    if max(start, end) >= len(names):
        raise QuarkdecError(f"an edge list needs two columns, and there is only {listing(names)}.")
    return start, end


def value_column(others: Sequence[str]) -> str | None:
    """Of the columns besides the ends, the one that plays the part of a third column."""
    lower = {name.lower(): name for name in reversed(others)}
    rest = (name for name in others if not is_row_number(name) and name.lower() != "type")
    return lower.get("sign") or lower.get("weight") or next(rest, None)


def column_names(header: Sequence[str], width: int) -> list[str]:
    """A distinct name for every column."""
    names: dict[str, None] = {}
    for index in range(width):
        name = (header[index] if index < len(header) else "") or f"column{index + 1}"
        while name in names:
            name = f"{name} ({index + 1})"
        names[name] = None
    return list(names)
