"""The paper's experiments, as steps of a Snakemake workflow."""
