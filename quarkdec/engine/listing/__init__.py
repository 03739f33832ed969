"""Stage 2: finds the motif's instances, each as a row of unit ids."""

from quarkdec.engine.listing.instances import Instances, each_batch, list_instances
from quarkdec.engine.listing.partial import Unstored
from quarkdec.engine.listing.shares import Share, Shares
from quarkdec.engine.listing.storing import Blocks, Stored

__all__ = ["Blocks", "Instances", "Share", "Shares", "Stored", "Unstored", "each_batch", "list_instances"]
