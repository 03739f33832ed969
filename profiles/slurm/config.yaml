# pip install snakemake-executor-plugin-slurm, then: snakemake --profile profiles/slurm
# Each rule asks for memory and time by the size of its network.
executor: slurm
jobs: 50
cores: 8
local-cores: 1
latency-wait: 60
retries: 1  # The second attempt asks for twice the memory and time.
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
set-resources:
  timing:
    slurm_extra: "'--exclusive'"
