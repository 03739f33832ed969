"""Kernels over plain arrays, a folder for each stage: prepare, listing, peeling, hierarchy, scoring."""
