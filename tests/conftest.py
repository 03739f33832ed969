import os
from pathlib import Path

import igraph as ig
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

EXAMPLE_ARCS = [(1, 2), (3, 2), (1, 3), (3, 5), (1, 5), (3, 4), (4, 5), (1, 4), (1, 6), (6, 4)]


@pytest.fixture
def example():
    """The graph of the paper's Figure 2."""
    return ig.Graph.TupleList([(str(a), str(b)) for a, b in EXAMPLE_ARCS], directed=True)


@pytest.fixture(scope="session")
def mirror():
    """The folder of real networks."""
    folder = os.environ.get("QUARKDEC_MIRROR")
    if not folder:
        pytest.skip("QUARKDEC_MIRROR is not set")
    return Path(folder).resolve()
