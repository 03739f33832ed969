"""Writes report.html, one file that needs no connection."""

import base64
import csv
import html
import platform
from collections import Counter
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import quote

import jinja2
import pandas as pd
import psutil

from experiments import claims
from experiments.claims.verdicts import VERDICTS
from experiments.results import Results
from experiments.tables import formats
from experiments.tables.contents import BUILDERS, Table

_PACKAGES = "quarkdec igraph leidenalg matplotlib numba numpy pandas scikit-learn scipy snakemake".split()  # noqa: SIM905
_CAPTIONS = [
    "The seven directed triangles. Nodes of one orbit share a shade.",
    "The worked example, with the edge as unit and the motif acyclic.",
    "Quarks and motif clusters in EAT. A higher degree and a lower conductance are better. As in the paper, "
    "a quark's conductance divides by the end points inside, which flatters the hollow points.",
    "The maximum trusses of EAT and the quarks that overlap them most, each with the number of shared nodes.",
    "The (2,3) nucleus around astronomy in EAT, and quarks that share words with it.",
    "The twelve signed triangles. Negative arcs are dashed.",
    "Quarks and motif clusters in signed networks. The paper shows reddit-body.",
    "Female ratios of the leaf nuclei and leaf quarks of UPenn7.",
]


def run(job: dict[str, Any], output: Path) -> None:
    results = Results(job)
    with (results.folder / "claims.csv").open(encoding="utf-8", newline="") as file:
        judged = [claims.Claim(**row) for row in csv.DictReader(file)]
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "embedded": lambda path: (
            f"data:image/png;base64,{base64.b64encode(Path(path).read_bytes()).decode()}"
        ),
        "link": lambda path: quote(Path(path).relative_to(results.folder).as_posix()),
        "word": lambda word: html.unescape(word).lower(),
        "basename": lambda path: Path(path).name,
        "summary": _summary,
    }
    page = environment.get_template("report.html").render(
        job=job,
        results=results,
        verdicts=VERDICTS,
        claims=judged,
        counts=Counter(claim.verdict for claim in judged),
        places=_places(judged),
        tables={name: _table(name, results, {claim.id: claim for claim in judged}) for name in BUILDERS},
        captions=_CAPTIONS,
        versions={"Python": platform.python_version()} | {name: metadata.version(name) for name in _PACKAGES},
        machine=f"{platform.platform()}, {psutil.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB",
        written=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
    )
    output.write_text(page, encoding="utf-8")


def _places(judged: list[claims.Claim]) -> dict[str, Counter[str]]:
    places: dict[str, Counter[str]] = {}
    for claim in judged:
        place = claim.where if claim.where.startswith("Table") else "Text and figures"
        places.setdefault(place, Counter())[claim.verdict] += 1
    return places


def _table(name: str, results: Results, by_id: dict[str, claims.Claim]) -> dict[str, Any]:
    """The table, and for each cell its measured text, its printed text and its claim."""
    table, printed = BUILDERS[name](results), claims.printed_table(name)

    def cell(table: Table, label: str, column: str) -> tuple[str, str | None, claims.Claim | None]:
        claim = by_id.get(claims.cell_id(name, label, column))
        return formats.shown(table, label, column), printed.get(label, {}).get(column), claim

    head, *body = formats.grid(table, cell)
    return {"table": table, "head": head, "body": body, "notes": formats.footnotes(table)}


def _summary(scores: dict[str, Any]) -> list[str]:
    """A method's subgraphs in four figures: how many, median size, best degree, best conductance."""
    if not scores["nodes"]:
        return ["0", "–", "–", "–"]
    conductance = pd.Series(scores["conductance"], dtype=float).min()
    return [
        f"{len(scores['nodes']):,}",
        f"{median(scores['nodes']):,.0f}",
        f"{max(scores['avg_motif_degree']):,.2f}",
        "–" if pd.isna(conductance) else f"{conductance:.3f}",
    ]
