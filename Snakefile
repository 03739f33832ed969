# Reproduces the paper: see docs/reproducing.md.

import sys

import psutil
from snakemake.utils import available_cpu_count, min_version

min_version("9.2")  # Earlier ones do not rerun a job whose settings have changed.
sys.path.insert(0, workflow.basedir)

from experiments import environment, failures, settings
from experiments.plan import Plan
from quarkdec import QuarkdecError

environment.prepare()
try:
    plan = Plan(settings.load(config, workflow.overwrite_configfiles), failures.earlier())
except QuarkdecError as error:
    print(f"Error: {error}", file=sys.stderr)
    sys.exit(2)

# On one machine, Snakemake would take --cores at its word and would not count memory.
if workflow.is_main_process and workflow.nodes is None and workflow.resource_settings.cores:
    workflow.register_resource("_cores", min(workflow.cores, available_cpu_count()))
    if "mem_mb" not in workflow.global_resources:
        workflow.register_resource("mem_mb", psutil.virtual_memory().available // 10**6)


include: "experiments/rules/common.smk"


rule all:
    input:
        RESULTS / "report.html",


include: "experiments/rules/downloads.smk"
include: "experiments/rules/networks.smk"
include: "experiments/rules/paper.smk"


onsuccess:
    print(plan.inventory.absence(), file=sys.stderr)
    hint = "; open report.html" if (RESULTS / "report.html").is_file() else ""
    print(f"The results are in {RESULTS}{hint}.", file=sys.stderr)


onerror:
    failures.conclude(workflow, config, plan)
