# The paper's main conclusions, in our words. Each has the worst verdict of the claims that its ids match.
- says: The best quarks are denser in the motif than the best motif clusters, and quarks tend to be smaller.
  caveat: The paper compares the best of each side. The claims also give the medians, which can favour clusters.
  section: 5.1.2
  ids: [section5.1.2.EAT.*_quarks_higher_degree, section5.1.2.EAT.*_quarks_smaller]
- says: Some quarks come near motif clustering in conductance, and one beats MC-single.
  section: 5.1.2
  ids: [section5.1.2.EAT.*_comparable_conductance, section5.1.2.EAT.acyclic_quark_beats_mc_single]
- says: Fifteen quarks recover 70 nodes of the maximum cycle truss, and fifteen the whole flow truss.
  section: 5.1.2
  ids: [section5.1.2.EAT.*_truss_covered]
- says: Directions give more subgraphs than nuclei do, and tell a word's contexts apart.
  section: 5.1.2
  ids: [section5.1.2.EAT.more_quarks_than_nuclei, section5.1.2.EAT.*_context, section5.1.2.EAT.lie_as_*]
- says: Quarks find the food web's classes better than MC-k-means.
  section: 5.1.3
  ids: [section5.1.3.foodweb.quarks_beat_kmeans]
- says: Role-aware quark numbers tell prey, balancers and predators apart.
  caveat: Each of ten species that the paper names must get its role, by our formula for a recipe left open.
  section: 5.1.3
  ids: [section5.1.3.foodweb.role_of_*]
- says: Quark decomposition is mostly faster than MC-single.
  section: 5.1.4
  unjudged: Times belong to a program and a machine. Table 3 shows ours beside the paper's.
- says: In signed networks only acyclic+++ gives deep quarks, and they are denser than motif clusters.
  section: "5.2"
  ids: [section5.2.1.*.deepest_motif, section5.2.2.reddit-body.quarks_higher_degree]
- says: Quarks have consistently higher female ratios than nuclei, the more so the more female their motif.
  caveat: “Consistently” is read as in every network, for each of the five motifs.
  section: 1, 5.3.1
  ids: [section1.facebook100.above_nuclei, section5.3.1.facebook100.ratio_order]
- says: The method runs on a network of 101 million edges, with the results of Table 1.
  section: "1"
  ids: [table1.en-wiki.*]
