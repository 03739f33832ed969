"""What follows a failed job: Snakemake runs once more, to make the tables and the report without it."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from experiments.plan import Plan
from experiments.settings import ROOT

_VARIABLE = "QUARKDEC_FAILED_JOBS"  # tells the second run which file lists them
_PRESENTING = ("table", "figure", "plots", "claims", "report_page", "all")

Failure = dict[str, Any]  # its outputs, log and cause


def earlier() -> list[Failure]:
    """The jobs that this run must do without."""
    path = os.environ.get(_VARIABLE)
    return json.loads(Path(path).read_text(encoding="utf-8")) if path else []


def conclude(workflow: Any, config: dict[str, Any], plan: Plan) -> None:
    """Writes the report or the claims if this run was to write them, and says what failed."""
    failures = _of_run(workflow)
    if not failures:
        return
    written, log = False, plan.results / "logs" / "after-failure.log"
    if target := _target(workflow, plan):
        print(f"Making {target.name} without the jobs that failed.", file=sys.stderr)
        before = _changed(target)
        # After a failed download the analyses are still to be run.
        rules = [] if "downloaded" in _unfinished(workflow) else ["--allowed-rules", *_PRESENTING]
        options = [*rules, "--cores", str(workflow.resource_settings.cores or 1), "--", str(target)]
        succeeded = _run_again(config, failures, options, log)
        # It may have failed in turn, and then written the target by the same means.
        written = succeeded or _changed(target) not in (None, before)
    lines = [plan.inventory.absence(), "Failed, and tried again by the next run:"]
    for entry in plan.explained(failures):
        lines.append(f"  {entry['network'] or Path(entry['logs'][0]).stem}: {entry['cause']}")
    if written:
        lines.append(f"The other results are in {plan.results}; see {target}.")
    else:
        lines.append(f"No new report was written. See {log if target else log.parent}.")
    print(*lines, sep="\n", file=sys.stderr)


def _unfinished(workflow: Any) -> set[str]:
    return {job.rule.name for job in workflow.dag.needrun_jobs()}


def _target(workflow: Any, plan: Plan) -> Path | None:
    """What a further run can make. Each does without more jobs than the last, so they come to an end."""
    unfinished = _unfinished(workflow)
    if {"claims", "report_page"} & {job.rule.name for job in workflow.scheduler.failed}:
        return None
    if {str(job.log[0]) for job in workflow.scheduler.failed if job.log} <= {
        each["log"] for each in earlier()
    }:
        return None
    # The further run is local, so it must not take over a cluster's analyses.
    if "downloaded" in unfinished and (plan.settings["strict"] or workflow.nodes is not None):
        return None
    if "report_page" in unfinished:
        return plan.results / "report.html"
    return plan.results / "claims.csv" if "claims" in unfinished else None


def _of_run(workflow: Any) -> list[Failure]:
    """The jobs that failed or never started; none after an interruption."""
    failed = workflow.scheduler.failed
    if workflow.scheduler.running or not failed:
        return []
    unstarted = [job for job in workflow.dag.needrun_jobs() if job.log and job.rule.name not in _PRESENTING]
    failures = [
        {
            "outputs": [str(path) for path in job.output],
            "log": str(job.log[0]),
            "cause": _cause(Path(job.log[0])) if job in failed else "It did not start after another failure.",
        }
        for job in {*failed, *unstarted}
        if job.log
    ]
    return sorted(failures, key=lambda failure: failure["log"])


def _cause(log: Path) -> str:
    lines = log.read_text(encoding="utf-8", errors="replace").splitlines() if log.is_file() else []
    errors = [line.removeprefix("Error: ")[:1000] for line in lines if line.startswith("Error: ")]
    return errors[-1] if errors else "The job was killed, perhaps for want of memory or time."


def _run_again(config: dict[str, Any], failures: list[Failure], options: list[str], log: Path) -> bool:
    with tempfile.TemporaryDirectory() as scratch, log.open("a") as stream:
        if not earlier():
            stream.truncate(0)
        listed, settings = Path(scratch, "failed.json"), Path(scratch, "config.json")
        listed.write_text(json.dumps(earlier() + failures), encoding="utf-8")
        settings.write_text(json.dumps(config, default=str, ensure_ascii=False), encoding="utf-8")
        command = [sys.executable, "-m", "snakemake", "--snakefile", str(ROOT / "Snakefile"), "--nolock"]
        done = subprocess.run(
            [*command, "--profile", "none", "--configfile", str(settings), *options],
            env=os.environ | {_VARIABLE: str(listed)},
            stdout=stream,
            stderr=subprocess.STDOUT,
        )
    return done.returncode == 0


def _changed(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.is_file() else None
