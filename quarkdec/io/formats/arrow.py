"""Parquet and Feather files."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.feather
import pyarrow.parquet as pq

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.notes import excerpt
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.framed import FrameTable, from_arrow_table, plain_type

_FRAMES = (0x184D2204, 0xFD2FB528)  # how LZ4 and zstd data begins


def open_parquet(source: Source, options: ReadOptions) -> FrameTable:
    stream = source.random_access()
    with _explained("Parquet"):
        file, stored = pq.ParquetFile(stream), stream.seek(0, 2)
        groups = [file.metadata.row_group(index) for index in range(file.num_row_groups)]
        chunks = [group.column(index) for group in groups for index in range(group.num_columns)]
        widths = {column.path: max(column.length, 1) for column in file.schema}
        declared = (max(c.total_uncompressed_size, c.num_values * widths[c.path_in_schema]) for c in chunks)
        limits.check_expansion(sum(declared), stored)
        # Text that could be large is read as codes, so that its size is known before it is written out.
        prefixed = {c.path_in_schema for c in chunks if any("BYTE_ARRAY" in name for name in c.encodings)}
        coded = {c.path_in_schema for c in chunks if c.physical_type == "BYTE_ARRAY"} - prefixed
        codes = pq.ParquetFile(stream, metadata=file.metadata, read_dictionary=list(coded))
        risky = coded and _worst_size(codes) > limits.EXPANSION * stored
        batches = (codes if risky else file).iter_batches(64 if prefixed else 1 << 16, use_threads=False)
        return _table(batches, file.schema_arrow, stored, source, options)


def _worst_size(codes: pq.ParquetFile) -> float:
    """The bytes of a file's text, if every row had the longest entry of its group's dictionary."""
    size = 0.0
    for group in range(codes.num_row_groups):
        rows = codes.metadata.row_group(group).num_rows
        for batch in islice(codes.iter_batches(1, [group], use_threads=False), 1):
            for values in batch.columns:
                if values.type.num_fields:
                    return math.inf
                if _is_coded_text(values.type):
                    size += rows * (pc.max(pc.binary_length(values.dictionary)).as_py() or 0)
    return size


def _is_coded_text(kind: pa.DataType) -> bool:
    texts = (pa.string(), pa.large_string(), pa.binary(), pa.large_binary())
    return pa.types.is_dictionary(kind) and kind.value_type in texts


def open_feather(source: Source, options: ReadOptions) -> FrameTable:
    data = source.rewound().read()
    # Each compressed buffer follows its full size, which Arrow would allocate without asking.
    words = np.frombuffer(data, "<u8", len(data) // 8)
    sizes = words[:-1][np.isin(words[1:].astype(np.uint32), _FRAMES)]
    limits.check_expansion(sum(sizes.tolist()), len(data))
    with _explained("Feather"):
        table = (
            pa.ipc.open_stream(data).read_all()
            if data[0] == 0xFF
            else pyarrow.feather.read_table(pa.BufferReader(data), use_threads=False)
        )
        return _table(table.to_batches(), table.schema, len(data), source, options)


@contextmanager
def _explained(kind: str) -> Iterator[None]:
    try:
        yield
    except QuarkdecError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError, TypeError, IndexError, OverflowError) as error:
        raise QuarkdecError(f"the {kind} file is damaged or truncated: {excerpt(error)}.") from None


def _table(
    batches: Iterable[pa.RecordBatch], schema: pa.Schema, stored: int, source: Source, options: ReadOptions
) -> FrameTable:
    limits.check_cells(0, len(schema), 0)
    kinds = [plain_type(field.type) for field in schema]
    expanded, columns = 0, [list[pa.Array]() for _ in kinds]
    for batch in batches:
        limits.check_expansion(expanded + len(batch) * len(kinds), stored)
        batch.validate(full=True)
        expanded += sum(map(_size, batch.columns))
        limits.check_expansion(expanded, stored)
        for chunks, values, kind in zip(columns, batch.columns, kinds, strict=True):
            chunks.append(values.cast(kind))
    table = pa.table(
        list(map(pa.chunked_array, columns, kinds)), names=schema.names, metadata=schema.metadata
    )
    return FrameTable(from_arrow_table(table), source.notes, from_file=True, in_order=options.names_columns)


def _size(values: pa.Array) -> int:
    """The bytes that the values take when each is written out."""
    kind = values.type
    if _is_coded_text(kind):
        return 4 * len(values) + int(
            pc.sum(pc.binary_length(values.dictionary).take(values.indices), min_count=0).as_py()
        )
    if pa.types.is_string_view(kind) and len(values):  # a view starts with its length
        return int(np.frombuffer(values.buffers()[1], "<u4")[4 * values.offset :: 4][: len(values)].sum())
    if pa.types.is_struct(kind):
        return sum(map(_size, values.flatten()))
    return _size(values.values) if kind.num_fields == 1 else max(int(values.nbytes), len(values))
