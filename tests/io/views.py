"""Plain Python views of a network, to compare with."""

from quarkdec.io.files.atomic import write_file
from quarkdec.io.formats.graphml_export import as_graphml, is_our_graphml


def write_graphml(network, path):
    write_file(path, as_graphml(network), is_our_graphml)


def rows(network):
    return list(zip(network.names[network.source], network.names[network.target], strict=True))


def arcs(network):
    """The rows as in "a>b b>c"."""
    return " ".join(f"{a}>{b}" for a, b in rows(network))


def values(columns):
    return {name: list(column.astype(object).where(column.notna(), None)) for name, column in columns.items()}
