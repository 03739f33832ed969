"""What to tell the user of an error. Under a `ulimit`, libraries blame anything but the limit."""

import errno
import re
from collections.abc import Iterator

from quarkdec.engine.runtime.ulimits import Ulimit, ulimits
from quarkdec.errors import QuarkdecError

_NEAR = 256 << 20  # bytes from a limit, within which a library or a thread may find no room
_NO_ROOM = re.compile("(start new|launch worker) thread|bad_alloc|shared object|out of memory", re.IGNORECASE)


def message_for(error: Exception) -> str | None:
    """None for a fault of the program, which needs its traceback."""
    for limit in ulimits():
        if _is_due_to(limit, error):
            return (
                f"Not enough memory: {limit}. That also counts what Python's libraries, the compiler and "
                f"each thread only reserve. {limit.remedy}."
            )
    if isinstance(error, QuarkdecError | OSError | MemoryError):
        return str(error) or "The system ran out of memory. Free some, or use a larger machine."
    return None


def _is_due_to(limit: Ulimit, error: Exception) -> bool:
    foreign = [each for each in _chain(error) if not isinstance(each, QuarkdecError)]
    if any(isinstance(each, MemoryError) or getattr(each, "errno", 0) == errno.ENOMEM for each in foreign):
        return True
    if limit.peak and limit.size - limit.peak > _NEAR:
        return False
    if isinstance(error, QuarkdecError) or getattr(error, "errno", None):  # most are about the input
        return any(_NO_ROOM.search(str(each)) for each in foreign)
    return True


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__context__
