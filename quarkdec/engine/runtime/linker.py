"""Puts numba's object files in memory as a Python function. Importing LLVM for it would slow every run.

They are ELF files for x86-64 in the large code model, so linking is only the writing of 64-bit addresses.
"""

import ctypes
import mmap
import os
import struct
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

# The only system that this, and the layout of objects in `entry`, is tested on.
SUPPORTED = (
    sys.platform == "linux"
    and os.uname().machine == "x86_64"
    and sys.implementation.name == "cpython"
    and object.__basicsize__ == 16  # as it is not in a 32-bit or a free-threaded Python
)
ENTRY = "quarkdec_entry"

_SYMBOLS, _RELOCATIONS, _PLAIN = 2, 4, 1  # kinds of section
_WRITABLE, _LOADED = 1, 2  # a section's flags
_ADDRESS = 1  # the kind of relocation R_X86_64_64
_METH_VARARGS = 1


class LinkError(Exception):
    """The code needs more than this linker does, such as one of numba's own C functions."""


class _Section(NamedTuple):
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    target: int
    alignment: int
    entry_size: int

    def rows(self, file: bytes, layout: str) -> list[tuple[Any, ...]]:
        return list(struct.iter_unpack(layout, file[self.offset : self.offset + self.size]))

    def is_ready(self) -> bool:
        """Whether it can be used just where it lies in the file."""
        constant = self.flags & (_LOADED | _WRITABLE) == _LOADED
        return self.kind == _PLAIN and constant and self.offset % max(self.alignment, 1) == 0


def link(objects: list[bytes], context: tuple[Any, ...]) -> Callable[..., Any]:
    """The function `ENTRY(context, arguments)`. Each file may call what those before it define."""
    defined: dict[str, int] = {}
    memory = [_load(file, defined) for file in objects]
    name = ctypes.create_string_buffer(ENTRY.encode())
    method = (ctypes.c_uint64 * 4)(ctypes.addressof(name), defined[ENTRY], _METH_VARARGS, 0)  # PyMethodDef
    new_function = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.py_object, ctypes.c_void_p)
    alive = (*context, memory, name, method)  # for as long as the function is
    return new_function(("PyCFunction_NewEx", ctypes.pythonapi))(method, alive, None)


def _load(file: bytes, defined: dict[str, int]) -> mmap.mmap:
    """Makes a file executable, and adds its symbols to `defined`."""
    memory = mmap.mmap(-1, len(file), flags=mmap.MAP_PRIVATE)
    memory.write(file)
    base = ctypes.addressof(ctypes.c_char.from_buffer(memory))
    table, count = struct.unpack_from("<40xQ12xH", file)
    sections = [_Section(*struct.unpack_from("<IIQQQQIIQQ", file, table + 64 * n)) for n in range(count)]
    ready = {number: section.offset for number, section in enumerate(sections) if section.is_ready()}

    (symbols,) = (section for section in sections if section.kind == _SYMBOLS)
    named = []  # for each symbol: its name, and its address if it is in this file
    for at, home, value in symbols.rows(file, "<I2xHQ8x"):
        start = sections[symbols.link].offset + at
        name = file[start : file.index(0, start)].decode()
        named.append((name, base + ready[home] + value if home in ready else None))

    for section in sections:
        if section.kind == _RELOCATIONS and section.target in ready:
            for offset, kind, symbol, addend in section.rows(file, "<QIIq"):
                name, address = named[symbol]
                if kind != _ADDRESS:
                    raise LinkError(f"a relocation of kind {kind}")
                address = address or defined.get(name) or _in_process(name)
                struct.pack_into("<Q", memory, ready[section.target] + offset, address + addend)
    defined.update((name, address) for name, address in named if name and address)

    protect = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_size_t, ctypes.c_int)
    if protect(_in_process("mprotect"))(base, len(file), mmap.PROT_READ | mmap.PROT_EXEC):
        raise LinkError("memory cannot be made executable")
    return memory


def _in_process(name: str) -> int:
    """The address of something in Python or the C library."""
    try:
        return ctypes.addressof(ctypes.c_char.in_dll(ctypes.pythonapi, name))
    except ValueError:
        raise LinkError(f"the symbol {name!r}") from None
