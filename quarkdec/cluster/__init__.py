"""Runs shares of a decomposition, and samples, on a Dask cluster. Only this package imports Dask."""

from importlib.util import find_spec

from quarkdec.errors import QuarkdecError

if find_spec("distributed") is None:
    raise QuarkdecError(
        "--scheduler needs Dask, which the extra quarkdec[cluster] brings. In quarkdec's folder, run: "
        'pip install ".[cluster]"'
    )

from quarkdec.cluster.clients import client_at, using

__all__ = ["client_at", "using"]
