"""Runs one step: python -m experiments MODULE THREADS JOB OUTPUT..., where JOB is JSON."""

import gc
import importlib
import json
import re
import sys
from pathlib import Path

from quarkdec import QuarkdecError


def main(module: str, threads: str, description: str, *outputs: str) -> int:
    job = json.loads(description) | {"threads": int(threads)}
    try:
        step = importlib.import_module(module)
        gc.freeze()  # What the imports made is no garbage, and searching it slows a short job.
        step.run(job, *map(Path, outputs))
    except QuarkdecError as error:
        subject = f"Network {job['name']}: " if "name" in job else ""
        print(f"{subject}{error}", file=sys.stderr)
        if re.search(r"\s--[a-z]", str(error)):
            print("In the config, an option such as --sep X is written read: {sep: X}.", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
