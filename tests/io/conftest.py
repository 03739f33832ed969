import pytest

from quarkdec import QuarkdecError
from quarkdec.errors import command_line
from quarkdec.io import read_network


@pytest.fixture(autouse=True)
def flags():
    """Messages name their options as the command does. tests/interface has Python's spelling."""
    with command_line():
        yield


@pytest.fixture
def put(tmp_path):
    """Writes text or bytes to a file, and gives its path."""

    def put(content, name="graph.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return put


@pytest.fixture
def read(put):
    return lambda content, name="graph.txt", **options: read_network(put(content, name), **options)


@pytest.fixture
def refusal(read):
    """The message that a file is refused with, which must name the file."""

    def refusal(content, name="graph.txt", **options):
        with pytest.raises(QuarkdecError) as caught:
            read(content, name, **options)
        assert name in str(caught.value)
        return str(caught.value)

    return refusal
