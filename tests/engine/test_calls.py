"""Python calls kernels through code that is cached and linked without numba."""

import ctypes
import pickle
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

import quarkdec as qd
from quarkdec.engine.runtime import instructions, intrinsics, jit, kernel_cache, linker
from quarkdec.engine.runtime.clock import timed
from quarkdec.engine.runtime.compiler import kernel
from quarkdec.engine.runtime.intrinsics import call_back, fetch_add, load

pytestmark = pytest.mark.skipif(not linker.SUPPORTED, reason="Only Linux on x86-64 links kernels itself.")


class Cell(NamedTuple):
    table: np.ndarray
    at: tuple[int, int]


def look_up(cell, extra=None):
    value = cell.table[cell.at]
    if extra is not None:
        value += extra
    return value, (cell.table.shape[1], value > 5)


def double(value):
    return 2 * value


def linked(function):
    return [entry.__name__ for entry in function.entries].count(linker.ENTRY)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "CACHE", str(tmp_path))
    return tmp_path


def test_each_type_of_argument_gets_code_of_its_own():
    compiled, table = kernel(look_up), np.arange(12).reshape(3, 4)
    frozen = table.copy()
    frozen.flags.writeable = False
    tables = [table, table.T, table[::-1, ::2], frozen, -table.astype(np.int8)]
    calls = [(Cell(each, (2, 1)), None) for each in tables]
    calls += [(Cell(table, (0, 1)), extra) for extra in (-(2**62), 0.5, np.uint8(200))]
    for _ in range(2):
        assert [compiled(*call) for call in calls] == [look_up(*call) for call in calls]
        assert linked(compiled) == len(compiled.entries) == len(calls)
    same = Cell(pickle.loads(pickle.dumps(table)), (1, 1))  # an equal dtype, but another object
    assert compiled(same) == compiled(extra=None, cell=same) == (5, (4, False))
    assert len(compiled.entries) == len(calls)


def test_an_entry_refuses_what_it_would_misread():
    compiled, table = kernel(look_up), np.arange(12).reshape(3, 4)
    compiled(Cell(table, (0, 0)), 1)
    (entry,) = compiled.entries
    wrong = [table.astype(">i8"), table.astype(np.uint64), table[0], table[None], table.tolist(), None]
    calls = [(Cell(each, (0, 0)), 1) for each in wrong]
    calls += [(Cell(table, (0,)), 1), ((table, (0, 0)), 1), (Cell(table, (0, 0)), 2**63), ()]
    assert [entry(*call) for call in calls] == [NotImplemented] * len(calls)


def test_a_call_keeps_no_reference():
    compiled, cell = kernel(look_up), Cell(np.zeros((1, 1), np.int64), (0, 0))
    compiled(cell, 2**40), compiled(cell, None)
    watched = [cell, cell.table, cell.at, NotImplemented]
    before = list(map(sys.getrefcount, watched))
    for _ in range(100):
        compiled(cell, None)
    assert list(map(sys.getrefcount, watched)) == before


def test_an_exception_reaches_python():
    def refuse(value):
        if value:
            raise ValueError("not zero")

    compiled = kernel(refuse)
    assert compiled(0) is None and linked(compiled)
    with pytest.raises(ValueError, match="not zero"):
        compiled(1)


def test_other_threads_run_meanwhile():
    def wait_for_other(count):
        fetch_add(count, 0, 1)
        patience = 10**10
        while patience and load(count, 0) < 2:
            patience -= 1
        return patience > 0

    compiled, count = kernel(wait_for_other), np.zeros(1, np.int64)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(compiled, [count, count])) == [True, True]


def test_a_callback_may_compile_and_call_kernels(cache):
    def descend(address, depth):
        return depth + call_back(address, depth - 1) if depth else 1

    outer, inner = kernel(descend), kernel(double)
    callback = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64)(lambda depth: inner(outer(address, depth)))
    address = ctypes.cast(callback, ctypes.c_void_p).value
    assert outer(address, 2) == 2 + 2 * (1 + 2 * 1)


def test_what_cannot_be_linked_is_left_to_numba(monkeypatch):
    def turn(value):
        return value * 1j

    def draw(value):
        return value + int(np.random.random())  # numba keeps the generator's state

    for function, argument, result in [(double, 2j, 4j), (turn, 2, 2j), (draw, 5, 5)]:
        compiled = kernel(function)
        assert compiled(argument) == result and not linked(compiled)
    for module, name, value in [(linker, "SUPPORTED", False), (kernel_cache, "_system", Path().read_text)]:
        with monkeypatch.context() as patch:
            patch.setattr(module, name, value)
            compiled = kernel(double)
            assert compiled(2) == 4 and not linked(compiled)


def test_closures_do_not_share_code():
    def adder(step):
        def add(value):
            return value + step

        return kernel(add)

    assert [adder(step)(1) for step in (1, 2)] == [2, 3]


def test_a_damaged_file_is_replaced_and_a_sound_one_needs_no_compiler(cache, monkeypatch):
    assert kernel(double)(0.5) == 1
    (other,) = cache.iterdir()
    assert kernel(double)(1) == 2
    (path,) = set(cache.iterdir()) - {other}
    sound = path.read_bytes()
    flipped = sound[:200] + bytes([sound[200] ^ 1]) + sound[201:]
    for damaged in (b"", sound[:-1], flipped, other.read_bytes()):
        path.write_bytes(damaged)
        assert kernel(double)(2) == 4 and path.read_bytes() == sound
    monkeypatch.delattr(jit, "object_files")
    assert kernel(double)(3) == 6


def test_a_cache_that_is_gone_does_no_harm(cache):
    cache.rmdir()
    assert kernel(double)(1) == 2


def test_code_is_kept_apart_by_settings_processor_and_source(cache, monkeypatch):
    def place(source):
        path = cache / f"{len(list(cache.iterdir()))}.py"
        path.write_text(source)
        exec(compile(source, path, "exec"), names := {})
        return kernel_cache.place(kernel_cache.origin(names["f"]), "")

    source = "N = 1\ndef f(): return N"
    places = [place(source), place(source.replace("1", "2"))]
    monkeypatch.setenv("NUMBA_NUM_THREADS", "1")
    assert place(source) == places[0]
    monkeypatch.setenv("NUMBA_CPU_NAME", "generic")
    places.append(place(source))
    flags = next(line for line in Path("/proc/cpuinfo").read_text().splitlines() if line.startswith("flags"))
    assert flags + "\n" in kernel_cache._system()
    monkeypatch.setattr(kernel_cache, "_system", list)
    assert len({*places, place(source)}) == 4


def test_the_clock_stands_while_a_kernel_is_loaded(monkeypatch):
    now, read, seconds = [0.0], kernel_cache.read, {}

    def read_slowly(path):
        now[0] += 100
        return read(path)

    monkeypatch.setattr(time, "perf_counter", lambda: now[0])
    monkeypatch.setattr(kernel_cache, "read", read_slowly)
    with timed(seconds, "step"):
        kernel(double)(1)
        now[0] += 1
    assert now[0] > 100 and seconds["step"] == pytest.approx(1)


def test_a_new_pattern_needs_no_new_code(example, monkeypatch):
    qd.decompose(example, "(a)->(b)->(c)")
    monkeypatch.delattr(kernel_cache, "place")
    for pattern in ("(a)->(b)<-(c)--(d)", "(a)--(b)--(c)--(d)--(e)--(a)", "(a)->(b)"):
        assert qd.decompose(example, pattern, roles=True, induced=False, unit="node").motif_count


def test_every_instruction_has_its_name_among_the_intrinsics():
    written = {name for name, value in vars(instructions).items() if type(value) is type(instructions.load)}
    named = {name: value.name for name, value in vars(intrinsics).items() if type(value) is type(load)}
    assert named == {name: name for name in written}
