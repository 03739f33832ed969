"""The methods that quarks are compared with, on the same inputs as `quarkdec.decompose`."""

from quarkdec.baselines._adjacency import motif_adjacency
from quarkdec.baselines._communities import infomap, leiden, louvain, motif_leiden
from quarkdec.baselines._motif_clustering import Cluster, mc_kmeans, mc_rec_bisection, mc_single
from quarkdec.baselines._nuclei import nuclei
from quarkdec.baselines._trusses import Trusses, cycle_truss, flow_truss

__all__ = [
    "Cluster",
    "Trusses",
    "cycle_truss",
    "flow_truss",
    "infomap",
    "leiden",
    "louvain",
    "mc_kmeans",
    "mc_rec_bisection",
    "mc_single",
    "motif_adjacency",
    "motif_leiden",
    "nuclei",
]
