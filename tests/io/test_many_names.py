"""Large tables take compiled paths, which must read what the plain ones do."""

from random import Random
from types import SimpleNamespace
from unittest import mock

import igraph as ig
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import quarkdec as qd
from quarkdec.io.tables import blocks, columns, hashed_names, integers


@pytest.fixture(scope="module")
def rows():
    """Several blocks of text, of which the first has only numbers."""
    chance = Random(0)
    names = [*map(str, range(500)), *(f"{chance.choice(['é', 'user', 'A b'])}{at}" for at in range(30_000))]
    return [chance.choices(names[:500] if at < 150_000 else names, k=2) for at in range(250_000)]


@pytest.fixture
def hash_mask(monkeypatch):
    """Only these bits of each hash are kept. `chunks` counts those that were hashed."""
    monkeypatch.setattr(integers, "WORTHWHILE", 0)
    hash_texts, mask = hashed_names._hash, SimpleNamespace(bits=-1, chunks=0)

    def masked(texts, end, hashes):
        hash_texts(texts, end, hashes)
        hashes[:, end] &= mask.bits
        mask.chunks += end

    monkeypatch.setattr(hashed_names, "_hash", masked)
    return mask


def check_read(path, rows, text=None, **options):
    path.write_text(text or "from,to\n" + "".join(f"{a},{b}\n" for a, b in rows), "utf-8")
    edges = qd.read_edges(path, **options)
    assert edges[["source", "target"]].to_numpy().tolist() == rows
    assert edges["source"].cat.categories.tolist() == pd.unique(np.array(rows, object).ravel()).tolist()
    return edges


@pytest.mark.parametrize("bits", [-1, 0xFF])
def test_names_are_numbered_by_first_appearance(rows, bits, tmp_path, hash_mask):
    hash_mask.bits = bits
    check_read(tmp_path / "edges.csv", rows)
    assert hash_mask.chunks > (2 if bits == -1 else 0)  # the first collision ends the hashing


@pytest.mark.parametrize("bits", [-1, 0xFF])
def test_plain_names_are_numbered_as_they_are_read(bits, tmp_path, hash_mask, monkeypatch):
    chance, hash_mask.bits = Random(1), bits
    names = ["n" + "".join(chance.choices("ab1", k=chance.randrange(40))) for _ in range(5000)]
    monkeypatch.setattr(blocks, "_BLOCK", 10_000)
    with mock.patch.object(columns, "number_names", wraps=columns.number_names) as afterwards:
        check_read(tmp_path / "edges.csv", [chance.choices(names, k=2) for _ in range(20_000)])
    assert afterwards.called == (bits != -1)


@pytest.mark.parametrize("length", [1, 7, 8, 9, 16, 17, 25])
def test_names_with_one_hash_are_told_apart_by_any_byte_or_their_length(length, tmp_path, hash_mask):
    hash_mask.bits, name = 0, "a" * length
    for other in [name + "a", *(f"{name[:at]}b{name[at + 1 :]}" for at in range(length))]:
        check_read(tmp_path / "edges.csv", [[name, other], [other, name]])
    assert hash_mask.chunks


def test_similar_names_have_different_hashes():
    names = [
        f"{at:0{width}}{tail}" for at in range(100_000) for width in (6, 8, 16) for tail in ("", "@a.org/x")
    ]
    hashes = hashed_names.hashed(pa.array(names), pa.array(names)).hashes
    assert len(np.unique(hashes)) == len(names)


def test_ends_in_any_columns_are_numbered_source_first(tmp_path, hash_mask):
    rows = [[f"n{at * 7 % 50}", f"n{at * 3 % 40}"] for at in range(300)]
    text = "to,weight,from\n" + "".join(f"{b},{at},{a}\n" for at, (a, b) in enumerate(rows))
    assert check_read(tmp_path / "edges.csv", rows, text)["weight"].tolist() == list(range(300))


def test_the_first_guess_of_the_ends_may_be_revised(tmp_path, hash_mask):
    chance = Random(2)
    rows = [
        [f"n{chance.randrange(300)}", f"{'n' if at > 3000 else 'm'}{chance.randrange(300)}"]
        for at in range(20_000)
    ]
    text = "".join(f"kind{at % 3} {a} {b}\n" for at, (a, b) in enumerate(rows))
    with mock.patch.object(columns, "number_names", wraps=columns.number_names) as afterwards:
        edges = check_read(tmp_path / "edges.txt", rows, text, header=False)
    assert afterwards.called and edges["column1"].tolist() == [f"kind{at % 3}" for at in range(20_000)]


def test_a_block_that_arrow_refuses_never_meets_its_threads_which_could_hang(tmp_path):
    rows = [[f"a{at}", f"b{at % 999}"] for at in range(70_000)]
    text = "".join(f"{a}{'  ' if at % 50 else ' '}{b}\n" for at, (a, b) in enumerate(rows))
    with mock.patch.object(pa.csv, "read_csv", wraps=pa.csv.read_csv) as arrow:
        check_read(tmp_path / "edges.txt", rows, text, header=False)
    assert {call.args[1].use_threads for call in arrow.call_args_list} == {False}


def test_a_very_long_line_among_short_ones(tmp_path):
    rows = [[f"a{at}", f"b{at}", "x" * (400_000 if at == 20_000 else 1)] for at in range(60_000)]
    (path := tmp_path / "edges.csv").write_text(
        "from,to,note\n" + "".join(",".join(row) + "\n" for row in rows)
    )
    assert qd.read_edges(path).to_numpy().tolist() == rows


@pytest.mark.parametrize("directed", [True, False])
def test_many_rows_merge_into_their_distinct_edges(directed):
    ends = np.random.default_rng(0).integers(3000, size=(150_000, 2)) ** 2 // 3000
    result = qd.decompose(
        pd.DataFrame(ends, columns=["source", "target"]), "acyclic" if directed else "triangle"
    )
    graph = ig.Graph(ends.tolist(), directed=directed).simplify()
    assert result.motif_count == (graph.triad_census()["030T"] if directed else len(graph.list_triangles()))


def test_a_doubtful_name_is_found_among_many(tmp_path):
    (path := tmp_path / "edges.csv").write_text(
        "from,to\n" + "".join(f"a{at},b{at}\n" for at in range(120_000)) + "a0,#REF!\n"
    )
    (doubt, *_) = (text for text in qd.read_edges(path).attrs["warnings"] if "spreadsheet" in text)
    assert "#REF!" in doubt
