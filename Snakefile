# Reproduces the paper: see docs/reproducing.md.

import sys

import psutil
from snakemake.utils import available_cpu_count, min_version

min_version("9.2")  # Earlier ones do not rerun a job whose settings have changed.
sys.path.insert(0, workflow.basedir)

from experiments import plan as planning, settings
from quarkdec import QuarkdecError

planning.prepare_environment()
RUNNING = workflow.is_main_process and not (
    workflow.output_settings.dryrun or planning.only_inspects(sys.argv)
)
try:
    plan = planning.Plan(settings.load(config, workflow.overwrite_configfiles), connect=RUNNING)
except QuarkdecError as error:
    print(f"Error: {error}", file=sys.stderr)
    sys.exit(2)

# On one machine, Snakemake would take --cores at its word and would not count memory.
if workflow.is_main_process and workflow.nodes is None and workflow.resource_settings.cores:
    workflow.register_resource("_cores", min(workflow.cores, available_cpu_count()))
    if "mem_mb" not in workflow.global_resources:
        workflow.register_resource("mem_mb", psutil.virtual_memory().available // 10**6)

RESULTS = plan.results
ENVIRONMENT = planning.conda_environment
STEP = "python -m experiments {params.module} {threads} {params.job:q} {output:q} >{log:q} 2>&1"


rule all:
    input:
        RESULTS / "report.html",


include: "experiments/rules/networks.smk"
include: "experiments/rules/paper.smk"


onsuccess:
    print(plan.absence(), f"The results are in {RESULTS}; open report.html.", sep="\n", file=sys.stderr)
