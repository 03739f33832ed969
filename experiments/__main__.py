"""Runs one job: python -m experiments MODULE THREADS JOB OUTPUT..., where JOB is JSON."""

import gc
import importlib
import json
import resource
import sys
import time
import traceback
from pathlib import Path


def main(module: str, threads: str, description: str, *outputs: str) -> int:
    job = json.loads(description) | {"threads": int(threads)}
    began = time.perf_counter()
    try:
        step = importlib.import_module(module)
        gc.freeze()  # What the imports made is no garbage, and searching it slows a short job.
        step.run(job, *map(Path, outputs))
    except KeyboardInterrupt:
        print("Error: The job was interrupted.", file=sys.stderr)
        return 130
    except Exception as error:
        # The report takes the cause from this line.
        print(f"Error: {' '.join(_cause(error).split())}", file=sys.stderr)
        return 2
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"Done in {time.perf_counter() - began:.1f} s, with {peak / 1e6:.0f} MB at the peak.")
    return 0


def _cause(error: Exception) -> str:
    from experiments.options import for_config
    from quarkdec import QuarkdecError  # Slow to import, and the short jobs need it nowhere else.

    if isinstance(error, MemoryError):
        return "The job ran out of memory. Free some, or set max_memory for its network."
    if not isinstance(error, QuarkdecError):
        traceback.print_exception(error)
        return f"{type(error).__name__}: {error}"
    return for_config(str(error))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
