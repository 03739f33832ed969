"""Writes a generated stand-in for en-wiki: `python -m benchmarks.stand_in FILE [--scale 0.1]`.

It has the size and the layout of SNAP's enwiki-2013.txt.gz, and about as many triangles of each kind.
Pages link within their topic, within their field or anywhere, and prefer popular pages.
"""

import argparse
import gzip
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
from numpy.typing import NDArray

Ids = NDArray[np.int64]

NODES, PAIRS, RECIPROCAL = 4_200_000, 92_000_000, 9_400_000
# For topics, fields and the whole: the median number of pages, and the links drawn for each pair wanted.
SCOPES = ((60, 1.45), (2000, 0.22), (np.inf, 0.18))
AGAINST = 0.015  # the share of one-way arcs that lead to the less popular page, which cycles need


def _pairs(popularity: NDArray[np.float64], count: int, rng: np.random.Generator) -> Ids:
    """Distinct pairs, as lower * nodes + higher. A topic or a field is a range of nodes."""
    nodes, tickets = len(popularity), np.r_[0, popularity.cumsum()]
    activity = rng.lognormal(0, 0.8, nodes)
    drawn = []
    for size, share in SCOPES:
        ends = (size * rng.lognormal(0, 0.8, nodes)).cumsum()
        bounds = np.r_[0, ends[ends < nodes].astype(np.int64), nodes]
        low, high = (np.repeat(tickets[side], np.diff(bounds)) for side in (bounds[:-1], bounds[1:]))
        one = np.repeat(np.arange(nodes), rng.poisson(activity * share * count / activity.sum()))
        other = tickets[1:-1].searchsorted(rng.uniform(low[one], high[one]))
        drawn.append((np.minimum(one, other) * nodes + np.maximum(one, other))[one != other])
    pairs = np.sort(np.concatenate(drawn))
    pairs = pairs[np.r_[True, pairs[1:] != pairs[:-1]]]
    return pairs[rng.random(len(pairs)) < count / len(pairs)]


def arcs(scale: float) -> tuple[Ids, Ids]:
    """Sources and targets, sorted."""
    rng, nodes = np.random.default_rng(0), round(NODES * scale)
    # Pareto's quantiles, since a sample's largest value would decide the number of triangles.
    popularity = rng.permutation(np.arange(5, nodes + 5) ** -0.8)
    low, high = np.divmod(_pairs(popularity, round(PAIRS * scale), rng), nodes)
    # Popular pages of one topic link back most often.
    odds = ((high - low < 200) + 0.1) * np.minimum(popularity[low], popularity[high]) ** 0.8
    mutual = rng.random(len(low)) < odds * (RECIPROCAL * scale / odds.sum())
    upward = (popularity[low] < popularity[high]) ^ (rng.random(len(low)) < AGAINST)
    ids = rng.permutation(nodes)
    low, high = ids[low], ids[high]
    keys = np.r_[(low * nodes + high)[upward | mutual], (high * nodes + low)[~upward | mutual]]
    keys.sort()
    return np.divmod(keys, nodes)


def write(file: Path, scale: float) -> None:
    source, target = arcs(scale)
    header = (
        "# Directed graph: a generated stand-in for enwiki-2013.txt\n"
        f"# Nodes: {round(NODES * scale)} Edges: {len(source)}\n"
        "# FromNodeId\tToNodeId"  # SNAP's file has no line break here either
    )
    options = pa.csv.WriteOptions(include_header=False, delimiter=" ", batch_size=1 << 16)
    file.parent.mkdir(parents=True, exist_ok=True)
    with gzip.GzipFile(file, "wb", compresslevel=1, mtime=0) as stream:
        stream.write(header.encode())
        pa.csv.write_csv(pa.table({"source": source, "target": target}), stream, options)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--scale", type=float, default=1.0, help="the share of en-wiki's nodes and arcs")
    write(**vars(parser.parse_args()))
