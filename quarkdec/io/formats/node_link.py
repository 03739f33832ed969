"""Node-link JSON, as networkx, D3, Cytoscape and graphology write it."""

import json
from collections.abc import Callable
from typing import Any

import pandas as pd

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import at_line
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.values import from_records, spell

Record = dict[str, Any]
_WRAPPERS = ("data", "attributes", "metadata")
_EXPECTED = "It needs a list links or edges, whose items have source and target."


def read_json(source: Source, options: ReadOptions, encoding: str) -> Network:
    settings, nodes, edges = _parts(_parsed(source.rewound().read().decode(encoding)))
    pairs = [(_end(edge, "source", "from"), _end(edge, "target", "to")) for edge in edges]
    ends = [end for pair in pairs for end in pair if end is not None]
    nodes = nodes or [{"id": name} for name in dict.fromkeys(map(spell, ends))]
    key = next((key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)), None)
    given = [node.pop(key) for node in nodes] if key else range(len(nodes))
    ids = [spell(id_) for id_ in given]
    labels: list[str | None] = [None] * len(nodes)
    # D3 and early networkx number the nodes by their place in the list.
    by_id = key in ("id", "key") and (
        set(ids) >= set(map(spell, ends)) or all(isinstance(id_, int) for id_ in given)
    )
    if ends and not by_id and all(isinstance(end, int) for end in ends):
        labels, ids = [*ids], [str(index) for index in range(len(nodes))]
        source.notes.append("links give the nodes' positions")
    elif all("SUID" in node and "name" in node for node in nodes):  # Cytoscape makes its ids up
        labels = [spell(node.pop("name")) for node in nodes]

    about = settings.get("options")
    undirected = isinstance(about, dict) and about.get("type") == "undirected"
    listed = ListedGraph(settings.get("directed", not undirected) is not False)
    for id_ in ids:
        listed.add_node(id_, None)
    # All that Cytoscape's edges hold but their ends is the user's data, which cannot overrule the file.
    settled = {"elements", "directed"} <= settings.keys()
    for pair, edge in zip(pairs, edges, strict=True):
        names = [None if end is None else spell(end) for end in pair]
        listed.add_edge(names, None if settled else _is_directed(edge), None)
    return listed.network(labels, _columns(nodes), _columns(edges))


def _is_directed(edge: Record) -> bool | None:
    said = edge.pop("directed") is not False if "directed" in edge else None
    return False if edge.pop("undirected", None) is True else said


def _columns(items: list[Record]) -> dict[str, pd.Series]:
    """The items' entries, once those of structure are taken out, with what is wrapped in them."""
    for item in items:
        for wrapper in _WRAPPERS:
            if wrapper in item and isinstance(item[wrapper], dict):
                for name, value in item.pop(wrapper).items():
                    item[name if item.get(name, value) == value else f"{name} (attribute)"] = value
    limits.check_cells(len(items), len(set().union(*items)), sum(map(len, items)))
    return from_records(items)


def _parsed(text: str) -> Any:
    try:
        document = json.loads(text.lstrip("\ufeff"))
        if "\\ud" in text or "\\uD" in text:
            json.dumps(document, ensure_ascii=False).encode()  # fails on half a surrogate pair
    except json.JSONDecodeError as error:
        raise at_line(error.lineno, f"the JSON is damaged or cut short ({error.msg}).") from None
    except RecursionError:
        raise QuarkdecError("the JSON is nested deeper than Python's limit.") from None
    except ValueError:
        raise QuarkdecError(
            "the JSON has half a character, or a number past Python's limit on digits."
        ) from None
    return document


def _end(edge: Record, key: str, other: str) -> Any:
    end = edge.pop(key) if key in edge else edge.pop(other, None)
    return end.get("id", end.get("name")) if isinstance(end, dict) else end  # D3 puts the node itself there


def _parts(document: Any) -> tuple[Record, list[Record], list[Record]]:
    """The graph's settings, which may stand outside its wrapper, its nodes and its edges."""
    outer: Record = {}
    for key in ("elements", "graph"):
        if isinstance(document, dict) and not {"links", "edges"} & document.keys():
            outer, document = outer | document, document.get(key, document)
    if isinstance(document, list) and (edges := list(filter(_is_edge, _records(document, _is_edge)))):
        return outer, [item for item in document if not _is_edge(item)], edges
    if not isinstance(document, dict) or not {"links", "edges"} & document.keys():
        raise QuarkdecError(f"it is JSON, but not a list of nodes and links. {_EXPECTED}")
    nodes, edges = document.get("nodes") or [], document.get("links") or document.get("edges") or []
    if isinstance(nodes, dict):
        nodes = [node | {"id": id_} if isinstance(node, dict) else None for id_, node in nodes.items()]
    elif isinstance(nodes, list):
        nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    return outer | document, _records(nodes, _is_node), _records(edges, _is_edge)


def _is_node(item: Record) -> bool:
    return "id" in item or "key" in item


def _is_edge(item: Record) -> bool:
    return ("source" in item and "target" in item) or ("from" in item and "to" in item)


def _records(items: Any, is_complete: Callable[[Record], bool]) -> list[Record]:
    """The items, unwrapped only as far as it takes to find a node's id or an edge's ends, as in Cytoscape."""
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise QuarkdecError(f"it is JSON, but its nodes or links are no lists of objects. {_EXPECTED}")
    for item in items:
        for wrapper in _WRAPPERS:
            if wrapper in item and isinstance(item[wrapper], dict) and not is_complete(item):
                item.update(item.pop(wrapper) | item)
    return items
