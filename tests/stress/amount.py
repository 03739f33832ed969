"""These tests exist for the bounds checks. Without them, a sample shows that the results are the same."""

import os

STRIDE = 1 if os.environ.get("NUMBA_BOUNDSCHECK") == "1" else 7
