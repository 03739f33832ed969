"""The steps that compute. Each has run(job, output), and all but the explorer write JSON."""
