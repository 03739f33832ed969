# The tables, figures, claims and report, which only read the analyses.


localrules:
    example,
    table,
    figure,
    plots,
    claims,
    report_page,


rule example:
    output:
        RESULTS / "example.json",
    log:
        RESULTS / "logs/example.log",
    conda:
        environment.conda_file
    threads: 1
    resources:
        mem_mb=700,
    params:
        module="experiments.analyses.example",
        job=plan.example_job,
    shell:
        STEP


use rule example as table with:
    input:
        after_downloads(lambda wildcards: plan.inputs(wildcards.item)),
    output:
        multiext(str(RESULTS / "tables/{item}"), ".csv", ".md", ".tex"),
    log:
        RESULTS / "logs/{item}.log",
    params:
        module="experiments.tables",
        job=plan.table_job,


use rule example as figure with:
    input:
        after_downloads(lambda wildcards: plan.inputs(wildcards.item)),
    output:
        multiext(str(RESULTS / "figures/{item}"), ".png", ".pdf"),
    log:
        RESULTS / "logs/{item}.log",
    params:
        module="figures.save",
        job=plan.figure_job,


use rule example as plots with:
    input:
        after_downloads(plan.plot_inputs),
    output:
        multiext(str(RESULTS / "networks/{network}/plots"), ".png", ".pdf"),
    log:
        RESULTS / "logs/{network}/plots.log",
    params:
        module="figures.save",
        job=plan.plot_job,


use rule example as claims with:
    input:
        after_downloads(lambda wildcards: plan.inputs("all")),
    output:
        RESULTS / "claims.csv",
    log:
        RESULTS / "logs/claims.log",
    retries: 1  # Nothing can stand in for this job or the next.
    params:
        module="experiments.claims",
        job=plan.claims_job,


use rule example as report_page with:
    input:
        after_downloads(plan.report_inputs),
    output:
        RESULTS / "report.html",
    log:
        RESULTS / "logs/report.log",
    retries: 1
    params:
        module="experiments.report",
        job=plan.report_job,
