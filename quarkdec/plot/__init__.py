"""Pictures of motifs and quarks. Each function draws on `ax`, or on a new figure, and returns the axes."""

from quarkdec.plot._motif import motif

__all__ = ["motif"]
