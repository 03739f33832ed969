import hashlib
from pathlib import Path

import pytest

from experiments import downloads, settings
from experiments.plan import Plan
from quarkdec import QuarkdecError

DATA = b"a b\nb c\na c\n" * 50
WHOLE, CUT, HUNG_UP = (200, DATA, None), (200, DATA, 100), (None, b"", None)
HASH = hashlib.sha256(DATA).hexdigest()


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "_PAUSES", (0, 0, 0))
    return downloads.Store(tmp_path / "data", connect=True)


def obtain(store, server, path="/edges.txt", **source):
    return store.obtain("networks.mine", {"url": server.url + path, **source})


def kept(store):
    return [path for path in store.folder.rglob("*") if path.is_file()]


def test_a_download_is_checked_kept_and_not_repeated(store, server, capsys):
    server.replies["/edges.txt"] = [WHOLE]
    file = obtain(store, server, sha256=HASH.upper())
    assert Path(file["path"]).read_bytes() == DATA
    assert file["sha256"] == HASH
    assert obtain(store, server, sha256=HASH) == file
    assert len(server.requests) == 1
    assert "Downloading edges.txt" in capsys.readouterr().err


def test_a_missing_file_is_not_retried(store, server):
    with pytest.raises(downloads.Unavailable, match="404"):
        obtain(store, server)
    assert len(server.requests) == 1
    assert not kept(store)


def test_a_cut_download_leaves_nothing_even_without_a_hash(store, server):
    server.replies["/edges.txt"] = [CUT]
    with pytest.raises(downloads.Unavailable, match="broke off"):
        obtain(store, server)
    assert not kept(store)


def test_passing_faults_are_retried(store, server):
    server.replies["/edges.txt"] = [CUT, (503, b"", None), WHOLE]
    assert obtain(store, server, sha256=HASH)["bytes"] == len(DATA)


@pytest.mark.parametrize(
    ("body", "source", "message"),
    [
        (b"x y\n", {"sha256": HASH}, f"has the SHA-256 hash .* but sha256 is {HASH}"),
        (b"\n<!DOCTYPE html><p>Sign in", {}, "is a web page"),
    ],
)
def test_the_wrong_content_costs_only_its_network_and_is_not_kept(store, server, body, source, message):
    server.replies["/edges.txt"] = [(200, body, None)]
    with pytest.raises(downloads.Unavailable, match=message):
        obtain(store, server, **source)
    assert not kept(store)


def test_a_dead_host_is_given_up_once_for_all_its_files(store, server):
    server.replies["/edges.txt"] = [HUNG_UP]
    for path in ("/edges.txt", "/second.txt", "/third.txt"):
        with pytest.raises(downloads.Unavailable, match="no connection"):
            obtain(store, server, path)
    assert set(server.requests) == {"/edges.txt"}


def test_two_addresses_that_end_alike_stay_apart(store, server):
    server.replies |= {"/a/edges.txt": [WHOLE], "/b/edges.txt": [(200, b"x y\n", None)]}
    assert [obtain(store, server, path)["bytes"] for path in server.replies] == [len(DATA), 4]


def test_the_mirror_comes_first_and_is_checked(store, server, tmp_path, monkeypatch):
    monkeypatch.setenv("QUARKDEC_MIRROR", str(tmp_path))
    (tmp_path / "my edges.txt").write_bytes(DATA)
    assert obtain(store, server, "/my%20edges.txt?raw=1", sha256=HASH)["bytes"] == len(DATA)
    with pytest.raises(QuarkdecError, match="Replace or delete the file"):
        obtain(store, server, "/my%20edges.txt", sha256="0" * 64)
    assert not server.requests


def test_offline_opens_no_connection_and_strict_fails(server, tmp_path):
    network = {"url": f"{server.url}/edges.txt", "kind": "directed"}
    config = {"networks": {"mine": network}, "only": "mine", "offline": "true", "data": str(tmp_path)}
    assert list(Plan(settings.load(config), connect=True).absent) == ["mine"]
    with pytest.raises(QuarkdecError, match=r"(?s)strict=true.*mine.*QUARKDEC_MIRROR"):
        Plan(settings.load(config | {"strict": True}), connect=True)
    assert not server.requests


def test_a_later_run_tries_again_but_a_dry_run_does_not(new_workflow, server):
    workflow = new_workflow()
    networks = {"mine": {"url": f"{server.url}/edges.txt", "sha256": HASH, "kind": "directed"}}
    config = {"networks": networks, "only": ["mine"], "offline": False}
    target = ("--", "results/tables/table1.csv")

    workflow.run("--dry-run", **config)
    assert "in a good condition" in workflow.run("--lint", **config)
    assert not server.requests

    assert "answered 404" in workflow.run(*target, **config)
    assert workflow.table("tables/table1.csv").at["mine", "note"] == "edges.txt is unavailable"
    assert "Nothing to be done" in workflow.run(*target, **config)
    assert len(server.requests) == 2

    server.replies["/edges.txt"] = [WHOLE]
    workflow.run(*target, **config)
    assert workflow.table("tables/table1.csv").at["mine", "acyclic count"] == "1"
