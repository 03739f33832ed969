"""The `quarkdec` command."""

import atexit
import gc
import io
import os
import sys
from contextlib import suppress

from quarkdec.cli.commands import app
from quarkdec.errors import QuarkdecError, command_line


def run() -> None:
    """`main` as a process of its own, which ends without taking every module apart."""
    status = None

    def leave() -> None:
        with suppress(OSError):  # Python's own exit reports output that cannot be written
            if isinstance(status, int):
                for stream in filter(None, (sys.stdout, sys.stderr)):
                    stream.flush()
                os._exit(status)

    atexit.register(leave)  # so it comes after the handlers of all that the command imports
    try:
        main()
    except SystemExit as end:
        status = end.code
        raise


def main() -> None:
    # Imports and kernels make many objects and little garbage, so searching them for cycles is wasted time.
    gc.freeze()
    gc.set_threshold(300_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # for a name that the terminal cannot show
    try:
        with command_line():
            app(prog_name="quarkdec")
    except (QuarkdecError, OSError, MemoryError) as error:
        from quarkdec.result.display import printable

        message = str(error) or "The system ran out of memory. Free some, or use a larger machine."
        print("quarkdec:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
        sys.exit(2)
