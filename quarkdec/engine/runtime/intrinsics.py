"""Processor instructions that numba does not expose: atomic updates, prefetching, vectors and bit counts.

They are written in LLVM's portable form, so every processor has them.
"""

from typing import Any

import numba
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from quarkdec.engine.runtime.borrowing import pointer
from quarkdec.engine.runtime.compiler import Array, i64, inline

_CHECKED = bool(numba.config.BOUNDSCHECK)
_INT, _WORD = ir.IntType(32), ir.IntType(64)


@inline
def _cells(array: Array, index: int, count: int) -> Any:
    """A pointer to so many cells from array[index] on. numba checks no pointer, so this does it."""
    if _CHECKED and not 0 <= index <= array.size - count:
        raise IndexError("index is out of bounds")
    return _advance(pointer(array, array.ctypes.data), index)


@inline
def fetch_add(array: Array, index: int, value: int) -> int:
    """Adds to array[index] in one step, and returns what it was."""
    return _add(_cells(array, i64(index), 1), value)


@inline
def fetch_or(array: Array, index: int, value: int) -> int:
    """Sets bits of array[index] in one step, and returns what it was."""
    return _or(_cells(array, i64(index), 1), value)


@inline
def swap_if(array: Array, index: int, expected: int, value: int) -> bool:
    """Writes array[index] only if it still holds `expected`, and says whether it did. It can be a lock."""
    return _compare_and_swap(_cells(array, i64(index), 1), expected, value)


@inline
def load(array: Array, index: int) -> int:
    """Reads array[index] afresh, for a value that another thread may change."""
    return _load(_cells(array, i64(index), 1))


@inline
def prefetch(array: Array, index: int) -> None:
    """Starts to bring the item at a flat index into the cache. It reads nothing, so any index is safe."""
    _prefetch(_advance(pointer(array, array.ctypes.data), index))


@inline
def equal_of_eight(array: Array, index: int, value: int) -> int:
    """A bit for each of the eight integers from array[index] on that equals the value."""
    return _equal(_cells(array, i64(index), 8), value)


@inline
def common_of_eight(array: Array, index: int, other: int) -> int:
    """A bit for each of the eight integers from array[index] on that is among the eight from `other` on."""
    return _common(_cells(array, i64(index), 8), _cells(array, i64(other), 8))


@inline
def eight_bytes(array: Array, index: int) -> int:
    """The bytes from array[index] on, as one unsigned word."""
    return _word(_cells(array, i64(index), 8))


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """The position of the lowest set bit."""
    return types.int64(types.int64), lambda _, builder, __, given: builder.cttz(given[0], ir.IntType(1)(1))


@intrinsic
def count_bits(_: Any, bits: Any) -> Any:
    """The number of set bits."""
    return types.int64(types.int64), lambda _, builder, __, given: builder.ctpop(given[0])


@intrinsic
def call_back(_: Any, address: Any, value: Any) -> Any:
    """Calls the C function from one 64-bit integer to another that is at this address."""

    def generate(_: Any, builder: Any, __: Any, given: Any) -> Any:
        return builder.call(
            builder.inttoptr(given[0], ir.FunctionType(_WORD, [_WORD]).as_pointer()), given[1:]
        )

    return types.int64(types.int64, types.int64), generate


@intrinsic
def _advance(_: Any, cell: Any, index: Any) -> Any:
    return cell(cell, types.intp), lambda _, builder, __, given: builder.gep(given[0], given[1:])


@intrinsic
def _add(_: Any, cell: Any, value: Any) -> Any:
    return cell.dtype(cell, cell.dtype), lambda _, builder, __, given: builder.atomic_rmw(
        "add", *given, "monotonic"
    )


@intrinsic
def _or(_: Any, cell: Any, value: Any) -> Any:
    return cell.dtype(cell, cell.dtype), lambda _, builder, __, given: builder.atomic_rmw(
        "or", *given, "monotonic"
    )


@intrinsic
def _compare_and_swap(_: Any, cell: Any, expected: Any, value: Any) -> Any:
    def generate(_: Any, builder: Any, __: Any, given: Any) -> Any:
        return builder.extract_value(builder.cmpxchg(*given, "seq_cst"), 1)

    return types.boolean(cell, cell.dtype, cell.dtype), generate


@intrinsic
def _load(_: Any, cell: Any) -> Any:
    size = cell.dtype.bitwidth // 8
    return cell.dtype(cell), lambda _, builder, __, given: builder.load_atomic(given[0], "monotonic", size)


@intrinsic
def _word(_: Any, cells: Any) -> Any:
    return types.uint64(cells), lambda _, builder, __, given: builder.load(
        builder.bitcast(given[0], _WORD.as_pointer()), align=1
    )


@intrinsic
def _prefetch(_: Any, cell: Any) -> Any:
    def generate(_: Any, builder: Any, __: Any, given: Any) -> None:
        address = builder.bitcast(given[0], ir.IntType(8).as_pointer())
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[_INT] * 3])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, *map(_INT, (0, 3, 1))])  # to read, to keep, data

    return types.void(cell), generate


@intrinsic
def _equal(_: Any, cells: Any, value: Any) -> Any:
    return types.int64(cells, cells.dtype), lambda _, builder, __, given: _matching(
        builder, given[0], given[1:]
    )


@intrinsic
def _common(_: Any, cells: Any, others: Any) -> Any:
    def generate(_: Any, builder: Any, __: Any, given: Any) -> Any:
        return _matching(
            builder, given[0], [builder.load(builder.gep(given[1], [_WORD(at)])) for at in range(8)]
        )

    return types.int64(cells, others), generate


def _matching(builder: Any, cells: Any, values: list[Any]) -> Any:
    """A bit for each of eight cells that equals any of the values."""
    vector = ir.VectorType(values[0].type, 8)
    eight = builder.load(builder.bitcast(cells, vector.as_pointer()), align=values[0].type.width // 8)
    equal = ir.VectorType(ir.IntType(1), 8)(None)
    for value in values:
        repeated = vector(None)
        for lane in range(8):
            repeated = builder.insert_element(repeated, value, _INT(lane))
        equal = builder.or_(equal, builder.icmp_unsigned("==", eight, repeated))
    return builder.zext(builder.bitcast(equal, ir.IntType(8)), _WORD)
