"""Bounds checks vouch only for the kernels that run."""

import subprocess
import sys
from pathlib import Path
from random import Random

import quarkdec as qd
from quarkdec.engine.runtime.compiler import Kernel
from tests.definitions import test_time, test_weights
from tests.runs import test_match, test_questions
from tests.stress import files, graphs, test_dense_webs


def test_the_stress_checks_reach_every_kernel(tmp_path):
    """In a process of its own, since other tests load kernels too."""
    command = [sys.executable, "-m", "tests.stress.test_reach", tmp_path]
    subprocess.run(command, cwd=Path(__file__).parents[2], check=True)


def check_reach(folder):
    for motif, unit in [("4-clique", "triangle"), ("butterfly", "edge"), ("(a)--(b)--(c)", "node")]:
        graphs.check(graphs.Case(0, 5000, shape="hubs", motif=motif, unit=unit))
    for shape, induced in [("bipartite_blocks", False), ("core_with_satellites", True)]:
        graphs.check(graphs.Case(0, 5000, shape=shape, motif="butterfly", unit="edge", induced=induced))
    graphs.check(graphs.Case(0, 5000, shape="hubs", motif="butterfly", unit="node"))
    for seed in range(6):
        graphs.check(graphs.Case(seed, 5000, shape="threshold", motif="acyclic"))
    qd.decompose(test_dense_webs.web(0, 24), "triangle", _routes=graphs.LOWERED)
    graphs.check_sample(graphs.Case(0, 5000, shape="hubs", motif="acyclic"))
    test_time.test_a_timed_decomposition(0, folder / "timed")
    test_time.test_the_census_counts_every_occurrence(0)
    test_weights.test_a_weighted_decomposition(0, folder / "weighted")
    for options in ({"time": [1, 2, 3], "window": 2}, {"weight": [1, 2, 3]}):
        assert qd.decompose([(0, 1), (1, 2), (2, 0)], "triangle", **options).max_k == 1
    test_match.test_each_quark_gets_the_first_with_the_highest_jaccard(0)
    test_questions.test_the_group_around_a_node_by_brute_force_for_any_motif(0)
    for name in ("dense integers", "sparse integers", "words", "quoted"):
        files.check(name, Random(0), folder, faults=0)

    modules = [module for name, module in sys.modules.items() if name.startswith("quarkdec.")]
    kernels = {value for module in modules for value in vars(module).values() if isinstance(value, Kernel)}
    missed = [each.function for each in kernels if each.dispatcher is None]
    assert len(kernels) > 40 and not missed, missed


if __name__ == "__main__":
    check_reach(Path(sys.argv[1]))
