"""Sums up full results: `python -m benchmarks.digests NAME ARGUMENT...` prints the digests by name."""

import hashlib
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.parquet
from numpy.typing import NDArray


def tables(folder: str) -> dict[str, str]:
    """Every value of a saved result, in order, however the files are split into row groups."""
    digest = hashlib.sha256()
    for file in sorted(Path(folder).glob("*.parquet")):
        for column in pyarrow.parquet.read_schema(file).names:
            values = pyarrow.parquet.read_table(file, columns=[column])[column].to_pandas()
            digest.update(f"{file.name} {column}".encode())
            digest.update(pd.util.hash_pandas_object(values, index=False).to_numpy().tobytes())
    return {"all saved tables": digest.hexdigest()}


def _edges(rows: NDArray[Any]) -> dict[str, str]:
    """Rows of two ends and a number, in any order."""
    ordered = rows[np.lexsort(rows.T)].astype(np.int64)
    return {"each edge's k": hashlib.sha256(ordered.tobytes()).hexdigest()}


def our_wings(folder: str) -> dict[str, str]:
    """In the peer's ids, which count senders and receivers each from 0."""
    rows = pd.read_parquet(Path(folder) / "numbers.parquet").astype(np.int64).to_numpy()
    ends = np.sort(rows[:, :2])
    ends[:, 1] -= ends[:, 1].min()
    return _edges(np.column_stack([ends, rows[:, 2]]))


def their_wings(file: str) -> dict[str, str]:
    return _edges(pd.read_csv(file, header=None).to_numpy())


def arcs(file: str) -> dict[str, str]:
    """Lines of two ends and a number, among any others."""
    return _edges(np.fromregex(file, r"(?m)^(\d+) (\d+) (\d+)$", "i8,i8,i8").view(np.int64).reshape(-1, 3))


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
