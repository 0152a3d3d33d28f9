"""`/mob neighbors`: who may order directly from whom, and whether the policy is suspended."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel

from commands.lookups import rule
from standards import neighbors, rulebook
from standards.directory import Zone, zones
from standards.findings import Refused
from storage import facts
from workflows.core import audiences
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Form
from workflows.core.lines import first_word
from workflows.core.parts import Action, OpenForm, Outcome, Topic, Verb
from workflows.core.people import Role
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small
from workflows.core.text import Bold, Text

# The policy is the whole area's, so every center here sees one state.
_FACT = facts.NATIONAL, "neighborhood suspension"


class Suspension(BaseModel):
    by: str
    at: datetime
    reason: str


class Why(Form):
    reason: Annotated[str, Ask("Reason", hint="Say who at NRCC decided it, and why.", most=300)]


class Note(Form):
    note: Annotated[str, Ask("Note", hint="Say who at NRCC decided it.", most=300)] = ""


def suspension(desk: Desk) -> Suspension | None:
    kept = facts.get(desk.db, *_FACT)
    return Suspension.model_validate(kept) if kept else None


def suspend(desk: Desk, form: Why) -> Reply:
    if already := suspension(desk):
        raise Refused(f"{already.by} already suspended it, {desk.time(already.at)}.")
    suspended = Suspension(by=desk.actor.name, at=desk.now, reason=form.reason)
    facts.keep(desk.db, *_FACT, suspended.model_dump(mode="json"))
    desk.log(None, "suspended neighborhood ordering", form.reason)
    return _announce(desk, _suspended(desk, suspended))


def resume(desk: Desk, form: Note) -> Reply:
    if not suspension(desk):
        raise Refused("Neighborhood ordering is not suspended.")
    facts.keep(desk.db, *_FACT, {})
    desk.log(None, "resumed neighborhood ordering", form.note)
    said = f" {desk.actor.name}, {desk.time(desk.now)}" + (f": {form.note}" if form.note else ".")
    return _announce(desk, (Bold("Neighborhood ordering is back in effect."), said))


def _announce(desk: Desk, news: Text) -> Reply:
    desk.tell(audiences.desk("default"), Reply(news))
    return Reply(news)


def _suspended(desk: Desk, suspended: Suspension) -> Text:
    lead = Bold("Neighborhood ordering is suspended. Order through NRCC.")
    return "⚠️ ", lead, f" {suspended.by}, {desk.time(suspended.at)}: {suspended.reason}"


SUSPEND = Action(
    "neighbors.suspend",
    "Suspend the policy",
    suspend,
    form=Why,
    submit="Suspend",
    role=Role.COORDINATOR,
)
RESUME = Action(
    "neighbors.resume", "Resume the policy", resume, form=Note, submit="Resume", role=SUSPEND.role
)


def look_up(desk: Desk, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "suspend":
        return OpenForm(SUSPEND.button().press, {"reason": rest})
    if word == "resume":
        return OpenForm(RESUME.button().press, {"note": rest})
    if text and word != "all":
        return of_zone(desk, neighbors.read_zone(text))
    own = [zone for zone in zones().values() if zone.unit == desk.center.unit and not text]
    return of_zone(desk, own[0]) if own else _table(desk)


def of_zone(desk: Desk, zone: Zone) -> Reply:
    near = neighbors.neighbors_of(zone)
    verb = "normally orders" if suspension(desk) else "may order"
    lead = f"{zone.name} ({zone.code}) {verb} directly from"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([f"{one.code}  {one.name}" for one in near]),
        *(Para(finding.text) for finding in neighbors.notes_on(zone)),
    ]
    codes = [one.code for one in near]
    return _reply(desk, f"{lead} {', '.join(codes)}", blocks, {"neighbors": codes})


def _table(desk: Desk) -> Reply:
    table = {code: sorted(zone.neighbors) for code, zone in sorted(zones().items())}
    lines = [(Bold(f"{c} {zones()[c].name}:"), f" {', '.join(near)}") for c, near in table.items()]
    lead = "Northern Rockies neighborhoods"
    return _reply(desk, lead, [Para(Bold(lead)), Lines(lines)], {"neighborhoods": table})


def _reply(desk: Desk, gist: str, body: list[Block], data: dict[str, object]) -> Reply:
    suspended = suspension(desk)
    buttons = [rule.button(rulebook.entries()["nr-neighborhood"], "The conditions")]
    if desk.role >= SUSPEND.role:
        buttons.append((RESUME if suspended else SUSPEND).button())
    warning = [Para(_suspended(desk, suspended))] if suspended else []
    blocks = [*warning, *body, Small(str(neighbors.SOURCE)), Controls(buttons)]
    return Reply(
        warning[0].text if warning else gist, blocks, data | {"suspended": bool(suspended)}
    )


PARTS = (
    SUSPEND,
    RESUME,
    Verb(
        "neighbors",
        "Who may order directly from whom in the Northern Rockies",
        look_up,
        examples=["neighbors KIC", "neighbors great falls", "neighbors all", "neighbors suspend"],
        aliases=["neighbor", "neighbours"],
        shareable=True,
        topic=Topic.LOOKUP,
        order=23,
    ),
)
