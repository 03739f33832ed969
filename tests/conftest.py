import gc
import os
from collections import Counter, defaultdict
from pathlib import Path

import igraph as ig
import pytest

REQUIRED = bool(os.environ.get("QUARKDEC_MIRROR")) and os.environ.get("CI") == "true"
NO_DATA = (
    "These need real networks. `./run snakemake --cores 2` downloads the paper's into data/, where\n"
    "the tests look. Or set QUARKDEC_MIRROR to a folder that holds them: CONTRIBUTING.md has more."
)
EXAMPLE_ARCS = [(1, 2), (3, 2), (1, 3), (3, 5), (1, 5), (3, 4), (4, 5), (1, 4), (1, 6), (6, 4)]


@pytest.fixture
def example():
    """The graph of the paper's Figure 2."""
    return ig.Graph.TupleList([(str(a), str(b)) for a, b in EXAMPLE_ARCS], directed=True)


class Mirror:
    """The real networks, by their upstream file names. A test that needs an absent one is skipped."""

    def __init__(self, folder):
        self.files = {path.name: path for path in folder.resolve().rglob("*")}

    def __truediv__(self, name):
        if name not in self.files:
            (pytest.fail if REQUIRED else pytest.skip)(NO_DATA)
        return self.files[name]


@pytest.fixture(scope="session")
def mirror():
    return Mirror(Path(os.environ.get("QUARKDEC_MIRROR") or Path(__file__).parents[1] / "data"))


def pytest_collection_finish():
    """Searching the modules and the compiler's many objects for garbage would take a seventh of the time."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_terminal_summary(terminalreporter):
    """Says which tests were skipped, and how to have them run."""
    by_reason = defaultdict(Counter)
    for report in terminalreporter.stats.get("skipped", []):
        by_reason[report.longrepr[2].removeprefix("Skipped: ")][report.nodeid.partition("[")[0]] += 1
    for reason, tests in by_reason.items():
        terminalreporter.section(f"{tests.total()} skipped")
        terminalreporter.line(reason)
        for test, cases in tests.items():
            terminalreporter.line(f"  {test}" + f" ({cases} cases)" * (cases > 1))
