"""Extreme shapes, runs that cannot fit, and runs that are interrupted."""

import signal
import subprocess
import sys
from math import comb
from pathlib import Path

import igraph as ig
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import quarkdec as qd
from quarkdec.engine.instances import forecast
from quarkdec.engine.listing import positions
from quarkdec.engine.runtime import budget, machine
from quarkdec.result import stages


def star(leaves):
    return pd.DataFrame({"source": 0, "target": np.arange(1, leaves + 1)})


@pytest.mark.parametrize("motif", ["acyclic", "4-clique", "butterfly", "(a)->(b)->(c)", "(a)--(b)--(c)--(d)"])
def test_a_star_of_a_million_leaves_is_not_searched_pair_by_pair(motif):
    assert qd.decompose(star(1_000_000), motif, max_memory="1G").motif_count == 0


def test_a_hub_in_many_quarks_is_scored_without_a_scan_for_each():
    blades = 100_000
    tips = pd.DataFrame({"source": np.arange(1, 2 * blades, 2), "target": np.arange(2, 2 * blades + 1, 2)})
    quarks = qd.decompose(pd.concat([star(2 * blades), tips]), "triangle").quarks
    assert len(quarks) == blades
    assert (quarks["density"] == 1).all()
    assert np.allclose(quarks["inside_conductance"], (blades - 1) / (blades + 2))


def test_cliques_and_bicliques_have_their_closed_forms():
    for graph, motif, count, k in [
        (ig.Graph.Full(200), "triangle", comb(200, 3), 198),
        (ig.Graph.Full(50), "4-clique", comb(50, 4), 47),
        (ig.Graph.Full_Bipartite(30, 70), "butterfly", comb(30, 2) * comb(70, 2), 29 * 69),
    ]:
        result = qd.decompose(graph, motif)
        assert (result.motif_count, result.max_k, len(result.quarks)) == (count, k, 1)


def test_billions_of_instances_in_blocks_have_their_closed_form():
    result = qd.decompose(ig.Graph.Full_Bipartite(20_000, 9), "butterfly", max_memory="500M")
    count = comb(20_000, 2) * comb(9, 2)
    assert (result.motif_count, result.max_k) == (count, 19_999 * 8)
    assert result.quarks[["motifs", "inside_conductance"]].to_numpy().tolist() == [[count, 0]]
    assert result.node_table()["role_node"].iloc[[0, -1]].tolist() == [2 * count // 20_000, 2 * count // 9]


def test_a_list_that_cannot_fit_says_what_it_needs_and_that_is_enough():
    graph = ig.Graph.Full_Bipartite(40, 40)
    with pytest.raises(qd.QuarkdecError, match=r"608,400 instances.*needs about [\d.]+ MiB") as refusal:
        qd.baselines.motif_adjacency(graph, "butterfly", max_memory="10M")
    needed = str(refusal.value).split("about ")[1].split(",")[0]
    assert qd.baselines.motif_adjacency(graph, "butterfly", max_memory=needed).sum() == 12 * 608_400


def test_a_list_that_is_far_too_long_is_not_counted_to_its_end(monkeypatch):
    monkeypatch.setattr(positions, "COUNTED_PAST_BUDGET", 1000)
    with pytest.raises(qd.QuarkdecError, match=r"for over [\d,]+ instances: the run needs more than"):
        qd.baselines.motif_adjacency(ig.Graph.Full_Bipartite(40, 40), "butterfly", max_memory="10M")


def test_a_budget_below_the_graph_is_refused(example):
    with pytest.raises(qd.QuarkdecError, match="max_memory= allows 100 bytes"):
        qd.decompose(example, "acyclic", max_memory=100)


def test_the_default_budget_is_what_is_available(monkeypatch):
    monkeypatch.setattr(budget, "available_memory", lambda: 20 * 2**20)
    with pytest.raises(qd.QuarkdecError, match="MiB is available"):
        qd.decompose(star(1_000_000), "edge")


def test_counts_past_32_bits_are_refused_not_wrapped(monkeypatch):
    wrapped = np.array([2**31 + 5, 7]).astype(np.int32)
    with pytest.raises(qd.QuarkdecError, match="more than can be counted"):
        budget.check_supports(wrapped, 2**31 + 12)
    budget.check_supports(np.full(4, 2**30, np.int32), 2**32)
    monkeypatch.setattr(budget, "LARGEST_COUNT", 100)
    with pytest.raises(qd.QuarkdecError, match="120 triangles"):
        qd.decompose(ig.Graph.Full(10), "4-clique")


@pytest.mark.parametrize(
    "files",
    [
        {
            "self": "0::/job/step",
            "job/cpu.max": "50000 100000",
            "job/step/cpu.max": "max 100000",
            "job/memory.max": "9000",
            "job/memory.current": "5000",
            "job/memory.stat": "anon 4000\ninactive_file 1000",
        },
        {
            "self": "4:memory:/job\n2:cpu,cpuacct:/",
            "cpu,cpuacct/cpu.cfs_quota_us": "100000",
            "cpu,cpuacct/cpu.cfs_period_us": "100000",
            "memory/job/memory.limit_in_bytes": "9000",
            "memory/job/memory.usage_in_bytes": "4000",
        },
    ],
)
def test_container_limits_set_the_defaults(files, tmp_path, monkeypatch):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(machine, "_GROUPS", tmp_path)
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "self")
    assert (machine.usable_cores(), machine.available_memory()) == (1, 5000)


def test_a_workflow_rule_sets_the_default_threads(monkeypatch):
    monkeypatch.delenv("MALLOC_TRIM_THRESHOLD_", raising=False)  # an earlier test's cluster may have left it
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert machine.usable_cores() == 1


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
@pytest.mark.parametrize("in_the_sample", [True, False])
def test_ctrl_c_stops_a_search_that_would_take_days_and_saves_nothing(in_the_sample, tmp_path):
    """A bipartite graph has no 5-cycle, but a search must try every path to learn that."""
    ig.Graph.Full_Bipartite(300, 300).write_edgelist(str(tmp_path / "edges.txt"))
    script = f"""
import signal, sys, threading
from quarkdec.cli import main
from quarkdec.engine.listing import passes, sampling
listing = passes.list_matches
def announced(matcher, collectors, threads):
    if isinstance(threads, sampling._Sample) == {in_the_sample}:
        threading.Timer(0.5, print, ["listing"], dict(flush=True)).start()
    listing(matcher, collectors, threads)
passes.list_matches = announced
signal.signal(signal.SIGINT, signal.default_int_handler)
main()
"""
    pattern = "(a)--(b)--(c)--(d)--(e)--(a)"
    qd.decompose(ig.Graph.Ring(5), pattern)  # so that the signal meets the kernel, not the compiler
    command = [sys.executable, "-c", script, "decompose", "edges.txt", "--motif", pattern, "--out", "result"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=-1, stderr=-1, text=True) as run:
        try:
            assert run.stdout.readline() == "listing\n"
            run.send_signal(signal.SIGINT)
            assert run.wait(timeout=60) == 130
        finally:
            run.kill()
        assert "Traceback" not in run.stderr.read()
    assert not (tmp_path / "result").exists()


@pytest.fixture(scope="module")
def frugal():
    """Its 357,760 triangles are found again, and the budget has no room for a table of them."""
    return qd.decompose(ig.Graph.Full(130), "triangle", max_memory="1M")


@pytest.mark.parametrize(
    "ask", [lambda r: r.quark(0).instances(), lambda r: r.to_igraph(), lambda r: r.edge_table()]
)
def test_what_is_asked_of_a_result_keeps_to_its_budget(frugal, ask):
    with pytest.raises(qd.QuarkdecError, match="max_memory= allows 1 MiB"):
        ask(frugal)


def test_roles_are_counted_without_a_list_of_instances(frugal):
    assert frugal.quark(0).roles().to_numpy().ravel().tolist() == [comb(129, 2)] * 130
    assert frugal.member_table()["role_node"].tolist() == [comb(129, 2)] * 130


def test_reading_stops_when_it_outgrows_the_budget(tmp_path, monkeypatch):
    star(200_000).to_csv(tmp_path / "edges.csv", index=False)
    growth = iter(range(0, 2**50, 2**29 + 1))
    monkeypatch.setattr(budget, "used_memory", lambda: next(growth))
    with pytest.raises(qd.QuarkdecError, match=r"to read the network: that needs .* allows 1 GiB"):
        qd.decompose(tmp_path / "edges.csv", "triangle", max_memory="1G")
    assert qd.decompose(tmp_path / "edges.csv", "triangle", max_memory="64G").summary["edges"] == 200_000


def test_a_large_budget_counts_the_interpreter_too(monkeypatch):
    monkeypatch.setattr(budget, "available_memory", lambda: 2**40)
    assert [budget.Budget(size << 20, 0).room >> 20 for size in (100, 500, 2000)] == [100, 350, 1650]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_tiny_run_reserves_little_address_space(example, monkeypatch):
    def reserved():
        return int(Path("/proc/self/statm").read_text().split()[0]) * 4096

    qd.decompose(example, "acyclic")
    before, during, nest = reserved(), [], stages.nest
    monkeypatch.setattr(stages, "nest", lambda *given: during.append(reserved()) or nest(*given))
    qd.decompose(example, "acyclic")
    assert during[0] - before < 2**28


def test_a_refusal_is_not_taken_for_a_damaged_file(tmp_path, monkeypatch):
    sparse.save_npz(tmp_path / "edges.npz", sparse.eye(300_000, k=1, format="csr"), compressed=False)
    monkeypatch.setattr(budget, "used_memory", iter(range(0, 2**50, 2**30)).__next__)
    with pytest.raises(qd.QuarkdecError, match=r"^Not enough memory to read"):
        qd.decompose(tmp_path / "edges.npz", "triangle", max_memory="1G")


def test_many_different_names_are_refused_before_they_are_numbered(tmp_path, monkeypatch):
    monkeypatch.setattr(budget, "used_memory", lambda: 0)
    monkeypatch.setattr(budget, "INTERPRETER", 0)
    for name, kinds in (("few.csv", 100), ("many.csv", 10**9)):
        rows = np.random.default_rng(0).integers(kinds, size=(50_000, 2))
        (tmp_path / name).write_text("from,to\n" + "".join(f"user{a},user{b}\n" for a, b in rows))
    assert qd.decompose(tmp_path / "few.csv", "edge", max_memory="8M").summary["nodes"] == 100
    with pytest.raises(qd.QuarkdecError, match="to read the network: that needs about"):
        qd.decompose(tmp_path / "many.csv", "edge", max_memory="8M")


@pytest.mark.parametrize(("unit", "needed"), [("edge", "350 MiB"), ("node", "350.1 MiB")])
def test_instances_that_do_not_fit_say_what_would_do(unit, needed, monkeypatch, caplog):
    monkeypatch.setattr(forecast, "_MANY", 1000)
    qd.decompose(ig.Graph.Full_Bipartite(10, 10), "butterfly", unit=unit, max_memory="20M")
    (message,) = (record.message for record in caplog.records if "take long" in record.message)
    assert "2,025 instances" in message and needed in message
