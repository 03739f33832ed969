import pytest

from tests.cluster.clusters import local_client, wait_until_free


@pytest.fixture(scope="module")
def running():
    """Even an idle cluster takes a fifth of a core, so it must not outlast its tests."""
    with local_client() as client:
        yield client


@pytest.fixture
def client(running):
    """Two worker processes. Whatever a test does, its run must leave nothing on them."""
    running.wait_for_workers(2, timeout=60)
    yield running
    wait_until_free(running)
