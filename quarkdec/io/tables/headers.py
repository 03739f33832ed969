"""What the names of columns say about them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from quarkdec.errors import QuarkdecError
from quarkdec.io.notes import listing

# In order of trust. A pair counts only where a header has both of its words.
_DIRECTED = (
    "source/target from/to src/dst src/dest src/tgt src/trg src/target source/destination source/dest "
    "origin/destination origin/dest sender/receiver sender/recipient citing/cited follower/followee "
    "follower/followed ego/alter pre/post presynaptic/postsynaptic regulator/target regulator/regulated "
    "tf/target"
)
# These say which columns are the ends, but fields differ on which way the arcs run.
_UNORDERED = (
    "prey/predator resource/consumer plant/pollinator plant/animal plant/visitor host/parasite bait/prey "
    "ligand/receptor tf/gene regulator/gene parent/child subject/object head/tail actor/recipient u/v i/j"
)
_PAIRS, _SIDES = ([tuple(pair.split("/")) for pair in pairs.split()] for pairs in (_DIRECTED, _UNORDERED))
END_WORDS = "(?:{})(?:[ _.]?(?:node|id|name)){{0,2}}".format(_DIRECTED.replace("/", "|").replace(" ", "|"))
_TRUSTED = _PAIRS.index(("pre", "post"))  # the later ones are sure only as the first two columns
_NODE = "node|vertex|protein|gene|id|user|actor|person|partner|interactor|participant|species|neuron|cell"
_NUMBERED = re.compile(rf"({_NODE}|column|col|var) ?(1|2|a|b)")
_ROW_NUMBER = re.compile(
    r"|unnamed 0|index|row|row number|no|nr|index level 0|((row|edge|record|interaction) )?id"
)
_TIME = "date|time|timestamp|datetime|date time|year|yr|month|day|week|hour|wave|step|period"
_QUANTITY = "weight|sign|score|rating|count|value|strength|frequency|distance"
_KIND = "layer|relation|relationship|interaction|type|kind|predicate"
# Words for one kind of thing stand together, so that user and member are not two kinds.
_THINGS = (
    "user|customer|client|author|actor|student|pupil|patient|person|member|voter|reviewer|director|employee"
    "|player|listener|reader|viewer|buyer|investor|inventor|developer movie|film item|product song|track "
    "book paper|article|publication|doc|document artist album game|app video post|thread|question tag "
    "group|club|team|board course|class school company|firm|business project|repo|patent bill order|basket "
    "place|venue|site|location|store word|term|keyword topic|category gene|protein disease drug plant "
    "pollinator host parasite species event|meeting"
)
_NO_ENDS = {*_TIME.split("|"), "score", "count", "weight", "test"}  # as in from_date and pre_score


@lru_cache(1 << 14, typed=True)
def words(name: object) -> list[str]:
    """The words of a column's name: FromNodeId, from_node_id and FROM NODE ID have the same."""
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name)[:200]).lower())


def named_ends(names: Sequence[object]) -> tuple[int, int] | None:
    """The source and target columns, if two names are alike but for a pair of words like from and to."""
    split = [words(name) for name in names]
    numbered = [index for index, parts in enumerate(split) if _NUMBERED.fullmatch(" ".join(parts))]
    first_two = (numbered[0], numbered[1]) if len(numbered) == 2 and numbered[0] < 2 else None
    return _find_pair(split, _PAIRS[:_TRUSTED]) or first_two or _find_pair(split[:2], _PAIRS[_TRUSTED:])


def paired_ends(names: Sequence[object]) -> tuple[int, int] | None:
    """Two columns whose names make a pair that is less sure, such as prey and predator."""
    split = [re.findall("[0-9]+|[^ 0-9]+", " ".join(words(name))) for name in names]
    nodes = [parts if len(parts) > 1 and re.fullmatch(_NODE, parts[-2]) else [] for parts in split]
    sides = _find_pair(split, _SIDES) or _find_pair(nodes, [("a", "b"), ("1", "2")])
    return named_ends(names) or _find_pair(split, _PAIRS) or (sides and (min(sides), max(sides)))


def _find_pair(split: list[list[str]], pairs: Sequence[tuple[str, ...]]) -> tuple[int, int] | None:
    plain = {tuple(parts): index for index, parts in reversed(list(enumerate(split)))}
    used = {part for parts in split for part in parts}
    for longest in (1, 4):
        for first, second in (pair for pair in pairs if used.issuperset(pair)):
            for index, parts in enumerate(split):
                if first in parts and len(parts) <= longest and not _NO_ENDS.intersection(parts):
                    partner = plain.get(tuple(second if part == first else part for part in parts))
                    if partner is not None:
                        return index, partner
    return None


def name_two_kinds(titles: Sequence[str]) -> bool:
    """Whether two columns are called like userId and movieId."""
    first, second = (
        {kind for kind in _THINGS.split() if re.search(rf"\b({kind})s?(id)?\b", " ".join(words(title)))}
        for title in titles
    )
    return bool(first and second) and first.isdisjoint(second)


def is_series(names: Sequence[str]) -> bool:
    """Whether the names differ only in a last number or letter, as friend1, friend2 and friend3 do."""
    stems = {re.sub(r"[\W_]*[0-9]+$|[\W_][A-Za-z]$", "", name) for name in names}
    return len(names) > 1 and len(stems) == 1


def alike(names: Sequence[str], rows: list[list[str]]) -> bool:
    """Whether the names differ only in digits from some at the rows' start, as node1 does from node3."""
    forms = {re.sub("[0-9]+", "0", name) for fields in rows for name in fields[:2]}
    return all(re.sub("[0-9]+", "0", name) in forms for name in names)


def names_nodes(name: object) -> bool:
    """Whether a column's name says that it holds nodes."""
    parts = words(name)
    return 0 < len(parts) <= 2 and parts[-1] in ("id", "name", "node", "nodes", "nodeid", "vertex", "label")


def _is_one_of(name: str, kinds: str) -> bool:
    pattern = f"((edge|link|interaction|relation|start|end) )?({kinds})( ?id| name)?"
    return re.fullmatch(pattern, " ".join(words(name))) is not None


def is_time(name: str) -> bool:
    return _is_one_of(name, _TIME)


def is_quantity(name: str) -> bool:
    return _is_one_of(name, _QUANTITY)


def is_measure(name: str) -> bool:
    """Whether a column's name says that it describes an edge."""
    return _is_one_of(name, f"{_TIME}|{_QUANTITY}|{_KIND}")


def is_row_number(name: object) -> bool:
    return _ROW_NUMBER.fullmatch(" ".join(words(name))) is not None


def find_column(names: Sequence[str], wanted: str | int, flag: str) -> int:
    """The position of a column given by name, in any letter case, or by its number from 1."""
    text = str(wanted)
    for spelling in () if isinstance(wanted, int) else (str, str.casefold):
        if found := [index for index, name in enumerate(names) if spelling(name) == spelling(text)]:
            return found[0]
    if (number := re.fullmatch("(?:column)?([0-9]{1,9})", text)) and 1 <= int(number[1]) <= len(names):
        return int(number[1]) - 1
    raise QuarkdecError(f"{flag} {text!r} is no column. Give one of {listing(names)}, or its number from 1.")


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
