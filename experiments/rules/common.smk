# What the rules share.

RESULTS = plan.results
STEP = "python -m experiments {params.module} {threads} {params.job:q} {output:q} >{log:q} 2>&1"
DOWNLOAD = "ATTEMPT={resources.attempt} %s" % STEP

# Neither a cluster's job nor the run after a failure downloads anything.
MAY_DOWNLOAD = workflow.is_main_process and not plan.settings["offline"] and not plan.failures
WANTED = list(plan.inventory.lacking) if MAY_DOWNLOAD else []


def after_downloads(inputs):
    def once_known(wildcards):
        if WANTED:
            checkpoints.downloaded.get()
        return inputs(wildcards)

    return once_known
