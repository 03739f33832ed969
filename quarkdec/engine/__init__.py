"""Compiled kernels over plain arrays. Nothing here imports pandas or igraph."""
