"""The motifs of the paper's tables, in its order."""

DIRECTED = ["cycle", "acyclic", "out+", "in+", "cycle+", "cycle++", "reciprocal"]
TIMED = DIRECTED[:-1]
SIGNED_CYCLES = ["cycle+++", "cycle++-", "cycle+--", "cycle---"]
SIGNED_ACYCLIC = [
    f"acyclic{signs}" for signs in ("+++", "++-a", "++-b", "++-c", "+--a", "+--b", "+--c", "---")
]
NUCLEI = {"triangle": "(2,3) nuclei", "4-clique": "(3,4) nuclei"}
LETTERED = ["FMM", "FFM", "FMMM", "FFMM", "FFFM"]

OF_KIND: dict[str, list[str]] = {
    "directed": DIRECTED,
    "signed": SIGNED_CYCLES + SIGNED_ACYCLIC,
    "labelled": ["triangle", "FMM", "FFM", "4-clique", "FMMM", "FFMM", "FFFM"],
    "undirected": [],
}
