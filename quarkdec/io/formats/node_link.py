"""Node-link JSON, as networkx, D3, Cytoscape and graphology write it."""

import json
from dataclasses import replace
from itertools import filterfalse
from typing import Any

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import at_line
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.values import from_records, spell

Record = dict[str, Any]
_EXPECTED = "It needs a list links or edges, whose items have source and target."


def read_json(source: Source, options: ReadOptions, encoding: str) -> Network:
    graph, nodes, edges = _parts(_parsed(source.rewound().read().decode(encoding)))
    pairs = [(_end(edge, "source", "from"), _end(edge, "target", "to")) for edge in edges]
    ends = [end for pair in pairs for end in pair if end is not None]
    nodes = nodes or [{"id": name} for name in dict.fromkeys(map(spell, ends))]
    key = next((key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)), None)
    ids = [spell(node[key]) if key else str(index) for index, node in enumerate(nodes)]
    labels: list[str | None] = [None] * len(nodes)
    # D3 and early networkx number the nodes by their place in the list.
    by_id = key in ("id", "key") and (
        set(ids) >= set(map(spell, ends)) or all(isinstance(node[key], int) for node in nodes)
    )
    if ends and not by_id and all(isinstance(end, int) for end in ends):
        labels, ids = [*ids], [str(index) for index in range(len(nodes))]
        source.notes.append("links give the nodes' positions")
    elif all("SUID" in node and "name" in node for node in nodes):  # Cytoscape makes its ids up
        labels = [spell(node.pop("name")) for node in nodes]

    settings = graph.get("options")
    directed = graph.get("directed", not isinstance(settings, dict) or settings.get("type") != "undirected")
    listed = ListedGraph()
    for id_ in ids:
        listed.add_node(id_, None)
    for pair, edge in zip(pairs, edges, strict=True):
        start, end = (None if end is None else spell(end) for end in pair)
        listed.add_edge(
            start, end, edge.pop("directed", directed) is False or edge.pop("undirected", None) is True, None
        )
    for records in (nodes, edges):
        limits.check_cells(len(records), len(set().union(*records)), sum(map(len, records)))
    attributes = {name: values for name, values in from_records(nodes).items() if name != key}
    network = listed.network(labels, attributes, from_records(edges))
    return network if edges else replace(network, directed=directed is not False)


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
    """The graph's own entries, its nodes and its edges."""
    for key in ("elements", "graph"):
        if isinstance(document, dict) and not {"links", "edges"} & document.keys():
            document = document.get(key, document)
    if isinstance(document, list) and (edges := list(filter(_is_edge, _records(document)))):
        return {}, list(filterfalse(_is_edge, document)), edges
    if not isinstance(document, dict) or not {"links", "edges"} & document.keys():
        raise QuarkdecError(f"it is JSON, but not a list of nodes and links. {_EXPECTED}")
    nodes = document.get("nodes") or []
    if isinstance(nodes, dict):
        nodes = [node | {"id": id_} for id_, node in zip(nodes, _records(list(nodes.values())), strict=True)]
    elif isinstance(nodes, list):
        nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    return document, _records(nodes), _records(document.get("links") or document.get("edges") or [])


def _is_edge(item: Record) -> bool:
    return {"source", "target"} <= item.keys() or {"from", "to"} <= item.keys()


def _records(items: Any) -> list[Record]:
    """The items, each with the entries that some programs wrap in another."""
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise QuarkdecError(f"it is JSON, but its nodes or links are no lists of objects. {_EXPECTED}")
    for item in items:
        for wrapper in ("data", "attributes", "metadata"):
            if isinstance(item.get(wrapper), dict):
                item.update(item.pop(wrapper) | item)
    return items
