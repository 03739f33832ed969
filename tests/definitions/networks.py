"""The real networks, and the results on them that other implementations gave."""

from functools import lru_cache
from pathlib import Path

import pandas as pd

import quarkdec as qd

FILES = {
    "foodweb": "Florida.paj",
    "EAT": "EATnew.zip",
    "email-EuAll": "email-EuAll.txt.gz",
    "cit-HepPh": "cit-HepPh.txt.gz",
    "Slashdot": "soc-Slashdot0811.txt.gz",
    "web-ND": "web-NotreDame.txt.gz",
    "cnr-2000": "cnr-2000.txt.gz",
    "epinions": "soc-sign-epinions.txt.gz",
}


def expected(table):
    return pd.read_csv(Path(__file__).parents[1] / "expected" / f"{table}.csv").to_dict("records")


def row_id(row):
    return "-".join(list(row.values())[:2])


@lru_cache(maxsize=2)
def read(mirror, network):
    """An edge table, or a graph where nodes have attributes."""
    if network not in FILES:
        return qd.read_graph(mirror / f"{network}.mat")
    return qd.read_edges(mirror / FILES[network])
