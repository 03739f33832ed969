"""The settings that kernels are compiled with, and that bounds checks really check."""

import os
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pytest

from quarkdec.engine.runtime import arrays, compiler, jit, kernel_cache
from quarkdec.engine.runtime.intrinsics import equal_of_eight, fetch_add, fetch_or, load, prefetch, swap_if

checked_only = pytest.mark.skipif(
    not numba.config.BOUNDSCHECK, reason="Set NUMBA_BOUNDSCHECK=1 to run these."
)


@checked_only
def test_a_kernel_raises_past_the_end_of_an_array():
    with pytest.raises(IndexError):
        arrays.group(np.array([0, 1, 2], np.int32), groups=2)


@checked_only
@pytest.mark.parametrize(
    "use",
    [
        lambda cells, at: load(cells, at),
        lambda cells, at: fetch_add(cells, at, 1),
        lambda cells, at: fetch_or(cells, at, 1),
        lambda cells, at: swap_if(cells, at, 0, 1),
    ],
)
def test_an_intrinsic_raises_on_either_side_of_an_array(use):
    inner, around = compiler.inline(use), np.zeros(6, np.int64)
    outer = compiler.kernel(lambda cells, at: inner(cells, at))
    assert not any(outer(np.zeros(4, np.int64), at) > 1 for at in (0, 3))
    for at in (-1, 4):
        with pytest.raises(IndexError):
            outer(around[1:5], at)
    assert not around.any()


def test_eight_cells_are_compared_at_once_and_all_must_exist():
    compare, cells = numba.njit(lambda cells, at: equal_of_eight(cells, at, 2)), np.arange(10) % 3
    assert [compare(cells, at) for at in (0, 2)] == [0b00100100, 0b01001001]
    for at in (-1, 3) if numba.config.BOUNDSCHECK else ():
        with pytest.raises(IndexError):
            compare(cells, at)


def test_prefetching_any_index_is_harmless():
    cells = np.arange(4)
    assert numba.njit(lambda cells, at: (prefetch(cells, at), cells[3])[1])(cells, 2**40) == 3


def test_checked_kernels_are_cached_apart():
    assert Path(kernel_cache.CACHE).name.startswith("checked") == bool(numba.config.BOUNDSCHECK)


def test_private_options_go_only_to_a_numba_that_they_are_tested_with():
    assert "_nrt" in jit.options_for(jit.OLDEST_NUMBA)
    assert set(jit.options_for((jit.NEWEST_NUMBA[0], jit.NEWEST_NUMBA[1] + 1))) == {
        "nogil",
        "error_model",
    }


def test_without_the_compiler_a_run_is_refused_in_one_line(tmp_path):
    (tmp_path / "edges.txt").write_text("1 2\n2 3\n1 3\n")
    command = [sys.executable, "-m", "quarkdec", "decompose", tmp_path / "edges.txt", "--motif", "triangle"]
    run = subprocess.run(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, capture_output=True, text=True)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1) and "NUMBA_DISABLE_JIT" in run.stderr
