"""Known graphs, written in the layouts and spellings that people and programs use."""

from itertools import combinations, permutations, product
from random import Random
from typing import NamedTuple

WORDS = ["ash", "birch", "cedar", "elm", "fir", "hazel", "larch", "maple", "oak", "pine", "rowan", "yew"]
# How a weight is drawn, and how it and the lack of an edge are written.
CELLS = {
    "binary": (lambda rng: 1, "{}", "0"),
    "floats of 0 and 1": (lambda rng: 1, "{:.1f}", "0.0"),
    "small counts": (lambda rng: rng.randint(1, 6), "{}", "0"),
    "counts": (lambda rng: rng.randint(1, 900), "{}", "0"),
    "correlations": (lambda rng: rng.choice([-1, 1, 1]) * rng.uniform(0.01, 0.99), "{:.3f}", "0"),
    "rounded": (lambda rng: rng.randint(1, 9) / 10, "{}", "0"),
    "savetxt": (lambda rng: rng.uniform(0.01, 50), "{:.18e}", "0.000000000000000000e+00"),
    "savetxt of counts": (lambda rng: rng.randint(1, 90), "{:.18e}", "0.000000000000000000e+00"),
    "percent": (lambda rng: rng.randint(1, 99), "{}%", "0%"),
    "dollars": (lambda rng: rng.randint(1, 99), "${}", "$0"),
    "NA": (lambda rng: rng.uniform(0.01, 9), "{:.2f}", "NA"),
    "dashes": (lambda rng: rng.randint(1, 99), "{}", "-"),
}
EXTRAS = {
    "weight": lambda rng: rng.randint(1, 9),
    "score": lambda rng: round(rng.random(), 3),
    "sign": lambda rng: rng.choice([1, -1]),
    "flag": lambda rng: rng.randint(0, 1),
    "time": lambda rng: rng.randint(13 * 10**8, 14 * 10**8),
    "kind": lambda rng: rng.choice(["mail", "call"]),
}


class Case(NamedTuple):
    about: str
    text: str
    arcs: set[tuple[str, str]]


def written(rng, about, rows, arcs):
    gaps = any(cell == "" for row in rows for cell in row)
    sep = rng.choice(",;\t" if gaps else ",;\t ")
    text = "".join(sep.join(map(str, row)) + "\n" for row in rows)
    return Case(about, text, {(str(a), str(b)) for a, b in arcs if a != b})


def names_of(rng, count):
    return rng.choice(
        [
            rng.sample(WORDS, count) if count <= len(WORDS) else [f"v{n}" for n in range(count)],
            list(range(count)),
            list(range(1, count + 1)),
            rng.sample(range(100, 9000), count),
        ]
    )


def edge_list(rng):
    names = names_of(rng, rng.choice([4, 5, 6, 9, 12, 40]))
    # A triangle comes first, so the first row's nodes come again.
    arcs = [*combinations(rng.sample(names, 3), 2)]
    arcs += [tuple(rng.sample(names, 2)) for _ in range(rng.choice([0, 1, 2, 3, 8, 30, 400]))]
    arcs = list(dict.fromkeys(arcs))
    extras = rng.sample(list(EXTRAS), rng.choice([0, 1, 1, 2, 2, 3]))
    rows = [[a, b, *(EXTRAS[extra](rng) for extra in extras)] for a, b in arcs]
    ends = rng.choice([None, None, ["source", "target"], ["u", "v"], ["node1", "node2"], ["from", "to"]])
    if ends:
        rows.insert(0, ends + extras)
        if rng.random() < 0.3:
            rows = [[at - 1 if at else "", *row] for at, row in enumerate(rows)]
    return written(rng, f"edge list {ends}", rows, arcs)


def one_mode_matrix(rng):
    size, spelling = rng.choice([3, 4, 5, 6, 7, 9, 12]), rng.choice(list(CELLS))
    (draw, form, nothing), density, symmetric = CELLS[spelling], rng.choice([0.4, 0.7, 1]), rng.random() < 0.6
    diagonal = rng.choice([nothing, nothing, "1" if symmetric else nothing, "NaN", "Inf", "-", ""])
    cells, arcs = [[nothing] * size for _ in range(size)], set()
    for i, j in (combinations if symmetric else permutations)(range(size), 2):
        if j == i + 1 or rng.random() < density:
            cells[i][j] = form.format(draw(rng))
            cells[j][i] = cells[i][j] if symmetric else cells[j][i]
            arcs |= {(i, j), (j, i) if symmetric else (i, j)}
    for at in range(size):
        cells[at][at] = diagonal
    layout = rng.choice(["none"] * 3 + ["corner", "word", "R", "last", "header", "rows"])
    names = list(range(1, size + 1)) if layout == "none" else rng.sample(WORDS, size)
    names = names_of(rng, size) if layout in ("corner", "word") else names
    named = [[name, *row] for name, row in zip(names, cells, strict=True)]
    rows = {
        "none": cells,
        "corner": [["", *names], *named],
        "word": [["name", *names], *named],
        "R": [names, *named],
        "last": [[*names, rng.choice(["", "name"])], *([*row[1:], row[0]] for row in named)],
        "header": [names, *cells],
        "rows": named,
    }[layout]
    return written(rng, f"one-mode {layout}, {spelling}", rows, {(names[i], names[j]) for i, j in arcs})


def two_mode_matrix(rng):
    (height, width), spelling = rng.sample([4, 5, 6, 8, 11], 2), rng.choice(list(CELLS))
    (draw, form, nothing), density = CELLS[spelling], rng.choice([0.3, 0.6, 1])
    down = rng.sample(WORDS, height)
    across = rng.choice([[f"site{n}" for n in range(width)], [word.upper()[::-1] for word in WORDS[:width]]])
    arcs = {(a, b) for a, b in product(down, across) if rng.random() < density} | {(down[0], across[0])}
    rows = [[a, *(form.format(draw(rng)) if (a, b) in arcs else nothing for b in across)] for a in down]
    corner = rng.choice(["", "species"])
    return written(rng, f"two-mode {corner!r}, {spelling}", [[corner, *across], *rows], arcs)


def case(seed):
    rng = Random(seed)
    return rng.choice([edge_list, edge_list, one_mode_matrix, one_mode_matrix, two_mode_matrix])(rng)
