"""The code of the intrinsics. Kernels import them from `intrinsics`, which does not need numba.

They take raw addresses, which NUMBA_BOUNDSCHECK does not see, so they make that check themselves.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    return builder.gep(array.data, [arguments[1]])


def _checked_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """A negative index is out of bounds too: an address does not wrap around."""
    if context.enable_boundscheck:
        length = context.make_array(signature.args[0])(context, builder, arguments[0]).nitems
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", arguments[1], length)):
            context.call_conv.return_user_exc(builder, IndexError, ("index is out of bounds",))
    return _address(context, builder, signature, arguments)


def _update(operation: str, array: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _checked_address(context, builder, signature, arguments)
        return builder.atomic_rmw(operation, address, arguments[2], "monotonic")

    return array.dtype(array, types.intp, array.dtype), generate


@intrinsic
def fetch_add(_: Any, array: Any, index: Any, value: Any) -> Any:
    """Adds to array[index] and returns what it was."""
    return _update("add", array)


@intrinsic
def fetch_or(_: Any, array: Any, index: Any, value: Any) -> Any:
    """Sets bits of array[index] and returns what it was."""
    return _update("or", array)


@intrinsic
def swap_if(_: Any, array: Any, index: Any, expected: Any, value: Any) -> Any:
    """Writes array[index] only if it still holds `expected`, and says whether it did. It can be a lock."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _checked_address(context, builder, signature, arguments)
        return builder.extract_value(builder.cmpxchg(address, *arguments[2:], "seq_cst"), 1)

    return types.boolean(array, types.intp, array.dtype, array.dtype), generate


@intrinsic
def load(_: Any, array: Any, index: Any) -> Any:
    """Reads array[index] afresh, for a value that another thread may change."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _checked_address(context, builder, signature, arguments)
        return builder.load_atomic(address, "monotonic", array.dtype.bitwidth // 8)

    return array.dtype(array, types.intp), generate


@intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """Starts to bring the item at a flat index into the cache. It reads nothing, so any index is safe."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = builder.bitcast(_address(context, builder, signature, arguments), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[cgutils.int32_t] * 3])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, *map(cgutils.int32_t, (0, 3, 1))])  # to read, to keep, data

    return types.void(array, types.intp), generate


def _eight(context: Any, builder: Any, signature: Any, array: Any, first: Any) -> Any:
    _checked_address(context, builder, signature, [array, builder.add(first, first.type(7))])
    item = context.get_value_type(signature.args[0].dtype)
    address = _checked_address(context, builder, signature, [array, first])
    return builder.load(builder.bitcast(address, ir.VectorType(item, 8).as_pointer()), align=item.width // 8)


def _matching(builder: Any, eight: Any, values: list[Any]) -> Any:
    """A bit for each of the eight that equals any of the values."""
    equal = ir.Constant(ir.VectorType(ir.IntType(1), 8), None)
    for value in values:
        repeated = eight.type(None)
        for lane in range(8):
            repeated = builder.insert_element(repeated, value, cgutils.int32_t(lane))
        equal = builder.or_(equal, builder.icmp_unsigned("==", eight, repeated))
    return builder.zext(builder.bitcast(equal, ir.IntType(8)), ir.IntType(64))


@intrinsic
def equal_of_eight(_: Any, array: Any, index: Any, value: Any) -> Any:
    """A bit for each of the eight integers from array[index] on that equals the value."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _matching(builder, _eight(context, builder, signature, *arguments[:2]), [arguments[2]])

    return types.int64(array, types.intp, array.dtype), generate


@intrinsic
def common_of_eight(_: Any, array: Any, index: Any, other: Any) -> Any:
    """A bit for each of the eight integers from array[index] on that is among the eight from `other` on."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        places = (builder.add(arguments[2], arguments[2].type(lane)) for lane in range(8))
        others = [
            builder.load(_checked_address(context, builder, signature, [arguments[0], p])) for p in places
        ]
        return _matching(builder, _eight(context, builder, signature, *arguments[:2]), others)

    return types.int64(array, types.intp, types.intp), generate


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """The position of the lowest set bit."""
    return types.int64(types.int64), lambda _, builder, __, values: builder.cttz(values[0], cgutils.true_bit)


@intrinsic
def count_bits(_: Any, bits: Any) -> Any:
    """The number of set bits."""
    return types.int64(types.int64), lambda _, builder, __, values: builder.ctpop(values[0])


@intrinsic
def call_back(_: Any, address: Any, value: Any) -> Any:
    """Calls the C function from one 64-bit integer to another that is at this address."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(64), [ir.IntType(64)])
        return builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), [arguments[1]])

    return types.int64(types.int64, types.int64), generate
