"""Bounds checks really check, and kernels never run uncompiled."""

import os
import subprocess
import sys

import numba
import numpy as np
import pytest

from quarkdec.engine.runtime import arrays
from quarkdec.engine.runtime.intrinsics import (
    eight_bytes,
    equal_of_eight,
    fetch_add,
    fetch_or,
    load,
    prefetch,
    swap_if,
)

checked_only = pytest.mark.skipif(
    not numba.config.BOUNDSCHECK, reason="Set NUMBA_BOUNDSCHECK=1 to run these."
)


@checked_only
def test_a_kernel_raises_past_the_end_of_an_array():
    with pytest.raises(IndexError):
        arrays.group(np.array([0, 1, 2], np.int32), groups=2)


@checked_only
@pytest.mark.parametrize(
    ("operation", "values"), [(load, ()), (fetch_add, (1,)), (fetch_or, (1,)), (swap_if, (0, 1))]
)
def test_an_intrinsic_raises_on_either_side_of_an_array(operation, values):
    use, around = numba.njit(lambda cells, at: operation(cells, at, *values)), np.zeros(6, np.int64)
    assert not any(use(np.zeros(4, np.int64), at) > 1 for at in (0, 3))
    for at in (-1, 4):
        with pytest.raises(IndexError):
            use(around[1:5], at)
    assert not around.any()


def test_eight_cells_are_compared_at_once_and_all_must_exist():
    compare, cells = numba.njit(lambda cells, at: equal_of_eight(cells, at, 2)), np.arange(10) % 3
    assert [compare(cells, at) for at in (0, 2)] == [0b00100100, 0b01001001]
    for at in (-1, 3) if numba.config.BOUNDSCHECK else ():
        with pytest.raises(IndexError):
            compare(cells, at)


def test_eight_bytes_are_read_at_once_from_anywhere_and_all_must_exist():
    read, cells = numba.njit(lambda cells, at: eight_bytes(cells, at)), np.arange(250, 260).astype(np.uint8)
    assert [read(cells, at) for at in (0, 1, 2)] == [
        cells[at : at + 8].view(np.uint64)[0] for at in (0, 1, 2)
    ]
    for at in (-1, 3) if numba.config.BOUNDSCHECK else ():
        with pytest.raises(IndexError):
            read(cells, at)


def test_prefetching_any_index_is_harmless():
    cells = np.arange(4)
    assert numba.njit(lambda cells, at: (prefetch(cells, at), cells[3])[1])(cells, 2**40) == 3


def test_without_the_compiler_a_run_is_refused_in_one_line(tmp_path):
    (tmp_path / "edges.txt").write_text("1 2\n2 3\n1 3\n")
    command = [sys.executable, "-m", "quarkdec", "decompose", tmp_path / "edges.txt", "--motif", "triangle"]
    run = subprocess.run(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, capture_output=True, text=True)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1) and "NUMBA_DISABLE_JIT" in run.stderr
