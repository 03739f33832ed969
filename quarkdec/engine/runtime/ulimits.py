"""The limits that a shell's `ulimit` puts on memory. It must work where no library can be loaded."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

if sys.platform != "win32":
    import resource


class Ulimit(NamedTuple):
    flag: str
    size: int
    used: int  # 0 where the system does not tell
    peak: int

    def __str__(self) -> str:
        what = "address space" if self.flag == "-v" else "data"
        return f"ulimit {self.flag} {self.size >> 10} allows {self.size >> 20:,} MiB of {what}"

    @property
    def remedy(self) -> str:
        return (
            f"Raise that limit, as with 'ulimit {self.flag} unlimited' in a new shell or in the job's script"
        )


def ulimits() -> list[Ulimit]:
    """Those that are set, the one with the least room first."""
    if sys.platform == "win32":
        return []
    status, found = _status(), []
    for flag, kind, used, peak in (
        ("-v", resource.RLIMIT_AS, "VmSize", "VmPeak"),
        ("-d", resource.RLIMIT_DATA, "VmData", "VmData"),
    ):
        if (size := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            found.append(Ulimit(flag, size, status.get(used, 0), status.get(peak, 0)))
    return sorted(found, key=lambda limit: limit.size - limit.used)


def check_room(size: int) -> None:
    """Before a step that would abort the process, and not raise, if a limit left it too little."""
    for limit in ulimits():
        if limit.size - limit.used < size:
            raise MemoryError(str(limit))


def _status() -> dict[str, int]:
    with suppress(OSError, MemoryError), Path("/proc/self/status").open(errors="replace") as lines:
        return {line.split(":")[0]: int(line.split()[1]) << 10 for line in lines if line.startswith("Vm")}
    return {}
