"""The `quarkdec` command."""

import gc
import io
import sys

from quarkdec.cli.commands import app
from quarkdec.errors import QuarkdecError, command_line
from quarkdec.result.display import printable


def main() -> None:
    # Imports and kernels make many objects and little garbage, so searching them for cycles is wasted time.
    gc.freeze()
    gc.set_threshold(100_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # for a name that the terminal cannot show
    try:
        with command_line():
            app(prog_name="quarkdec")
    except (QuarkdecError, OSError, MemoryError) as error:
        message = str(error) or "The system ran out of memory. Free some, or use a larger machine."
        print("quarkdec:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
        sys.exit(2)
