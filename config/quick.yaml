# A run of about two minutes: one small real network of each of two kinds, and the embedded ones.
only: [example, synthetic, foodweb, Caltech36]
