"""Parquet and Feather files."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.feather
import pyarrow.parquet as pq

from quarkdec.io import limits
from quarkdec.io.files.source import Source, refused_as
from quarkdec.io.files.watching import check_ahead
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.framed import FrameTable, from_arrow_table, plain_type

_LZ4, _ZSTD = 0x184D2204, 0xFD2FB528  # how their data begins
_DAMAGE = (pa.ArrowException, OSError, ValueError, KeyError, TypeError, IndexError, OverflowError)
_BATCH_BYTES = 16 << 20


def open_parquet(source: Source, options: ReadOptions) -> FrameTable:
    stream = source.random_access()
    with refused_as("the Parquet file is damaged or truncated: {}.", _DAMAGE):
        file, stored = pq.ParquetFile(stream), stream.seek(0, 2)
        groups = [file.metadata.row_group(index) for index in range(file.num_row_groups)]
        chunks = [group.column(index) for group in groups for index in range(group.num_columns)]
        widths = {column.path: max(column.length, 1) for column in file.schema}
        declared = (max(c.total_uncompressed_size, c.num_values * widths[c.path_in_schema]) for c in chunks)
        _check_unpacked(sum(declared), stored)
        # Text that could be large is read as codes, so that its size is known before it is written out.
        prefixed = {c.path_in_schema for c in chunks if any("BYTE_ARRAY" in name for name in c.encodings)}
        coded = {c.path_in_schema for c in chunks if c.physical_type == "BYTE_ARRAY"} - prefixed
        codes = pq.ParquetFile(stream, metadata=file.metadata, read_dictionary=list(coded))
        most = 64 if prefixed else 1 << 16  # rows in a batch

        def batch_rows(index: int) -> int | None:
            """So few of a group's rows that the guard is asked in time, or None to read it as codes."""
            rows, widest = max(groups[index].num_rows, 1), _widest_row(codes, index) if coded else 0
            if rows * widest > limits.EXPANSION * stored:
                return None
            width = int(widest + groups[index].total_byte_size / rows)
            return max(min(_BATCH_BYTES >> width.bit_length(), most), 1)

        def batches() -> Iterator[pa.RecordBatch]:
            for rows, run in groupby(range(len(groups)), batch_rows):
                # Small groups are slow one by one, but Arrow cannot join nested codes across groups.
                for part in [list(run)] if rows else [[index] for index in run]:
                    yield from (file if rows else codes).iter_batches(rows or most, part, use_threads=False)

        return _table(batches(), file.schema_arrow, stored, source, options)


def _check_unpacked(size: int, stored: int) -> None:
    limits.check_expansion(size, stored)
    check_ahead(lambda: size)


def _widest_row(codes: pq.ParquetFile, group: int) -> float:
    """The bytes of text in a row that has the longest entry of each of its group's dictionaries."""
    first = islice(codes.iter_batches(1, [group], use_threads=False), 1)
    columns = [values for batch in first for values in batch.columns]
    if any(values.type.num_fields for values in columns):
        return math.inf
    texts = (values.dictionary for values in columns if _is_coded_text(values.type))
    return sum(pc.max(pc.binary_length(entries)).as_py() or 0 for entries in texts)


def _is_coded_text(kind: pa.DataType) -> bool:
    texts = (pa.string(), pa.large_string(), pa.binary(), pa.large_binary())
    return pa.types.is_dictionary(kind) and kind.value_type in texts


def open_feather(source: Source, options: ReadOptions) -> FrameTable:
    stream = source.random_access()
    size, _ = stream.seek(0, 2), stream.seek(0)
    data = stream.read(size)  # without the size, the bytes would be held twice on the way
    # Each compressed buffer follows its full size, which Arrow would allocate without asking.
    words = np.frombuffer(data, "<u8", len(data) // 8)
    starts = words[1:].view("<u4")[::2]
    sizes = words[:-1][(starts == _LZ4) | (starts == _ZSTD)]
    _check_unpacked(sum(sizes.tolist()), len(data))
    with refused_as("the Feather file is damaged or truncated: {}.", _DAMAGE):
        table = (
            pa.ipc.open_stream(data).read_all()
            if data[0] == 0xFF
            else pyarrow.feather.read_table(pa.BufferReader(data), use_threads=False)
        )
        return _table(table.to_batches(), table.schema, len(data), source, options)


def _table(
    batches: Iterable[pa.RecordBatch], schema: pa.Schema, stored: int, source: Source, options: ReadOptions
) -> FrameTable:
    limits.check_cells(0, len(schema), 0)
    kinds = [plain_type(field.type) for field in schema]
    expanded, columns = 0, [list[pa.Array]() for _ in kinds]
    for batch in batches:
        limits.check_expansion(expanded + len(batch) * len(kinds), stored)
        batch.validate(full=True)
        size = sum(map(_size, batch.columns))
        limits.check_expansion(expanded := expanded + size, stored)
        check_ahead(partial(max, size - batch.get_total_buffer_size(), 0))  # what writing codes out adds
        for chunks, values, kind in zip(columns, batch.columns, kinds, strict=True):
            chunks.append(values.cast(kind))
    table = pa.table(list(map(pa.chunked_array, columns, kinds)), schema.names, metadata=schema.metadata)
    return FrameTable(from_arrow_table(table), source.notes, from_file=True, in_order=options.names_columns)


def _size(values: pa.Array) -> int:
    """The bytes that the values take when each is written out."""
    kind = values.type
    if _is_coded_text(kind):
        lengths = pc.binary_length(values.dictionary).take(values.indices)
        return 4 * len(values) + int(pc.sum(lengths, min_count=0).as_py())
    if pa.types.is_string_view(kind) and len(values):  # a view starts with its length
        return int(np.frombuffer(values.buffers()[1], "<u4")[4 * values.offset :: 4][: len(values)].sum())
    if pa.types.is_struct(kind):
        return sum(map(_size, values.flatten()))
    return _size(values.values) if kind.num_fields == 1 else max(int(values.nbytes), len(values))
