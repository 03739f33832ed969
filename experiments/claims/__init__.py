"""Judges every claim in config/claims: the printed tables, and the statements in the text."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from experiments import motifs
from experiments.claims import measures, verdicts
from experiments.results import NotRun, Results
from experiments.settings import CONFIG, read_yaml
from experiments.tables.contents import BUILDERS, Table
from experiments.tables.formats import csv_text

FOLDER = CONFIG / "claims"


class Claim(NamedTuple):
    id: str
    where: str
    printed: str
    measured: str
    verdict: str
    note: str


def run(job: dict[str, Any], output: Path) -> None:
    claims = judge_all(Results(job), job["tolerance"])
    output.write_text(csv_text([Claim._fields, *claims]), encoding="utf-8", newline="")


def judge_all(results: Results, tolerance: float, folder: Path = FOLDER) -> list[Claim]:
    claims: list[Claim] = []
    for name, build in BUILDERS.items():
        claims += _table_claims(name, build(results), printed_table(name, folder), tolerance)
    claims += (_statement(results, id, entry, tolerance) for id, entry in statements(folder).items())
    known = read_yaml(folder / "known.yaml")
    return [_explained(claim, known) if claim.verdict in ("close", "differs") else claim for claim in claims]


def statements(folder: Path = FOLDER) -> dict[str, dict[str, Any]]:
    return read_yaml(folder / "text.yaml")


def printed_table(name: str, folder: Path = FOLDER) -> dict[str, dict[str, str]]:
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        (_, *columns), *rows = csv.reader(file)
    return {label: dict(zip(columns, cells, strict=True)) for label, *cells in rows}


def cell_id(table: str, label: str, column: str) -> str:
    """The id of the claim that judges a printed cell. The two times of a motif share one."""
    quantity = f"{column[:-2]} faster" if table == "table3" else column
    place = "table2.foodweb" if table == "table2" else table
    return re.sub(r"[()]", "", f"{place}.{label}.{quantity}").replace(",", "-").replace(" ", "_")


def _table_claims(
    name: str, table: Table, printed: dict[str, dict[str, str]], tolerance: float
) -> Iterator[Claim]:
    where = table.title.split(".")[0]
    for label, cells in printed.items():
        row = table.rows.get(label, {})
        entries = _races(cells, row) if name == "table3" else _cells(cells, row)
        for column, text, value, note in entries:
            start = (cell_id(name, label, column), where, text)
            note = f"{label}, {note}"
            if column in row and not (name == "table3" and value is None):
                yield Claim(*start, *verdicts.judge(text, value, tolerance), note)
            else:
                reason = table.remark(label).removesuffix(".") or "the config leaves it out"
                yield Claim(*start, "", "not run", f"{note} Not run: {reason}.")


def _cells(printed: dict[str, str], row: dict[str, Any]) -> Iterator[tuple[str, str, Any, str]]:
    return ((column, text, row.get(column), f"{column}.") for column, text in printed.items() if text)


def _races(printed: dict[str, str], row: dict[str, Any]) -> Iterator[tuple[str, str, Any, str]]:
    """Times belong to a program and a machine, so only which method is faster is judged."""
    for motif in motifs.TIMED:
        q, m = f"{motif} Q", f"{motif} M"
        note, winner = f"{motif}: the faster method. Printed: Q {printed[q]} s, M {printed[m]} s.", None
        if row.get(m) is not None:
            note += f" Measured: Q {row[q]:.3g} s, M {row[m]:.3g} s."
            winner = "Q" if row[q] < row[m] else "M"
        yield q, "Q" if float(printed[q]) < float(printed[m]) else "M", winner, note


def _statement(results: Results, id: str, entry: dict[str, Any], tolerance: float) -> Claim:
    place = re.match(r"([a-z]+)([\d.]*\d)", id)
    assert place, f"The id {id} must begin with its place, such as section5.1 or figure3."
    start, says = (id, f"{place[1].title()} {place[2]}", str(entry["printed"])), entry["says"]
    try:
        if "cannot" in entry:
            raise NotRun(entry["cannot"])
        function, *arguments = entry["measure"]
        found = getattr(measures, function)(results, *arguments)
    except NotRun as reason:
        return Claim(*start, "", "not run", f"{says} Not run: {reason}.")
    value, detail = found if isinstance(found, measures.Detailed) else (found, "")
    return Claim(*start, *verdicts.judge(start[2], value, tolerance), f"{says} {detail}".strip())


def _explained(claim: Claim, known: list[dict[str, Any]]) -> Claim:
    reasons = [entry["reason"] for entry in known if any(Path(claim.id).match(ids) for ids in entry["ids"])]
    return claim._replace(
        note=" ".join([claim.note, *(f"Known difference: {why}" for why in reasons)]).strip()
    )
