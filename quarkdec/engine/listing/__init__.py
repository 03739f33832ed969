"""Stage 2: finds the motif's instances, each as a row of unit ids."""

from quarkdec.engine.listing.instances import Instances, Stored, Unstored, list_instances

__all__ = ["Instances", "Stored", "Unstored", "list_instances"]
