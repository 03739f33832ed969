"""Writes the function through which Python calls a compiled kernel, in a process without numba.

`ENTRY(context, arguments)` gives NotImplemented unless the arguments have just the kernel's types. Otherwise
it unpacks them, runs the kernel without the GIL and returns its result. The context is a function that
raises a kernel's pickled exception, and then `signatures.classes`.
"""

from itertools import count
from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.core import cgutils

from quarkdec.engine.runtime.linker import ENTRY

_BYTE, _INT, _WORD, _POINTER = ir.IntType(8), ir.IntType(32), ir.IntType(64), cgutils.voidptr_t

# Offsets in bytes, which are part of Python's and numpy's binary interfaces.
_CLASS = 8  # in any object
_DATA, _DIMENSIONS, _SHAPE, _STRIDES, _DTYPE, _FLAGS = 16, 24, 32, 40, 56, 64  # in an array
_ITEM_CLASS, _BYTE_ORDER = 16, 26  # in a dtype
_C_ORDER, _F_ORDER, _WRITABLE = 1, 2, 0x400  # an array's flags
_LAYOUTS = {"C": (_C_ORDER, _C_ORDER), "F": (_C_ORDER | _F_ORDER, _F_ORDER), "A": (_C_ORDER | _F_ORDER, 0)}


def object_files(compiled: Any) -> list[bytes]:
    """The code of a kernel and of its entry. Nothing, if it would not work in another process."""
    if compiled.library.has_dynamic_globals or not _is_plain(compiled.signature.return_type):
        return []
    module = binding.parse_assembly(str(_Entry(compiled).write()))
    module.verify()
    target = binding.Target.from_triple(module.triple)
    machine = target.create_target_machine(opt=0, reloc="static", codemodel="large")  # quick to compile
    return [compiled.library._get_compiled_object(), machine.emit_object(module)]


def _is_plain(kind: Any) -> bool:
    if isinstance(kind, types.Tuple | types.UniTuple):
        return all(map(_is_plain, kind))
    return isinstance(kind, types.NoneType | types.Boolean | types.Integer | types.Float)


class _Entry:
    def __init__(self, compiled: Any) -> None:
        self.compiled, self.target = compiled, compiled.target_context
        self.module = compiled.library.codegen._create_empty_module(ENTRY)
        self.function = ir.Function(self.module, ir.FunctionType(_POINTER, [_POINTER] * 2), ENTRY)
        self.builder = ir.IRBuilder(self.function.append_basic_block())
        self.python = self.target.get_python_api(self.builder)
        self.context, self.arguments = self.function.args
        self.class_places = count(1)
        self.refusal = self.function.append_basic_block()

    def write(self) -> ir.Module:
        builder, python, signature = self.builder, self.python, self.compiled.signature
        with builder.goto_block(self.refusal):
            python.err_clear()
            refused = python.get_c_object("_Py_NotImplementedStruct")
            python.incref(refused)
            builder.ret(refused)
        values = cgutils.unpack_tuple(builder, self.unpack(types.Tuple(signature.args), self.arguments))

        kernel = self.target.call_conv.get_function_type(signature.return_type, signature.args)
        kernel = ir.Function(self.module, kernel, self.compiled.fndesc.llvm_func_name)
        thread = python.save_thread()
        status, result = self.target.call_conv.call_function(
            builder, kernel, signature.return_type, signature.args, values
        )
        python.restore_thread(thread)

        with builder.if_then(status.is_error):
            pickled, size = cgutils.unpack_tuple(builder, builder.load(status.excinfoptr))[:2]
            error = python.bytes_from_string_and_size(pickled, builder.sext(size, _WORD))
            nothing = python.call_function_objargs(python.tuple_getitem(self.context, 0), [error])
            python.decref(error)
            builder.ret(nothing)
        builder.ret(python.from_native_value(signature.return_type, result))
        return self.module

    def unpack(self, kind: Any, value: Any) -> Any:
        """A Python object as the kernel takes it."""
        self.require_class(self.read(value, _CLASS, _POINTER))
        if isinstance(kind, types.Array):
            return self.unpack_array(kind, value)
        if isinstance(kind, types.BaseTuple):
            self.require(self.python.tuple_size(value), _WORD(len(kind)))
            items = [self.unpack(inner, self.python.tuple_getitem(value, n)) for n, inner in enumerate(kind)]
            return self.target.make_tuple(self.builder, kind, items)
        scalar = self.python.to_native_value(kind, value)
        self.require(scalar.is_error, cgutils.false_bit)  # an integer may be too large
        return scalar.value

    def unpack_array(self, kind: Any, value: Any) -> Any:
        builder, dtype = self.builder, self.read(value, _DTYPE, _POINTER)
        self.require_class(self.read(dtype, _ITEM_CLASS, _POINTER))
        self.require(self.read(dtype, _BYTE_ORDER, _BYTE), _BYTE(ord(">")), "!=")
        self.require(self.read(value, _DIMENSIONS, _INT), _INT(kind.ndim))
        mask, wanted = _LAYOUTS[kind.layout]
        flags = builder.and_(self.read(value, _FLAGS, _INT), _INT(mask | _WRITABLE))
        self.require(flags, _INT(wanted | _WRITABLE * kind.mutable))

        array = self.target.make_array(kind)(self.target, builder)
        shape, strides = self.read(value, _SHAPE, _POINTER), self.read(value, _STRIDES, _POINTER)
        self.target.populate_array(
            array,
            data=self.read(value, _DATA, array.data.type),
            shape=[self.read(shape, 8 * axis, _WORD) for axis in range(kind.ndim)],
            strides=[self.read(strides, 8 * axis, _WORD) for axis in range(kind.ndim)],
            itemsize=self.target.get_abi_sizeof(self.target.get_data_type(kind.dtype)),
            meminfo=None,
        )
        return array._getvalue()

    def read(self, address: Any, offset: int, kind: Any) -> Any:
        field = self.builder.gep(address, [_WORD(offset)])
        return self.builder.load(self.builder.bitcast(field, kind.as_pointer()))

    def require_class(self, found: Any) -> None:
        self.require(found, self.python.tuple_getitem(self.context, next(self.class_places)))

    def require(self, found: Any, wanted: Any, relation: str = "==") -> None:
        onward = self.function.append_basic_block()
        self.builder.cbranch(self.builder.icmp_unsigned(relation, found, wanted), onward, self.refusal)
        self.builder.position_at_end(onward)
