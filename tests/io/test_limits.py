"""Files past each limit are refused by a process that has little memory and processor time."""

import bz2
import gc
import gzip
import io
import json
import subprocess
import sys
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet as pq
import pytest
import scipy.sparse

from quarkdec import QuarkdecError
from quarkdec.io import read_network
from quarkdec.io.files.watching import watching
from tests.io.test_formats import MTX
from tests.io.test_sources import zipped

CAPPED = """
import json, resource, sys, time
import psutil
from quarkdec import QuarkdecError, read_edges

read_edges(sys.argv[1])
resource.setrlimit(resource.RLIMIT_DATA, (psutil.Process().memory_info().data + (500 << 20),) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + 40,) * 2)
for path in sys.argv[2:]:
    try:
        print(json.dumps(len(read_edges(path))))
    except QuarkdecError as error:
        print(json.dumps(str(error)))
"""
MEGABYTE = 1 << 20


def past_the_limits():
    yield "long line", b"1 2\n" + b"x" * 17 * MEGABYTE, "line 2: it is longer than the limit"
    yield (
        "open quote",
        b'source,target\na,"' + (b"x" * 999 + b"\n") * 20_000,
        "line 2: a quote is never closed",
    )
    yield "columns", b"a," * 4 * MEGABYTE, "limit of 10,000 columns"
    yield "xml tag", b'<graphml><graph id="' + b"x" * 18 * MEGABYTE, "longer than the limit"
    yield "xml value", b"<graphml><data>" + b"x" * 18 * MEGABYTE, "longer than the limit"
    yield "xml depth", b"<graphml>" + b"<a>" * MEGABYTE, "nested deeper"
    yield "gml depth", b"graph [" + b" a [" * MEGABYTE, "nested deeper"
    nodes = b"".join(b"node [ id %d a%d 1 ]\n" % (n, n) for n in range(9000))
    yield "gml attributes", b"graph [\n" + nodes + b"]", "past the limit"
    yield "pajek nodes", b"*Vertices 2000000000\n*Arcs\n1 2\n", "declares 2,000,000,000 nodes"
    yield "pajek matrix", b"*Vertices 2000000000\n*Matrix\n1 1\n", "ends early"
    yield (
        "mtx nodes",
        MTX.encode() + b"coordinate pattern general\n2000000000 2000000000 1\n1 2\n",
        "declares",
    )
    yield "mtx entries", MTX.encode() + b"coordinate pattern general\n2 2 99999999999\n1 2\n", "declares"
    yield "mtx array", MTX.encode() + b"array real symmetric\n2000000 2000000\n1\n", "declares"
    yield "endless rows", gzip.compress(b"1 2\n" * MEGABYTE) * 3000, "expands"
    yield "endless blank lines", bz2.compress(b"\n" * 4 * MEGABYTE) * 3000, "expands"
    yield "zip", zipped({"a.txt": b"1 2\n" * 25 * MEGABYTE}), "expands"
    table, sink = pa.table({"a": pa.repeat(1, 6_000_000), "b": pa.repeat(2, 6_000_000)}), io.BytesIO()
    pq.write_table(table, sink)
    yield "parquet", sink.getvalue(), "expands"
    long = pa.DictionaryArray.from_arrays(pa.repeat(pa.scalar(0, pa.int8()), 500_000), ["x" * 50_000])
    coded = pa.table({"source": long, "target": long})
    for name, write in {
        "parquet categories": pq.write_table,
        "parquet codes": partial(pq.write_table, store_schema=False),
        "feather categories": pyarrow.feather.write_feather,
    }.items():
        write(coded, sink := io.BytesIO())
        yield name, sink.getvalue(), "expands"
    pyarrow.feather.write_feather(
        pa.table([pa.repeat(0, 6_000_000)] * 4, list("abcd")), sink := io.BytesIO(), "zstd", chunksize=10**7
    )
    yield "feather", sink.getvalue(), "expands"
    scipy.sparse.save_npz(sink := io.BytesIO(), scipy.sparse.coo_array((2 * 10**9, 2 * 10**9)))
    yield "npz nodes", sink.getvalue(), "declares"
    header = b"source,target" + b"".join(b",c%d" % n for n in range(9000))
    yield "wide header", header + b"".join(b"\na%d,b" % n for n in range(100_000)), "past the limit"
    yield "json depth", b'{"a":' + b"[" * MEGABYTE, "nested deeper"
    yield "gexf depth", b"<gexf>" + b"<a>" * MEGABYTE, "nested deeper"
    data = b"1 2\n"
    for _ in range(9):
        data = gzip.compress(data)
    yield "layers", data, "packed over"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the cap on memory")
def test_refusals_are_quick_and_small(put):
    cases = [(put(data, name), mentions) for name, data, mentions in past_the_limits()]
    cases.append((put("0 9000000000000000000\n", "sparse ids"), "1"))
    command = [sys.executable, "-c", CAPPED, put("a b\n"), *(path for path, _ in cases)]
    lines = subprocess.check_output(command, text=True).splitlines()
    for (path, mentions), line in zip(cases, lines, strict=True):
        assert mentions in str(json.loads(line)), path.name


@pytest.mark.parametrize(
    ("write", "coded"),
    [
        (pq.write_table, True),
        (partial(pq.write_table, store_schema=False), True),
        (partial(pq.write_table, use_dictionary=False, compression="zstd"), False),
        (partial(pq.write_table, use_dictionary=False, column_encoding={"text": "DELTA_BYTE_ARRAY"}), False),
        (pyarrow.feather.write_feather, True),
        (partial(pyarrow.feather.write_feather, compression="zstd"), False),
    ],
    ids=["categories", "codes", "plain", "prefixes", "feather categories", "feather plain"],
)
def test_the_guard_is_asked_before_long_text_is_written_out(tmp_path, write, coded):
    rows, budget, path = 50_000, 40 * MEGABYTE, tmp_path / "long"
    text = pa.DictionaryArray.from_arrays(np.zeros(rows, np.int8), ["x" * 2000])  # 100 MB
    start, end = np.random.default_rng(0).integers(2**62, size=(2, rows))  # so that the file is no bomb
    write(pa.table({"source": start, "target": end, "text": text if coded else text.cast(pa.string())}), path)
    gc.collect()  # or earlier tests' tables could be freed while this one counts
    before, held = pa.total_allocated_bytes(), []

    def guard(ahead):
        held.append(pa.total_allocated_bytes() - before)
        if held[-1] + ahead > budget:
            raise QuarkdecError("over the budget")

    with pytest.raises(QuarkdecError, match=r"^over the budget"), watching(guard):
        read_network(path)
    assert max(held) <= budget + 16 * MEGABYTE  # one batch
    assert read_network(path).edge_attributes["text"].str.len().sum() == 2000 * rows
