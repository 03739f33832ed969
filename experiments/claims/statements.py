"""One verdict for each statement, however many cases it names, and one for each main conclusion."""

from typing import Any, NamedTuple

from experiments import claims
from experiments.claims import Claim, verdicts
from experiments.settings import read_yaml


class Statement(NamedTuple):
    quote: str
    reading: str | None
    cases: list[Claim]  # with only what their notes add

    @property
    def verdict(self) -> str:
        return verdicts.of_all(case.verdict for case in self.cases)


class Conclusion(NamedTuple):
    says: str
    section: str
    cases: list[Claim]
    caveat: str | None
    unjudged: str | None  # why it gets no verdict

    @property
    def verdict(self) -> str:
        return "no verdict" if self.unjudged else verdicts.of_all(case.verdict for case in self.cases)


def statements(judged: list[Claim]) -> list[Statement]:
    by_id = {claim.id: claim for claim in judged}
    found: dict[str, Statement] = {}
    for id, entry in claims.text_entries().items():
        statement = found.setdefault(entry["quote"], Statement(entry["quote"], entry.get("reading"), []))
        note = by_id[id].note.removeprefix(claims.opening(entry)).strip()
        statement.cases.append(by_id[id]._replace(note=note))
    return list(found.values())


def conclusions(judged: list[Claim]) -> list[Conclusion]:
    def conclusion(entry: dict[str, Any]) -> Conclusion:
        cases = [claim for claim in judged if claims.matches(claim.id, entry.get("ids", []))]
        return Conclusion(entry["says"], entry["section"], cases, entry.get("caveat"), entry.get("unjudged"))

    return [conclusion(entry) for entry in read_yaml(claims.FOLDER / "conclusions.yaml")]
