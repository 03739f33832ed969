# The files that are not here yet.

from experiments.inventory import ATTEMPTS


localrules:
    download,
    downloaded,


rule download:
    output:
        RESULTS / "downloads/{file}.json",
    log:
        RESULTS / "logs/download-{file}.log",
    retries: ATTEMPTS - 1
    conda:
        environment.conda_file
    threads: 1
    resources:
        mem_mb=100,
        attempt=lambda wildcards, attempt: attempt,
    params:
        module="experiments.downloads",
        job=plan.inventory.download_job,
    shell:
        DOWNLOAD


# Which networks get jobs is known only when every download has been tried.
checkpoint downloaded:
    input:
        expand(rules.download.output, file=WANTED),
    output:
        touch(RESULTS / "downloads/tried"),
