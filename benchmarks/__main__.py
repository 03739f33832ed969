"""Runs quarkdec and its peers side by side, checks that they agree, and prints ratios and peak memory."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from benchmarks import baselines, motifs, scale, significance, triangles
from benchmarks.bench import Bench, UnavailableError

SUITES = {
    "triangles": triangles.directed,
    "hubs": triangles.hubs,
    "truss": triangles.plain_truss,
    "hierarchy": triangles.hierarchy,
    "census": triangles.census,
    "cliques": motifs.cliques,
    "patterns": motifs.patterns,
    "questions": motifs.questions,
    "adjacency": baselines.adjacency,
    "directed-trusses": baselines.directed_trusses,
    "null": significance.speed,
    "reading": scale.reading,
    "start": scale.start,
    "shapes": scale.shapes,
    "10m": scale.ten_million,
    "100m": scale.hundred_million,
}
# These time nothing, and print tables of their own.
CHECKS = {
    "uniformity": significance.uniformity,
    "mixing": significance.mixing,
    "calibration": significance.calibration,
    "power": significance.power,
}
SUITES |= CHECKS
PEERS = {
    "quark": "the paper's C++ for directed triangles",
    "undirected-quark": "the paper's C++ for reciprocal triangles",
    "labeled-quark": "the paper's C++ for labelled cliques",
    "pkt": "PKT, with its timing output on",
    "k-truss": "Takaguchi and Yoshida's program",
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(SUITES)}; by default all")
    parser.add_argument(
        "--data", default=os.environ.get("QUARKDEC_MIRROR", "data"), help="the folder of downloaded networks"
    )
    parser.add_argument("--repeats", type=int, default=2, help="runs of a short measurement; the best counts")
    for peer, description in PEERS.items():
        parser.add_argument(f"--{peer}", dest=peer, metavar="EXECUTABLE", help=description)
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"there is no suite {min(unknown)}; there are {', '.join(SUITES)}")
    peers = {peer: Path(path).resolve() for peer in PEERS if (path := getattr(arguments, peer))}

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(arguments.data).resolve(), Path(scratch), peers, arguments.repeats)
        for name in arguments.suites or SUITES:
            bench.heading(name, SUITES[name].__doc__ or "", timed=name not in CHECKS)
            try:
                SUITES[name](bench)
            except UnavailableError as absent:
                print(f"Not run: {absent}")
    sys.exit(1 if bench.disagreements else 0)


if __name__ == "__main__":
    main()
