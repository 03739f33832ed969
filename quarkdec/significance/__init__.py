"""Null models, their samples, and what the samples say of a count, a largest k and each quark."""
