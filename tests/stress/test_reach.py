"""Bounds checks vouch only for the kernels that run."""

import subprocess
import sys
from pathlib import Path
from random import Random

from quarkdec.engine.runtime import linker
from quarkdec.engine.runtime.compiler import Compiled
from tests.stress import files, graphs


def test_the_stress_checks_reach_every_kernel(tmp_path):
    """In a process of its own, since other tests load kernels too."""
    command = [sys.executable, "-m", "tests.stress.test_reach", tmp_path]
    subprocess.run(command, cwd=Path(__file__).parents[2], check=True)


def check_reach(folder):
    for motif, unit in [("4-clique", "triangle"), ("butterfly", "edge"), ("(a)--(b)--(c)", "node")]:
        graphs.check(graphs.Case(0, 5000, shape="hubs", motif=motif, unit=unit))
    graphs.check(
        graphs.Case(0, 5000, shape="bipartite_blocks", motif="butterfly", unit="edge", induced=False)
    )
    for seed in range(6):
        graphs.check(graphs.Case(seed, 5000, shape="threshold", motif="acyclic"))
    graphs.check_sample(graphs.Case(0, 5000, shape="hubs", motif="acyclic"))
    for name in ("dense integers", "sparse integers"):
        files.check(name, Random(0), folder, faults=0)

    modules = [module for name, module in sys.modules.items() if name.startswith("quarkdec.")]
    compiled = {value for module in modules for value in vars(module).values() if isinstance(value, Compiled)}
    called_by_kernels = {name for each in compiled for name in each.function.__code__.co_names}
    kernels = [each for each in compiled if each.__name__ not in called_by_kernels]
    missed = [each.function for each in kernels if not getattr(each, "entries", None)]
    assert len(kernels) > 40 and not missed, missed
    # One kernel that is left to numba would make every run import it.
    slow = [each.function for each in kernels for entry in each.entries if entry.__name__ != linker.ENTRY]
    assert not (linker.SUPPORTED and slow), slow


if __name__ == "__main__":
    check_reach(Path(sys.argv[1]))
