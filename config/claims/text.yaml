# The statements in the paper's text and figures. An id begins with the statement's place.
#   says     the statement, with how a loose one is read
#   printed  a number, a range (2-5), a bound (>1000) or a word
#   measure  a function of experiments/claims/measures.py, and its arguments
#   cannot   in place of measure: why this workflow cannot check it

# The motifs and the worked example
figure1.catalogue.directed_triangles:
  says: There are seven directed triangles.
  printed: "7"
  measure: [catalogued, directed]
figure6.catalogue.signed_triangles:
  says: There are twelve signed triangles.
  printed: "12"
  measure: [catalogued, signed]
figure6.catalogue.signed_cycles:
  says: Four signed triangles are cycles.
  printed: "4"
  measure: [catalogued, signed, cycle]
figure6.catalogue.signed_acyclic:
  says: Eight signed triangles are acyclic.
  printed: "8"
  measure: [catalogued, signed, acyclic]
section4.1.2.example.arc_45_motif_degree:
  says: The arc 4-5 is in two triangles.
  printed: "2"
  measure: [example_degree, "45"]
section4.1.2.example.arc_45_quark_number:
  says: The arc 4-5 has quark number 2.
  printed: "2"
  measure: [example_number, "45"]
section4.1.2.example.quarks:
  says: The example has two quarks.
  printed: "2"
  measure: [example_length, quarks]
section4.1.2.example.1-quark_nodes:
  says: The 1-quark is the whole graph.
  printed: "1 2 3 4 5 6"
  measure: [example_parts, 1, nodes, 1]
section4.1.2.example.2-quark_nodes:
  says: The nodes of the 2-quark.
  printed: "1 3 4 5"
  measure: [example_parts, 2, nodes, 1]
section4.1.2.example.1-quark_confused_arcs:
  says: The arcs with more than one role in the 1-quark.
  printed: "14 34 35"
  measure: [example_parts, 1, arcs, 2]
section4.1.2.example.1-quark_confused_nodes:
  says: The nodes with more than one role in the 1-quark.
  printed: "3 4"
  measure: [example_parts, 1, nodes, 2]
section4.1.2.example.2-quark_confused_arcs:
  says: The arcs with more than one role in the 2-quark.
  printed: "14 34 35"
  measure: [example_parts, 2, arcs, 2]
section4.1.2.example.2-quark_confused_nodes:
  says: The nodes with more than one role in the 2-quark.
  printed: "3 4"
  measure: [example_parts, 2, nodes, 2]
section4.1.2.example.single_role_quarks:
  says: There are three role-aware 1-quarks.
  printed: "3"
  measure: [example_length, single_role]
section4.1.2.example.edge_orbits:
  says: An edge has three orbits in acyclic.
  printed: "3"
  measure: [example_length, role_numbers]
section4.1.2.example.arcs_with_several_numbers:
  says: Only the confused arcs have several role-aware numbers above 0.
  printed: "14 34 35"
  measure: [example_many_numbers]

# Directed networks: counts
section5.1.1.directed.cycle_rarest:
  says: cycle is often the rarest motif (share of networks).
  printed: ">50%"
  measure: [often_rarest, cycle]
section5.1.1.directed.reciprocal_commonest:
  says: Where most arcs are reciprocated, reciprocal tends to be the commonest motif (share of such networks).
  printed: ">50%"
  measure: [reciprocal_leads]
section5.1.1.directed.commonest_not_deepest:
  says: The commonest motif does not always have the highest quark number (networks where it does not).
  printed: ">0"
  measure: [commonest_is_not_deepest]
section5.1.1.en-wiki.reciprocal_count:
  says: The reciprocal triangles of en-wiki.
  printed: "5.9M"
  measure: [value, en-wiki, quarks, motifs, reciprocal, count]
section5.1.1.en-wiki.reciprocal_max_k:
  says: The maximum reciprocal quark number of en-wiki.
  printed: "29"
  measure: [value, en-wiki, quarks, motifs, reciprocal, max_k]
section5.1.1.en-wiki.reciprocal_top_edges:
  says: Edges in the maximum reciprocal quark of en-wiki.
  printed: "465"
  measure: [value, en-wiki, quarks, motifs, reciprocal, top_units]
section5.1.1.en-wiki.acyclic_count:
  says: The acyclic triangles of en-wiki.
  printed: "163.3M"
  measure: [value, en-wiki, quarks, motifs, acyclic, count]
section5.1.1.en-wiki.acyclic_max_k:
  says: The maximum acyclic quark number of en-wiki.
  printed: "26"
  measure: [value, en-wiki, quarks, motifs, acyclic, max_k]
section5.1.1.en-wiki.acyclic_top_edges:
  says: Edges in the maximum acyclic quark of en-wiki.
  printed: "9461"
  measure: [value, en-wiki, quarks, motifs, acyclic, top_units]
section5.1.1.EAT.commonest_motif:
  says: The commonest motif of EAT.
  printed: "acyclic"
  measure: [highest, EAT, count]
section5.1.1.EAT.acyclic_quarks:
  says: The number of acyclic quarks in EAT.
  printed: "447"
  measure: [value, EAT, quarks, motifs, acyclic, quarks]
section5.1.1.EAT.cycle+_quarks:
  says: The number of cycle+ quarks in EAT.
  printed: "2826"
  measure: [value, EAT, quarks, motifs, cycle+, quarks]

# EAT: quarks against motif clustering
section5.1.2.EAT.out+_mc_single_nodes:
  says: MC-single has more than 1000 nodes for out+.
  printed: ">1000"
  measure: [single_size, EAT, out+]
section5.1.2.EAT.in+_mc_single_nodes:
  says: MC-single has more than 1000 nodes for in+.
  printed: ">1000"
  measure: [single_size, EAT, in+]
section5.1.2.EAT.acyclic_mc_single_nodes:
  says: MC-single has more than 1000 nodes for acyclic.
  printed: ">1000"
  measure: [single_size, EAT, acyclic]
section5.1.2.EAT.cycle++_mc_single_nodes:
  says: MC-single has more than 1000 nodes for cycle++.
  printed: ">1000"
  measure: [single_size, EAT, cycle++]
section5.1.2.EAT.cycle+_mc_single_nodes:
  says: MC-single has five nodes for cycle+.
  printed: "5"
  measure: [single_size, EAT, cycle+]
section5.1.2.EAT.small_quarks:
  says: Most quarks of Figure 3 have 10 to 100 nodes.
  printed: ">50%"
  measure: [small_quarks, EAT, [reciprocal, out+, acyclic, cycle++]]
section5.1.2.EAT.reciprocal_quarks_higher_conductance:
  says: For reciprocal, quarks have higher conductance than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, reciprocal, conductance, median mc, median quarks]
section5.1.2.EAT.reciprocal_quarks_higher_degree:
  says: For reciprocal, the best quark has a higher average motif degree than the best motif cluster.
  printed: "yes"
  measure: [lower, EAT, reciprocal, avg_motif_degree, highest mc, highest quarks]
section5.1.2.EAT.reciprocal_quarks_smaller:
  says: For reciprocal, quarks tend to be smaller than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, reciprocal, nodes, median quarks, median mc]
section5.1.2.EAT.out+_quarks_higher_conductance:
  says: For out+, quarks have higher conductance than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, out+, conductance, median mc, median quarks]
section5.1.2.EAT.out+_quarks_higher_degree:
  says: For out+, the best quark has a higher average motif degree than the best motif cluster.
  printed: "yes"
  measure: [lower, EAT, out+, avg_motif_degree, highest mc, highest quarks]
section5.1.2.EAT.out+_quarks_smaller:
  says: For out+, quarks tend to be smaller than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, out+, nodes, median quarks, median mc]
section5.1.2.EAT.acyclic_quarks_higher_conductance:
  says: For acyclic, quarks have higher conductance than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, acyclic, conductance, median mc, median quarks]
section5.1.2.EAT.acyclic_quarks_higher_degree:
  says: For acyclic, the best quark has a higher average motif degree than the best motif cluster.
  printed: "yes"
  measure: [lower, EAT, acyclic, avg_motif_degree, highest mc, highest quarks]
section5.1.2.EAT.acyclic_quarks_smaller:
  says: For acyclic, quarks tend to be smaller than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, acyclic, nodes, median quarks, median mc]
section5.1.2.EAT.cycle++_quarks_higher_conductance:
  says: For cycle++, quarks have higher conductance than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, cycle++, conductance, median mc, median quarks]
section5.1.2.EAT.cycle++_quarks_higher_degree:
  says: For cycle++, the best quark has a higher average motif degree than the best motif cluster.
  printed: "yes"
  measure: [lower, EAT, cycle++, avg_motif_degree, highest mc, highest quarks]
section5.1.2.EAT.cycle++_quarks_smaller:
  says: For cycle++, quarks tend to be smaller than motif clusters (medians).
  printed: "yes"
  measure: [lower, EAT, cycle++, nodes, median quarks, median mc]
section5.1.2.EAT.out+_comparable_conductance:
  says: Some out+ quark has a conductance comparable to MC-rec-bisection (below that of its worst cluster).
  printed: "yes"
  measure: [lower, EAT, out+, conductance, lowest quarks, highest mc_rec_bisection]
section5.1.2.EAT.cycle++_comparable_conductance:
  says: Some cycle++ quark has a conductance comparable to MC-rec-bisection (below that of its worst cluster).
  printed: "yes"
  measure: [lower, EAT, cycle++, conductance, lowest quarks, highest mc_rec_bisection]
section5.1.2.EAT.acyclic_quark_beats_mc_single:
  says: An acyclic quark has better conductance than MC-single (over the smaller side).
  printed: "yes"
  measure: [lower, EAT, acyclic, conductance, lowest quarks, lowest mc_single]
section5.1.2.EAT.acyclic_quark_beats_mc_single_inside:
  says: An acyclic quark has better conductance than MC-single (over the end points inside, as plotted).
  printed: "yes"
  measure: [beats_single_inside, EAT, acyclic]
section5.1.2.EAT.degree_bound:
  says: A quark of n nodes has at least n - 2 motifs (share of quarks).
  printed: ">=100%"
  measure: [degree_bound, EAT]
figure3.EAT.reciprocal_degree_range:
  says: Average motif degree of the reciprocal quarks, read off the plot.
  printed: "15-100"
  measure: [degree_range, EAT, reciprocal]

# EAT: quarks against trusses and nuclei
section5.1.2.EAT.cycle_truss_max_k:
  says: The maximum cycle-truss number.
  printed: "3"
  measure: [value, EAT, trusses, cycle, max_k]
section5.1.2.EAT.cycle_truss_nodes:
  says: Nodes in the maximum cycle truss.
  printed: "77"
  measure: [value, EAT, trusses, cycle, nodes]
section5.1.2.EAT.cycle_truss_covered:
  says: Fifteen quarks can cover 70 nodes of the maximum cycle truss (picked greedily).
  printed: ">=70"
  measure: [truss_cover, EAT, cycle]
section5.1.2.EAT.flow_truss_max_k:
  says: The maximum flow-truss number.
  printed: "10"
  measure: [value, EAT, trusses, flow, max_k]
section5.1.2.EAT.flow_truss_nodes:
  says: Nodes in the maximum flow truss.
  printed: "45"
  measure: [value, EAT, trusses, flow, nodes]
section5.1.2.EAT.flow_truss_covered:
  says: Fifteen quarks can cover 45 nodes of the maximum flow truss (picked greedily).
  printed: ">=45"
  measure: [truss_cover, EAT, flow]
section5.1.2.EAT.more_quarks_than_nuclei:
  says: Each directed triangle gives more subgraphs than the (2,3) nuclei.
  printed: "yes"
  measure: [more_quarks_than_nuclei, EAT]
figure5.EAT.nucleus_words:
  says: Words in the nucleus around astronomy.
  printed: "14"
  measure: [length, EAT, words, nucleus, nodes]
figure5.EAT.nucleus_k:
  says: The k of the nucleus around astronomy.
  printed: "7"
  measure: [value, EAT, words, nucleus, k]
figure5.EAT.uranus_words:
  says: Words in the in+ quark with uranus.
  printed: "11"
  measure: [length, EAT, words, contexts, 0, nodes]
figure5.EAT.eternity_words:
  says: Words in the in+ quark with eternity.
  printed: "22"
  measure: [length, EAT, words, contexts, 1, nodes]
figure5.EAT.vacation_words:
  says: Words in the in+ quark with vacation.
  printed: "10"
  measure: [length, EAT, words, contexts, 2, nodes]
figure5.EAT.parachute_words:
  says: Words in the out+ quark with parachute.
  printed: "13"
  measure: [length, EAT, words, contexts, 3, nodes]
figure5.EAT.astronaut_words:
  says: Words in the cycle++ quark with astronaut.
  printed: "33"
  measure: [length, EAT, words, contexts, 4, nodes]
section5.1.2.EAT.astronomy_context:
  says: One in+ quark holds space, stars, uranus, venus.
  printed: "yes"
  measure: [holds, [SPACE, STARS, URANUS, VENUS], EAT, words, contexts, 0, nodes]
section5.1.2.EAT.religion_context:
  says: One in+ quark holds space, stars, god, eternity.
  printed: "yes"
  measure: [holds, [SPACE, STARS, GOD, ETERNITY], EAT, words, contexts, 1, nodes]
section5.1.2.EAT.vacation_context:
  says: One in+ quark holds sun, holiday, sand.
  printed: "yes"
  measure: [holds, [SUN, HOLIDAY, SAND], EAT, words, contexts, 2, nodes]
section5.1.2.EAT.flight_context:
  says: One out+ quark holds sky, aircraft, wing.
  printed: "yes"
  measure: [holds, [SKY, AIRCRAFT, WING], EAT, words, contexts, 3, nodes]
section5.1.2.EAT.lie_quarks:
  says: The word lie is in two cycle++ quarks (leaves of 10 nodes or more).
  printed: "2"
  measure: [length, EAT, words, homonym]
section5.1.2.EAT.lie_as_untruth:
  says: One of them holds falsehood and untruth.
  printed: "yes"
  measure: [homonym_holds, EAT, [FALSEHOOD, UNTRUTH]]
section5.1.2.EAT.lie_as_rest:
  says: One of them holds couch and rest.
  printed: "yes"
  measure: [homonym_holds, EAT, [COUCH, REST]]

# The food web
section5.1.3.foodweb.out+_quarks:
  says: The food web has seven out+ quarks.
  printed: "7"
  measure: [value, foodweb, quarks, motifs, out+, quarks]
section5.1.3.foodweb.quarks_beat_kmeans:
  says: Quarks beat both MC-k-means runs on every row of Table 2 (rows won).
  printed: "8"
  measure: [quarks_win, foodweb]
section5.1.3.foodweb.kmeans_crabs_with_eels:
  says: MC-k-means with 4 clusters puts predatory crabs with eels and toadfish.
  printed: "yes"
  measure: [together, foodweb, MC-k-means 4, [Predatory Crabs, Eels, Toadfish]]
section5.1.3.foodweb.macroinvertebrates_together:
  says: One quark holds all macroinvertebrates (read as the class of the predatory crabs in the ground truth,
    since the paper does not list them).
  printed: "yes"
  measure: [together, foodweb, quarks, [Other Cnidaridae, Echinoderma, Bivalves, Detritivorous Gastropods,
    Predatory Gastropods, Detritivorous Polychaetes, Predatory Polychaetes, Suspension Feeding Polych,
    Macrobenthos, Benthic Crustaceans, Detritivorous Amphipods, Herbivorous Amphipods, Isopods, Herbivorous
    Shrimp, Predatory Shrimp, Pink Shrimp, Detritivorous Crabs, Omnivorous Crabs, Predatory Crabs, Callinectus
    sapidus, Sponges]]
section5.1.3.foodweb.top_quark_nodes:
  says: Nodes in the maximum acyclic quark, by Algorithm 1.
  printed: "48"
  measure: [length, foodweb, roles, plain, nodes]
section5.1.3.foodweb.top_role_aware_quark_nodes:
  says: Nodes in the maximum acyclic quark, by Algorithm 2.
  printed: "48"
  measure: [length, foodweb, roles, aware, nodes]
section5.1.3.foodweb.top_quarks_equal:
  says: Both algorithms give the same maximum quark.
  printed: "yes"
  measure: [same_maximum, foodweb]
section5.1.3.foodweb.role_of_predatory_ducks:
  says: The dominant role of Predatory Ducks.
  printed: "predator"
  measure: [role, foodweb, Predatory Ducks]
section5.1.3.foodweb.role_of_big_herons_egrets:
  says: The dominant role of Big Herons & Egrets.
  printed: "predator"
  measure: [role, foodweb, Big Herons & Egrets]
section5.1.3.foodweb.role_of_greeb:
  says: The dominant role of Greeb.
  printed: "predator"
  measure: [role, foodweb, Greeb]
section5.1.3.foodweb.role_of_clown_goby:
  says: The dominant role of Clown Goby.
  printed: "prey"
  measure: [role, foodweb, Clown Goby]
section5.1.3.foodweb.role_of_pink_shrimp:
  says: The dominant role of Pink Shrimp.
  printed: "prey"
  measure: [role, foodweb, Pink Shrimp]
section5.1.3.foodweb.role_of_herbivorous_shrimp:
  says: The dominant role of Herbivorous Shrimp.
  printed: "prey"
  measure: [role, foodweb, Herbivorous Shrimp]
section5.1.3.foodweb.role_of_anchovy:
  says: The dominant role of Anchovy.
  printed: "balancer"
  measure: [role, foodweb, Anchovy]
section5.1.3.foodweb.role_of_bay_anchovy:
  says: The dominant role of Bay Anchovy.
  printed: "balancer"
  measure: [role, foodweb, Bay Anchovy]
section5.1.3.foodweb.role_of_sardines:
  says: The dominant role of Sardines.
  printed: "balancer"
  measure: [role, foodweb, Sardines]
section5.1.3.foodweb.role_of_mojarra:
  says: The dominant role of Mojarra.
  printed: "balancer"
  measure: [role, foodweb, Mojarra]
section5.1.3.foodweb.zooplankton_prey:
  says: The prey include four kinds of zooplankton.
  printed: ">=4"
  measure: [with_role, foodweb, prey, [Acartia Tonsa, Oithona nana, Paracalanus, Other Copepoda, Meroplankton,
    Other Zooplankton]]
section5.1.3.foodweb.macroinvertebrate_prey:
  says: The prey include seven macroinvertebrates.
  printed: ">=7"
  measure: [with_role, foodweb, prey, [Sponges, Coral, Other Cnidaridae, Echinoderma, Bivalves, Detritivorous
    Gastropods, Epiphytic Gastropods, Predatory Gastropods, Detritivorous Polychaetes, Predatory Polychaetes,
    Suspension Feeding Polych, Macrobenthos, Benthic Crustaceans, Detritivorous Amphipods, Herbivorous
    Amphipods, Isopods, Herbivorous Shrimp, Predatory Shrimp, Pink Shrimp, Thor Floridanus, Lobster,
    Detritivorous Crabs, Omnivorous Crabs, Predatory Crabs, Callinectus sapidus, Stone Crab]]
section5.1.3.foodweb.in_and_out_of_predatory_ducks:
  says: The mean quark numbers of the arcs into and out of Predatory Ducks are very close (less than 1 apart).
  printed: "<1"
  measure: [in_and_out, foodweb, Predatory Ducks]
section5.1.3.foodweb.in_and_out_of_code_goby:
  says: The mean quark numbers of the arcs into and out of Code Goby are very close (less than 1 apart).
  printed: "<1"
  measure: [in_and_out, foodweb, Code Goby]

# Running times
section5.1.4.web-ND.faster_for_all_motifs:
  says: Quark decomposition (Q) is faster than MC-single (M) for all motifs in web-ND.
  printed: "Q"
  measure: [faster_throughout, web-ND]
section5.1.4.amazon.faster_for_all_motifs:
  says: Quark decomposition (Q) is faster than MC-single (M) for all motifs in amazon.
  printed: "Q"
  measure: [faster_throughout, amazon]
section5.1.4.soc-pokec.faster_for_all_motifs:
  says: Quark decomposition (Q) is faster than MC-single (M) for all motifs in soc-pokec.
  printed: "Q"
  measure: [faster_throughout, soc-pokec]
section5.1.4.liveJournal.faster_for_all_motifs:
  says: Quark decomposition (Q) is faster than MC-single (M) for all motifs in liveJournal.
  printed: "Q"
  measure: [faster_throughout, liveJournal]
section5.1.4.en-wiki.faster_for_all_motifs:
  says: MC-single (M) is faster for all motifs in en-wiki, although the paper's Table 3 has Q faster for
    cycle+.
  printed: "M"
  measure: [faster_throughout, en-wiki]
section5.1.4.liveJournal.in+_speedup:
  says: Quark decomposition is up to 10 times faster, as for in+ in liveJournal.
  printed: "10"
  cannot: it describes the paper's programs on its machine, and only which method is faster is judged
section5.1.4.en-wiki.spectral_share:
  says: The spectral step takes this share of MC-single in en-wiki.
  printed: "36%"
  cannot: it describes the paper's programs on its machine, and only which method is faster is judged
section5.1.4.directed.mostly_faster:
  says: Quark decomposition is faster for most networks and motifs.
  printed: ">50%"
  measure: [mostly_faster]

# Signed networks
section5.2.1.reddit-body.acyclic_outnumber_cycles:
  says: Acyclic triangles outnumber cycles in reddit-body.
  printed: "yes"
  measure: [acyclic_outnumber_cycles, reddit-body]
section5.2.1.reddit-body.rarest_motif:
  says: The rarest triangle of reddit-body.
  printed: "cycle---"
  measure: [rarest, reddit-body]
section5.2.1.reddit-body.commonest_cycle:
  says: The commonest cycle of reddit-body.
  printed: "cycle+++"
  measure: [commonest_cycle, reddit-body]
section5.2.1.reddit-body.balanced_ratio:
  says: The share of balanced triangles in reddit-body (among the cycles).
  printed: "0.8"
  measure: [balanced_cycles, reddit-body]
section5.2.1.reddit-body.count_and_max_k:
  says: Maximum quark numbers go with motif counts in reddit-body (Spearman's correlation).
  printed: ">0.0"
  measure: [count_and_depth, reddit-body]
section5.2.1.reddit-body.deepest_motif:
  says: The motif with the largest quark number in reddit-body.
  printed: "acyclic+++"
  measure: [highest, reddit-body, max_k]
section5.2.1.reddit-title.acyclic_outnumber_cycles:
  says: Acyclic triangles outnumber cycles in reddit-title.
  printed: "yes"
  measure: [acyclic_outnumber_cycles, reddit-title]
section5.2.1.reddit-title.rarest_motif:
  says: The rarest triangle of reddit-title.
  printed: "cycle---"
  measure: [rarest, reddit-title]
section5.2.1.reddit-title.commonest_cycle:
  says: The commonest cycle of reddit-title.
  printed: "cycle+++"
  measure: [commonest_cycle, reddit-title]
section5.2.1.reddit-title.balanced_ratio:
  says: The share of balanced triangles in reddit-title (among the cycles).
  printed: "0.8"
  measure: [balanced_cycles, reddit-title]
section5.2.1.reddit-title.count_and_max_k:
  says: Maximum quark numbers go with motif counts in reddit-title (Spearman's correlation).
  printed: ">0.0"
  measure: [count_and_depth, reddit-title]
section5.2.1.reddit-title.deepest_motif:
  says: The motif with the largest quark number in reddit-title.
  printed: "acyclic+++"
  measure: [highest, reddit-title, max_k]
section5.2.1.epinions.acyclic_outnumber_cycles:
  says: Acyclic triangles outnumber cycles in epinions.
  printed: "yes"
  measure: [acyclic_outnumber_cycles, epinions]
section5.2.1.epinions.rarest_motif:
  says: The rarest triangle of epinions.
  printed: "cycle---"
  measure: [rarest, epinions]
section5.2.1.epinions.commonest_cycle:
  says: The commonest cycle of epinions.
  printed: "cycle++-"
  measure: [commonest_cycle, epinions]
section5.2.1.epinions.balanced_ratio:
  says: The share of balanced triangles in epinions (among the cycles).
  printed: "0.42"
  measure: [balanced_cycles, epinions]
section5.2.1.epinions.count_and_max_k:
  says: Maximum quark numbers go with motif counts in epinions (Spearman's correlation).
  printed: ">0.0"
  measure: [count_and_depth, epinions]
section5.2.1.epinions.deepest_motif:
  says: The motif with the largest quark number in epinions.
  printed: "acyclic+++"
  measure: [highest, epinions, max_k]
section5.2.1.slashdot-signed.acyclic_outnumber_cycles:
  says: Acyclic triangles outnumber cycles in slashdot-signed.
  printed: "yes"
  measure: [acyclic_outnumber_cycles, slashdot-signed]
section5.2.1.slashdot-signed.rarest_motif:
  says: The rarest triangle of slashdot-signed.
  printed: "cycle---"
  measure: [rarest, slashdot-signed]
section5.2.1.slashdot-signed.count_and_max_k:
  says: Maximum quark numbers go with motif counts in slashdot-signed (Spearman's correlation).
  printed: ">0.0"
  measure: [count_and_depth, slashdot-signed]
section5.2.1.slashdot-signed.deepest_motif:
  says: The motif with the largest quark number in slashdot-signed.
  printed: "acyclic+++"
  measure: [highest, slashdot-signed, max_k]
section5.2.2.reddit-body.comparable_conductance:
  says: Some quark has a conductance close to motif clustering (below that of its worst cluster).
  printed: "yes"
  measure: [lower, reddit-body, acyclic+++, conductance, lowest quarks, highest mc]
section5.2.2.reddit-body.quarks_higher_degree:
  says: The best quark has a higher average motif degree than the best cluster of MC-rec-bisection.
  printed: "yes"
  measure: [lower, reddit-body, acyclic+++, avg_motif_degree, highest mc_rec_bisection, highest quarks]
section5.2.2.reddit-body.dense_quark_nodes:
  says: One quark has 284 nodes (the nearest size).
  printed: "284"
  measure: [nearest_quark, reddit-body, acyclic+++, 284, nodes]
section5.2.2.reddit-body.dense_quark_degree:
  says: The average motif degree of that quark.
  printed: "185.2"
  measure: [nearest_quark, reddit-body, acyclic+++, 284, avg_motif_degree]
section5.2.2.reddit-body.rappers_nodes:
  says: Subreddits in the quark with kanye and kendricklamar.
  printed: "21"
  measure: [length, reddit-body, roles, quark, nodes]
section5.2.2.reddit-body.role_of_boogalized:
  says: The dominant role of boogalized in that quark.
  printed: "praising"
  measure: [role, reddit-body, boogalized]
section5.2.2.reddit-body.role_of_runthejewels:
  says: The dominant role of runthejewels in that quark.
  printed: "praising"
  measure: [role, reddit-body, runthejewels]
section5.2.2.reddit-body.role_of_charlieputh:
  says: The dominant role of charlieputh in that quark.
  printed: "praising"
  measure: [role, reddit-body, charlieputh]
section5.2.2.reddit-body.role_of_theweeknd:
  says: The dominant role of theweeknd in that quark.
  printed: "praised"
  measure: [role, reddit-body, theweeknd]
section5.2.2.reddit-body.role_of_frankocean:
  says: The dominant role of frankocean in that quark.
  printed: "praised"
  measure: [role, reddit-body, frankocean]
section5.2.2.reddit-body.role_of_kidcudi:
  says: The dominant role of kidcudi in that quark.
  printed: "praised"
  measure: [role, reddit-body, kidcudi]

# Labelled networks
section5.3.facebook100.female_ratio:
  says: The mean female ratio of the mixed colleges.
  printed: "48.5%"
  cannot: it needs all 100 networks of Facebook100, and the workflow has the 18 of Table 5
section5.3.facebook100.networks_under_half:
  says: Networks that are less than half female.
  printed: "57"
  cannot: it needs all 100 networks of Facebook100, and the workflow has the 18 of Table 5
section5.3.facebook100.chosen_under_45:
  says: All 18 chosen networks are less than 45% female (the highest).
  printed: "<45%"
  measure: [highest_ratio, all]
section5.3.1.facebook100.all_mean_ratio:
  says: The female ratio of whole networks, averaged over the 18 networks.
  printed: "40.3%"
  measure: [mean_ratio, all]
section5.3.1.facebook100.nuclei_2-3_mean_ratio:
  says: The female ratio of (2,3) nuclei, averaged over the 18 networks.
  printed: "42.5%"
  measure: [mean_ratio, triangle]
section5.3.1.facebook100.FMM_mean_ratio:
  says: The female ratio of FMM quarks, averaged over the 18 networks.
  printed: "48.2%"
  measure: [mean_ratio, FMM]
section5.3.1.facebook100.FFM_mean_ratio:
  says: The female ratio of FFM quarks, averaged over the 18 networks.
  printed: "51.5%"
  measure: [mean_ratio, FFM]
section5.3.1.facebook100.nuclei_3-4_mean_ratio:
  says: The female ratio of (3,4) nuclei, averaged over the 18 networks.
  printed: "44.1%"
  measure: [mean_ratio, "4-clique"]
section5.3.1.facebook100.FFMM_mean_ratio:
  says: The female ratio of FFMM quarks, averaged over the 18 networks.
  printed: "49.7%"
  measure: [mean_ratio, FFMM]
section5.3.1.facebook100.FFFM_mean_ratio:
  says: The female ratio of FFFM quarks, averaged over the 18 networks.
  printed: "54.7%"
  measure: [mean_ratio, FFFM]
section5.3.1.facebook100.FMM_ratio_range:
  says: The female ratio of FMM quarks over the 18 networks.
  printed: "45%-51.3%"
  measure: [ratio_range, FMM]
section5.3.1.facebook100.nuclei_3-4_more:
  says: There are more (3,4) than (2,3) nuclei.
  printed: "yes"
  measure: [more_leaves, "4-clique", triangle]
section5.3.1.facebook100.nuclei_3-4_denser:
  says: The (3,4) nuclei are denser than the (2,3) nuclei.
  printed: "yes"
  measure: [denser, "4-clique", triangle]
section5.3.1.facebook100.FMMM_steadier:
  says: The ratio of FMMM quarks varies less between networks than that of (3,4) nuclei.
  printed: "yes"
  measure: [steadier, FMMM, "4-clique"]
section5.3.1.facebook100.ratio_order:
  says: The motifs by the mean female ratio of their quarks.
  printed: "FMMM < FMM < FFMM < FFM < FFFM"
  measure: [ratio_order, [FMM, FFM, FMMM, FFMM, FFFM]]
section5.3.1.UPenn7.FFFM_lowest_ratio:
  says: No FFFM quark of UPenn7 is less than 25% female (the lowest).
  printed: ">=25%"
  measure: [lowest_leaf_ratio, UPenn7, FFFM]
section5.3.1.UPenn7.FFFM_leaves:
  says: The FFFM quarks of UPenn7 in Figure 8.
  printed: "216"
  measure: [length, UPenn7, quarks, motifs, FFFM, leaves, nodes]
section5.3.1.UPenn7.FFFM_density:
  says: The mean edge density of those FFFM quarks.
  printed: "0.88"
  measure: [leaf_density, UPenn7, FFFM]
section5.3.1.UPenn7.nuclei_3-4_leaves:
  says: The (3,4) nuclei of UPenn7 in Figure 8.
  printed: "230"
  measure: [length, UPenn7, quarks, motifs, "4-clique", leaves, nodes]
section5.3.1.UPenn7.nuclei_3-4_density:
  says: The mean edge density of those (3,4) nuclei.
  printed: "0.94"
  measure: [leaf_density, UPenn7, "4-clique"]
