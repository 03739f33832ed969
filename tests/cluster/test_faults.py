"""Lost workers change no result, and any other fault gets a clear error."""

import itertools
import os
import signal
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import dask
import igraph as ig
import pandas as pd
import psutil
import pytest
from distributed import Client, Status

import quarkdec as qd
from quarkdec.cluster import connection, pool, tasks
from quarkdec.cluster.worker import describe_workers
from quarkdec.engine.runtime.resources import WorkerLostError
from tests.cluster.clusters import local_client, wait_until, wait_until_free
from tests.definitions.cases import assert_same
from tests.engine.test_modes import clustered

POND = Path(__file__).parents[2] / "docs" / "pond.csv"
IMPATIENT = {"distributed.comm.timeouts.connect": "3s"}


def before_call(monkeypatch, owner, name, wanted, action):
    """Acts before each call whose arguments are wanted. Returns a list that counts those."""
    original, calls = getattr(owner, name), []

    def call(*arguments, **keywords):
        if wanted(calls, *arguments, **keywords):
            calls.append(action())
        return original(*arguments, **keywords)

    monkeypatch.setattr(owner, name, call)
    return calls


def always(*_, **__):
    return True


def in_round(number):
    """For `before_call` on `ask`: wants that round of the peeling, once."""
    rounds = itertools.count(1)
    return lambda *_, **keywords: "brief" in keywords and next(rounds) == number


def after_peeling():
    """For `before_call` on `ask`: wants the first job that follows the rounds."""
    peeled = []

    def wanted(calls, *_, **keywords):
        peeled.append("brief" in keywords)
        return not calls and peeled[-2:] == [True, False]

    return wanted


def kill(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            psutil.Process(process).kill()


def test_a_worker_that_is_killed_while_peeling_is_replaced(client, monkeypatch):
    graph, victim = clustered(4), min(client.run(os.getpid).values())
    before_call(monkeypatch, pool.ActorPool, "ask", in_round(5), lambda: kill([victim]))
    pools = before_call(monkeypatch, pool.ActorPool, "close", always, lambda: len(client.nthreads()))
    assert_same(qd.decompose(graph, "butterfly"), qd.decompose(graph, "butterfly", client=client))
    assert len(pools) == 2 and pools[1] == 2 and victim not in client.run(os.getpid).values()


@pytest.mark.parametrize("victims", [1, 2])
def test_samples_outlive_their_workers(client, victims, monkeypatch):
    """With both, the last copy of the graph goes too."""
    graph, options, processes = (
        clustered(4),
        {"samples": 150, "seed": 1},
        list(client.run(os.getpid).values()),
    )
    kills = before_call(
        monkeypatch, tasks, "result_in", lambda calls, _: not calls, lambda: kill(processes[:victims])
    )
    assert_same(
        qd.decompose(graph, "acyclic", **options), qd.decompose(graph, "acyclic", client=client, **options)
    )
    assert kills
    wait_until(lambda: len(client.nthreads()) == 2)


def test_a_worker_that_never_returns_leaves_its_share_to_the_others_and_a_lost_scheduler_is_an_error(
    monkeypatch,
):
    monkeypatch.setattr(connection, "_FOR_A_RESTART", 0.1)
    with local_client(threads=1) as doomed:
        with monkeypatch.context() as patch:
            close = doomed.cluster.workers[0].close
            before_call(patch, pool.ActorPool, "ask", after_peeling(), lambda: doomed.sync(close))
            assert_same(qd.decompose(POND, "acyclic"), qd.decompose(POND, "acyclic", client=doomed))
        assert len(doomed.nthreads()) == 1

        before_call(monkeypatch, pool.ActorPool, "ask", in_round(1), doomed.cluster.close)
        with dask.config.set(IMPATIENT), pytest.raises(qd.QuarkdecError, match="scheduler no longer answers"):
            qd.decompose(POND, "acyclic", client=doomed)


def test_a_frozen_worker_is_given_up_when_dask_drops_it(monkeypatch):
    monkeypatch.setattr(connection, "_FOR_A_RESTART", 0.1)
    with local_client(threads=1) as doomed:
        address, process = min(doomed.run(os.getpid).items())

        def drop(dask_scheduler):
            return dask_scheduler.remove_worker(address, stimulus_id="test")

        def freeze():
            psutil.Process(process).suspend()
            threading.Timer(1, doomed.cluster.sync, [drop, doomed.cluster.scheduler]).start()

        frozen = before_call(monkeypatch, pool.ActorPool, "ask", in_round(2), freeze)
        try:
            assert_same(qd.decompose(POND, "acyclic"), qd.decompose(POND, "acyclic", client=doomed))
        finally:
            kill([process])
        assert frozen


def test_workers_that_keep_being_lost_end_the_run(client, monkeypatch):
    def lose():
        raise WorkerLostError

    before_call(monkeypatch, pool.ActorPool, "ask", lambda *_, **keywords: "brief" in keywords, lose)
    with pytest.raises(qd.QuarkdecError, match="lost a worker 4 times in one step"):
        qd.decompose(POND, "acyclic", client=client)


def set_version(version):
    qd.__version__ = version


def test_a_worker_with_another_version_is_named(client):
    odd = min(client.nthreads())
    client.run(set_version, "0.0.1", workers=[odd])
    try:
        with pytest.raises(
            qd.QuarkdecError, match=f"The worker {odd} has quarkdec 0.0.1 .* Install the same"
        ):
            qd.census(POND, client=client)
    finally:
        client.run(set_version, qd.__version__)


def set_pause_fraction(spare, limits, dask_worker):
    """quarkdec reads it for each run. Dask has read it once, and so goes on."""
    usable = psutil.Process().memory_info().rss + spare
    dask.config.set({"distributed.worker.memory.pause": usable / limits[dask_worker.address].memory_limit})


@contextmanager
def allowing(client, spare, workers=None):
    """The workers have so many bytes to spare."""
    client.run(set_pause_fraction, spare, describe_workers(client), workers=workers)
    try:
        yield
    finally:
        client.run(lambda: dask.config.set({"distributed.worker.memory.pause": 0.8}) and None)


@pytest.mark.parametrize(
    ("spare", "message"),
    [
        (
            20 * 2**20,
            "in the cluster for 4,455,100 instances: they need about 106.2 MiB, and its 2 workers have",
        ),
        (-20 * 2**20, "for the graph alone, and none has more than 0 bytes to spare"),
    ],
)
def test_too_little_memory_is_refused(client, spare, message):
    qd.decompose(ig.Graph.Full(4), "triangle", client=client)  # loads the kernels
    with allowing(client, spare), pytest.raises(qd.QuarkdecError, match=message):
        qd.decompose(ig.Graph.Full(300), "triangle", client=client)


def test_a_worker_without_room_is_left_out(client, caplog):
    with allowing(client, -(2**26), [min(client.nthreads())]):
        local, shared = (
            qd.decompose(POND, "acyclic", samples=9, seed=1, client=each) for each in (None, client)
        )
    assert_same(local, shared)
    assert "1 of 2 workers are left out" in caplog.text


def pause(paused, dask_worker):
    dask_worker.periodic_callbacks["memory_monitor"].stop()
    dask_worker.status = Status.paused if paused else Status.running


@pytest.mark.parametrize(("owner", "step"), [(pool.ActorPool, "start"), (tasks.Tasks, "results")])
def test_workers_that_stay_paused_are_an_error(client, owner, step, monkeypatch):
    before_call(monkeypatch, owner, step, always, lambda: client.run(pause, True))
    try:
        with dask.config.set(IMPATIENT), pytest.raises(qd.QuarkdecError, match="Dask has paused 2"):
            qd.decompose(POND, "acyclic", samples=9, client=client)
    finally:
        client.run(pause, False)


def test_two_runs_at_once_do_not_both_take_a_workers_memory(client, monkeypatch):
    graph, refusals = ig.Graph.Full(220), []  # its triangles take 21 MiB on each worker
    qd.decompose(ig.Graph.Full(4), "triangle", client=client)

    def second_run():
        monkeypatch.undo()
        with pytest.raises(qd.QuarkdecError, match="Not enough memory in the cluster") as refusal:
            qd.decompose(graph, "triangle", client=client)
        refusals.append(refusal)

    # After its second job the first has claimed room for an index, but its memory still looks free.
    jobs = itertools.count()
    before_call(monkeypatch, pool.ActorPool, "ask", lambda *_, **__: next(jobs) == 2, second_run)
    with allowing(client, 33 * 2**20):
        assert qd.decompose(graph, "triangle", client=client).max_k == 218 and refusals


def test_an_adaptive_cluster_grows_from_no_worker_for_shares_and_for_samples():
    with local_client(workers=0, threads=1) as adaptive:
        adaptive.cluster.adapt(minimum=0, maximum=2, interval="200ms")
        assert_same(qd.decompose(POND, "acyclic"), qd.decompose(POND, "acyclic", client=adaptive))
        wait_until(lambda: not adaptive.nthreads())
        local, shared = (qd.census(POND, samples=9, seed=1, client=each) for each in (None, adaptive))
        pd.testing.assert_frame_equal(local, shared, check_exact=True)


def test_an_adaptive_cluster_keeps_the_workers_that_hold_shares(client, monkeypatch):
    scheduler = client.cluster.scheduler

    def to_close():
        wait_until(lambda: all(worker.long_running for worker in list(scheduler.workers.values())))
        return scheduler.workers_to_close()

    closing = before_call(monkeypatch, pool.ActorPool, "ask", in_round(1), to_close)
    qd.decompose(POND, "acyclic", client=client)
    assert closing == [[]]
    wait_until(lambda: len(scheduler.workers_to_close()) == 2)


def test_a_worker_that_joins_late_draws_samples(monkeypatch):
    options = {"samples": 9, "seed": 1}
    with local_client(workers=1, threads=1) as growing:
        (first,) = growing.nthreads()

        def replace_the_first():
            """It still has the graph, but takes no task."""
            growing.cluster.scale(2)
            growing.wait_for_workers(2)
            growing.run(pause, True, workers=[first])
            wait_until(lambda: describe_workers(growing)[first].stalled)

        joined = before_call(monkeypatch, tasks.Tasks, "_submit", always, replace_the_first)
        shared = qd.decompose(POND, "acyclic", client=growing, **options)
    assert_same(qd.decompose(POND, "acyclic", **options), shared)
    assert len(joined) == 1


def test_a_cluster_without_workers_and_a_wrong_client_are_errors():
    with local_client(workers=0) as empty, dask.config.set(IMPATIENT):
        with pytest.raises(qd.QuarkdecError, match="no worker for 3 seconds"):
            qd.decompose(POND, "acyclic", client=empty)
        closed = Client(empty.scheduler.address, set_as_default=False)
        closed.close()
        for wrong, message in ((closed, "is closed"), (empty.scheduler.address, "not a str")):
            with pytest.raises(qd.QuarkdecError, match=message):
                qd.decompose(POND, "acyclic", client=wrong)


def start(*words, **options):
    """A shell's background job ignores SIGINT, and so would the command."""
    script = "from signal import *; signal(SIGINT, default_int_handler); import quarkdec.cli as c; c.run()"
    command = [sys.executable, "-c", script, "decompose", *map(str, words)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)


def test_a_scheduler_that_does_not_answer_is_an_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address, impatient = (
            f"127.0.0.1:{silent.getsockname()[1]}",
            {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "1s"},
        )
        run = start(
            POND,
            "--motif=acyclic",
            "--scheduler",
            address,
            "--out",
            tmp_path / "saved",
            env=os.environ | impatient,
        )
        errors = run.communicate(timeout=60)[1]
    assert (run.returncode, errors.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])
    assert errors.startswith(f"quarkdec: No Dask scheduler answers at '{address}'")


def test_without_dask_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, "quarkdec.cluster")
    with pytest.raises(qd.QuarkdecError, match=r"client= needs Dask, which the extra quarkdec\[cluster\]"):
        qd.decompose(POND, "acyclic", client=object())


def is_busy(dask_worker):
    listing = any(actor and actor._jobs.progress for actor in dask_worker.state.actors.values())
    return listing or any("sample" in task.key for task in dask_worker.state.executing)


SIGINT = pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")


@pytest.mark.parametrize(
    ("words", "sent"),
    [
        pytest.param(["--motif=(a)--(b)--(c)--(d)--(e)--(a)", "--non-induced"], signal.SIGINT, marks=SIGINT),
        (["--motif=(a)--(b)--(c)--(d)--(e)--(a)", "--non-induced"], signal.SIGTERM),
        pytest.param(["--motif=triangle", "--samples=1000", "--swaps=1000000"], signal.SIGINT, marks=SIGINT),
        (["--motif=triangle", "--samples=1000", "--swaps=1000000"], signal.SIGTERM),
    ],
)
def test_an_interrupted_command_frees_the_cluster_and_saves_nothing(client, words, sent, tmp_path):
    """Each of these would run for hours."""
    qd.decompose(POND, "(a)--(b)--(c)", client=client)  # a worker cannot stop while it compiles the matcher
    wait_until_free(client)
    ig.Graph.Full_Bipartite(400, 400).write_edgelist(str(tmp_path / "edges.txt"))
    run = start("edges.txt", *words, "--out=saved", "--scheduler", client.scheduler.address, cwd=tmp_path)
    try:
        wait_until(lambda: run.poll() is not None or all(client.run(is_busy).values()), 120)
        run.send_signal(sent)
        errors = run.communicate(timeout=60)[1]
    finally:
        run.kill()
    killed = 1 if sys.platform == "win32" else -signal.SIGTERM
    assert run.returncode in (130, killed) and "Traceback" not in errors, errors
    assert [path.name for path in tmp_path.iterdir()] == ["edges.txt"]
    wait_until_free(client)
