"""Where the engine changes from one method to another."""

from typing import NamedTuple


class Routes(NamedTuple):
    """They change no result but the ids of tied quarks. Tests and benchmarks pass others as `_routes=`."""

    work_per_thread: int = 100_000  # steps, below which waking a thread costs more than it saves
    largest_piece: int = 1 << 23  # steps between two looks at the stop flag
    bucket_rows: int = 1 << 16  # input rows that are sorted together, and fit a cache
    locality_from: int = 1 << 18  # nodes, from which locality counts for more than the exact degree
    special_listing: bool = True  # whether cliques and butterflies have loops of their own, or the matcher
    plain_triangles: bool = True  # whether triangles whose sides are all alike have loops of their own
    batch: int = 1 << 16  # ids that a listing hands over at once: they stay in the cache
    blocks: bool = True  # whether 4-cycles are listed as blocks where they can be
    spare: int | None = None  # bytes for instances, in place of what the budget has to spare
    find_again_from: int = 1 << 17  # edges, from which triangles may be found again though they would fit
    found_rows: int = 1024  # rows that are found again and then removed together
    atomics_from: int = 1 << 20  # units times threads, from which several threads peel a level
    small_blocks: int = 8  # instances of the mean wedge, up to which several threads peel blocks
    wide_ids_from: int = 2**32  # entries, from which an index takes 64-bit offsets and ids
    census_bounds: bool = True  # whether a census peels only where the largest k can be
    clique_scores: bool = True  # whether cliques are scored from the graph, or else from their rows
    hash_shares: bool = False  # whether a cluster shares instances out by hash even if that is not needed
    in_flight: int = 1 << 28  # bytes, beyond which a cluster's workers send or receive in turn
    loss_bits: int = 32  # the most bits for a unit's loss in a worker's answer


USUAL = Routes()
