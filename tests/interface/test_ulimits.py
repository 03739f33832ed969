"""A failure under `ulimit` names the limit, and no other failure does."""

import errno
import subprocess
import sys

import pytest

import quarkdec as qd
from quarkdec.cli import failures
from quarkdec.engine.runtime import budget, ulimits

NEAR, FAR = (ulimits.Ulimit("-v", size << 20, 590 << 20, 590 << 20) for size in (600, 6000))
UNLOADED = OSError("Could not find/load shared object file 'libllvmlite.so'")


@pytest.mark.skipif(sys.platform != "linux", reason="others do not enforce these limits")
@pytest.mark.parametrize(("flag", "size"), [("-v", 300), ("-d", 40)])
def test_a_start_without_room_names_the_limit(flag, size):
    script = f'ulimit {flag} {size << 10}; exec "$0" -m quarkdec census absent.txt'
    run = subprocess.run(["sh", "-c", script, sys.executable], capture_output=True, text=True, timeout=60)
    assert run.returncode == 2 and "Traceback" not in run.stderr
    assert f"ulimit {flag} {size << 10} allows {size} MiB" in run.stderr and "Raise" in run.stderr


def wrapped(cause):
    error = qd.QuarkdecError("the data is damaged")
    error.__context__ = cause
    return error


@pytest.mark.parametrize(
    ("limit", "error", "blamed"),
    [
        (NEAR, UNLOADED, True),
        (NEAR, RuntimeError("can't start new thread"), True),
        (NEAR, wrapped(RuntimeError("Failed to launch worker thread")), True),
        (FAR, wrapped(MemoryError()), True),
        (FAR, UNLOADED, False),
        (FAR, KeyError("a fault of ours"), False),
        (NEAR, wrapped(ValueError("Expected 2 columns in: thread,post,reply")), False),
        (NEAR, wrapped(FileNotFoundError(errno.ENOENT, "No such file", "a")), False),
        (NEAR, OSError(errno.ENOSPC, "No space left on device"), False),
    ],
)
def test_the_limit_is_blamed_only_for_what_it_can_cause(limit, error, blamed, monkeypatch):
    monkeypatch.setattr(failures, "ulimits", lambda: [limit])
    assert ("ulimit -v" in str(failures.message_for(error))) == blamed


@pytest.mark.parametrize(("limit", "named"), [(NEAR, "ulimit -v 614400"), (FAR, "is available")])
def test_a_refusal_names_the_limit_if_that_is_what_binds(limit, named, monkeypatch):
    monkeypatch.setattr(budget, "ulimits", lambda: [limit])
    monkeypatch.setattr(budget, "available_memory", lambda: 10 << 20)
    with pytest.raises(qd.QuarkdecError, match=named):
        budget.Budget(None, 0).check(1 << 30, "for a test")
