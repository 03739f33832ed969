# Why some values differ from the printed ones. A reason joins a claim's note when its verdict is close or
# differs, and never changes a verdict. An id may hold *.
- ids: [section4.1.2.example.single_role_quarks]
  reason: The three sets in the paper's figure overlap, and no peeling lists them.
- ids: [section5.1.1.EAT.acyclic_quarks, section5.1.1.EAT.cycle+_quarks]
  reason: The paper's code writes a line for the whole graph as well, which is no quark.
- ids: [section5.3.1.UPenn7.*_leaves, section5.3.1.UPenn7.*_density]
  reason: The printed count and mean probably include the line that the paper's code writes for the whole graph.
- ids: [figure3.EAT.reciprocal_degree_range]
  reason: EAT has too few reciprocal triangles for the plotted values. When the paper's code scores undirected
    triangles, it tests one corner twice and skips another.
- ids: [section5.1.2.EAT.acyclic_quark_beats_mc_single]
  reason: The quarks that seem better hold more than half of all end points.
- ids: [section5.1.2.EAT.mc_low_conductance]
  reason: MC-rec-bisection holds each cluster to 0.5 only in what is left of the graph.
- ids: [section5.1.2.EAT.cycle_truss_nodes]
  reason: The cause is not known. Takaguchi and Yoshida's own code also gives 82 nodes.
- ids: [section5.1.2.EAT.cycle_truss_covered]
  reason: The paper does not say what makes a quark similar, and may have chosen others.
- ids: [section5.1.3.foodweb.top_quark_nodes, section5.1.3.foodweb.top_quarks_equal]
  reason: Algorithm 1 gives 38 nodes at k = 8, and Algorithm 2 gives 48 at k = 5. The cause is not known; the
    paper's code gives the same quark numbers as this project.
- ids: [table2.foodweb.*.quarks]
  reason: One node is assigned differently. With Herbivorous Shrimp in the 14-node quark, not the 18-node one,
    ARI and NMI are as printed.
