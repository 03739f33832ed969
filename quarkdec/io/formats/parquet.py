"""Parquet tables with a row for each edge."""

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source, excerpt
from quarkdec.io.formats.edgelist import from_columns
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables import headers
from quarkdec.io.tables.columns import Column, series


def read_parquet(source: Source, options: ReadOptions) -> Network:
    table = load_table(source)
    titles = table.column_names
    first = int(len(titles) > 2 and headers.is_row_number(titles[0]))
    ends = headers.choose_ends(titles, options.source, options.target, first)
    start, end = Column(), Column()
    for column, index in zip((start, end), ends, strict=True):
        for chunk in node_names(table, index).chunks:
            column.add(chunk)
    others = {title: series(table[title]) for index, title in enumerate(titles) if index not in ends}
    return from_columns(start, end, [titles[index] for index in ends], others)


def load_table(source: Source) -> pa.Table:
    """The file's table, with distinct column names and no dictionary columns."""
    stream = source.random_access()
    stored, expanded, batches = stream.seek(0, 2), 0, []
    try:
        file = pq.ParquetFile(stream)
        for batch in file.iter_batches(use_threads=False):
            expanded += batch.nbytes
            limits.check_expansion(expanded, stored)
            batches.append(batch)
        table = pa.Table.from_batches(batches, file.schema_arrow)
        table.validate(full=True)
        plain = [c.cast(c.type.value_type) if pa.types.is_dictionary(c.type) else c for c in table.columns]
        titles = headers.column_names(table.column_names, len(plain))
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise QuarkdecError(f"the Parquet file is damaged or truncated: {excerpt(error)}.") from None
    if not plain:
        raise QuarkdecError("the table is empty.")
    return pa.table(plain, names=titles, metadata=table.schema.metadata)


def node_names(table: pa.Table, index: int) -> pa.ChunkedArray:
    """A column of nodes as signed integers or as text."""
    values, title = table.column(index), excerpt(table.column_names[index])
    missing = values.is_null(nan_is_null=True)
    if (row := pc.index(missing, True).as_py()) >= 0:
        raise QuarkdecError(f"row {row + 1} has no value for {title}. Remove such rows.")
    if pa.types.is_signed_integer(values.type):
        return values
    try:
        if pa.types.is_floating(values.type) and pc.all(pc.equal(pc.floor(values), values)).as_py():
            return values.cast(pa.int64())  # integers that pandas turned to floats
        return values.cast(pa.string())
    except pa.ArrowException:
        raise QuarkdecError(
            f"the column {title} cannot name nodes. Choose others with --source and --target."
        ) from None
