"""Stage 2: finds the motif's instances, each as a row of unit ids."""

from quarkdec.engine.listing.instances import Blocks, Instances, Stored, Unstored, each_batch, list_instances

__all__ = ["Blocks", "Instances", "Stored", "Unstored", "each_batch", "list_instances"]
