# The jobs on one network.

from functools import partial


wildcard_constraints:
    network=r"[\w-]+",


rule analyse:
    input:
        after_downloads(lambda wildcards: []),
    output:
        RESULTS / "networks/{network}/{step}.json",
    log:
        RESULTS / "logs/{network}/{step}.log",
    wildcard_constraints:
        step="quarks|baselines|trusses|classes|roles|words|significance",
    conda:
        environment.conda_file
    threads: lambda wildcards: plan.demands(wildcards).threads
    resources:
        mem_mb=lambda wildcards, attempt: attempt * plan.demands(wildcards).memory_mb,
        runtime=lambda wildcards, attempt: attempt * plan.demands(wildcards).minutes,
    params:
        module="experiments.analyses.{step}",
        job=plan.step_job,
    shell:
        STEP


# It takes every core so that no other job runs beside it.
use rule analyse as timing with:
    wildcard_constraints:
        step="timing",
    threads: workflow.resource_settings.cores or 1


use rule analyse as explorer with:
    output:
        RESULTS / "networks/{network}/explore-{motif}.html",
    log:
        RESULTS / "logs/{network}/explore-{motif}.log",
    params:
        module="experiments.analyses.explorer",
        job=partial(plan.step_job, step="explorer"),


use rule analyse as exports with:
    output:
        directory(RESULTS / "networks/{network}/export-{motif}"),
    log:
        RESULTS / "logs/{network}/export-{motif}.log",
    params:
        module="experiments.analyses.exports",
        job=partial(plan.step_job, step="exports"),
