"""Every format, with the function that reads it."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

_LAYOUT = ("source", "target", "two_mode", "range")


class Format(NamedTuple):
    title: str
    function: str  # read_ gives a network and open_ a table. Its module is imported only when needed
    options: tuple[str, ...] = ()  # those that mean something for it, of the ones that not all take
    decoded: bool = False  # whether the function is given an encoding; XML declares its own

    @property
    def is_table(self) -> bool:
        return ".open_" in self.function

    def load(self) -> Callable[..., Any]:
        module, name = self.function.split(".")
        return getattr(import_module(f"quarkdec.io.formats.{module}"), name)


TEXT = Format("text", "text_tables.open_text", ("sep", "header", "skip", "encoding", *_LAYOUT), True)
FORMATS = {
    "konect": Format("KONECT", "text_tables.read_konect", TEXT.options[:-1], True),
    "excel": Format("Excel", "excel.open_excel", ("header", "skip", *_LAYOUT)),
    "parquet": Format("Parquet", "arrow.open_parquet", _LAYOUT),
    "feather": Format("Feather", "arrow.open_feather", _LAYOUT),
    "pajek": Format("Pajek", "pajek.read_pajek", ("skip", "encoding"), True),
    "graphml": Format("GraphML", "graphml.read_graphml", ("encoding",)),
    "gexf": Format("GEXF", "gexf.read_gexf", ("encoding",)),
    "gml": Format("GML", "gml.read_gml", ("encoding",), True),
    "json": Format("node-link JSON", "node_link.read_json", ("encoding",), True),
    "mtx": Format("Matrix Market", "matrix_market.read_mtx", ("encoding", "two_mode"), True),
    "mat": Format("MATLAB", "scipy_files.read_mat", ("two_mode",)),
    "npz": Format("SciPy matrix", "scipy_files.read_npz", ("two_mode",)),
}
