"""Finds the incidents that a misread line or a typo may have invented, and tells a coordinator."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from standards.identifiers import IncidentNumber, match_incident
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, line_button
from workflows.core.ui.text import Bold, Mention, Text, joined
from workflows.incidents import queries
from workflows.incidents.names import is_near, plain_name
from workflows.incidents.queries import Incident

_NUMBER_THEN_WORDS = re.compile(r"([A-Z]{0,3}\d+[A-Z0-9]*)-[A-Z]{2}.*")  # 567-CANON-CREEK
_MOST_SHOWN = 20


@dataclass(frozen=True)
class LikelyMerge:
    incident: Incident
    into: IncidentNumber | None
    why: str

    @property
    def line(self) -> str:
        """The /mob line that starts the merge."""
        line = f"incident merge {self.incident.number.in_full}"
        if self.into:
            line += f" into {self.into.in_full}"
        return line


def likely_merges(ctx: ReadContext) -> list[LikelyMerge]:
    """Return a guess for each incident of this center's that looks invented, newest first."""
    in_use = queries.in_use(ctx)
    by_name = {plain_name(incident.name): incident for incident in in_use if incident.name}
    first_named: dict[tuple[object, ...], Incident] = {}
    found = []
    for incident in reversed(in_use):
        number = incident.number
        first = first_named.setdefault(
            (number.unit, number.year, plain_name(incident.name)), incident
        )
        guess = _number_with_words(incident) or _name_read_as_number(ctx, incident, by_name)
        if not guess and incident.name and first is not incident:
            guess = LikelyMerge(incident, first.number, "They have the same name and unit.")
        if guess:
            found.append(guess)
    return found[::-1]


def _number_with_words(incident: Incident) -> LikelyMerge | None:
    number = incident.number
    parts = _NUMBER_THEN_WORDS.fullmatch(number.local)
    if not parts:
        return None
    into = match_incident(f"{number.year}-{number.unit}-{parts[1]}")
    return LikelyMerge(incident, into, "The words after its number were read as part of it.")


def _name_read_as_number(
    ctx: ReadContext, incident: Incident, by_name: Mapping[str, Incident]
) -> LikelyMerge | None:
    """Read MO-OSE-FIRE back as "moose fire", and CE-DAR-000002 as "cedar 2"."""
    number = incident.number
    local = number.local.lstrip("0")
    if re.search(r"\d{3}", local):
        return None
    words = plain_name(f"{number.unit.replace('-', '')} {local}")
    why = "A name seems to have been read as an incident number."
    if words in by_name and by_name[words] is not incident:
        return LikelyMerge(incident, by_name[words].number, why)
    if any(map(str.isdigit, local)):
        return None
    for other in [*by_name.values(), *queries.matching(ctx, f"{number.year} {words}")]:
        if other.id != incident.id and is_near(words, other.name):
            return LikelyMerge(incident, other.number, why)
    if incident.name:
        return None
    return LikelyMerge(incident, None, why)


def merge_rows(guesses: Sequence[LikelyMerge]) -> list[Block]:
    """Return a line for each guess, with the button that starts its merge."""
    rows: list[Block] = []
    for guess in guesses[:_MOST_SHOWN]:
        verdict: Text = " may not be a real incident."
        if guess.into:
            verdict = " may be ", Bold(str(guess.into)), "."
        text = Bold(str(guess.incident)), verdict, f" {guess.why}"
        rows.append(Para(text, line_button("Merge…", guess.line)))
    if len(guesses) > _MOST_SHOWN:
        rows.append(Para(f"And {len(guesses) - _MOST_SHOWN:,} more, once these are merged."))
    return rows


def _untold(ctx: ReadContext) -> list[LikelyMerge]:
    told = queries.pointed_out(ctx)
    return [guess for guess in likely_merges(ctx) if guess.incident.id not in told]


def _when_any_are_untold(ctx: ReadContext, after: datetime) -> datetime | None:
    if _untold(ctx):
        return after
    return None


def _tell(ctx: Context, due: datetime) -> None:
    guesses = _untold(ctx)
    if not guesses:
        return
    called = joined(map(Mention, ctx.center.coordinators or ctx.settings.admins), " ")
    news = (
        "These incidents may have been entered by mistake. I changed nothing, and I will not "
        "bring them up again. /mob incident lists them."
    )
    text = joined([called, news], " ")
    ctx.tell(audiences.desk("default"), Reply(text, [Para(text), *merge_rows(guesses)]))
    queries.note_pointed_out(ctx, [guess.incident for guess in guesses])


TELL = ScheduledJob("likely-merges", _when_any_are_untold, _tell)
