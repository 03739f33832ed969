"""Large tables take compiled paths, which must read what the plain ones do."""

from random import Random

import igraph as ig
import numpy as np
import pandas as pd
import pytest

import quarkdec as qd
from quarkdec.io.tables import hashed_names, integers


@pytest.fixture(scope="module")
def rows():
    """Several blocks of text, of which the first has only numbers."""
    chance = Random(0)
    names = [*map(str, range(500)), *(f"{chance.choice(['é', 'user', 'A b'])}{at}" for at in range(30_000))]
    return [chance.choices(names[:500] if at < 150_000 else names, k=2) for at in range(250_000)]


@pytest.mark.parametrize("colliding", [False, True])
def test_names_are_numbered_by_first_appearance(rows, colliding, tmp_path, monkeypatch):
    (path := tmp_path / "edges.csv").write_text("from,to\n" + "".join(f"{a},{b}\n" for a, b in rows), "utf-8")
    monkeypatch.setattr(integers, "WORTHWHILE", 0)
    hashes, calls = hashed_names._hashes, []
    mask = 0xFF if colliding else -1
    monkeypatch.setattr(hashed_names, "_hashes", lambda chunk: calls.append(1) or hashes(chunk) & mask)
    edges = qd.read_edges(path)
    assert edges[["source", "target"]].to_numpy().tolist() == rows and len(calls) > 2
    assert edges["source"].cat.categories.tolist() == pd.unique(np.array(rows, object).ravel()).tolist()


def test_a_line_longer_than_a_thread_s_part_of_a_block(tmp_path):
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
