"""`/mob neighbors`: who may order directly from whom, and whether the policy is suspended."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel

from commands.lookups import rule
from standards import neighbors, rulebook
from standards.directory import DispatchZone, zones
from standards.findings import Refused
from storage import key_value
from workflows.core import audiences
from workflows.core.actions import (
    FormAction,
    OpenForm,
    Outcome,
)
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.forms.definition import Ask, Form
from workflows.core.parsing.lines import first_word
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold, Text

# The policy is the whole area's, so every center here sees one state.
_FACT = key_value.NATIONAL, "neighborhood suspension"


class Suspension(BaseModel):
    by: str
    at: datetime
    reason: str


class Why(Form):
    reason: Annotated[str, Ask("Reason", hint="Say who at NRCC decided it, and why.", most=300)]


class Note(Form):
    note: Annotated[str, Ask("Note", hint="Say who at NRCC decided it.", most=300)] = ""


def suspension(ctx: ReadContext) -> Suspension | None:
    kept = key_value.get(ctx.db, *_FACT)
    return Suspension.model_validate(kept) if kept else None


def suspend(ctx: Context, form: Why) -> Reply:
    if already := suspension(ctx):
        raise Refused(f"{already.by} already suspended it, {ctx.time(already.at)}.")
    suspended = Suspension(by=ctx.actor.name, at=ctx.now, reason=form.reason)
    key_value.keep(ctx.db, *_FACT, suspended.model_dump(mode="json"))
    ctx.log(None, "suspended neighborhood ordering", form.reason)
    return _announce(ctx, _suspended(ctx, suspended))


def resume(ctx: Context, form: Note) -> Reply:
    if not suspension(ctx):
        raise Refused("Neighborhood ordering is not suspended.")
    key_value.keep(ctx.db, *_FACT, {})
    ctx.log(None, "resumed neighborhood ordering", form.note)
    said = f" {ctx.actor.name}, {ctx.time(ctx.now)}" + (f": {form.note}" if form.note else ".")
    return _announce(ctx, (Bold("Neighborhood ordering is back in effect."), said))


def _announce(ctx: Context, news: Text) -> Reply:
    ctx.tell(audiences.desk("default"), Reply(news))
    return Reply(news)


def _suspended(ctx: ReadContext, suspended: Suspension) -> Text:
    lead = Bold("Neighborhood ordering is suspended. Order through NRCC.")
    return "⚠️ ", lead, f" {suspended.by}, {ctx.time(suspended.at)}: {suspended.reason}"


SUSPEND = FormAction(
    "neighbors.suspend",
    "Suspend the policy",
    suspend,
    form=Why,
    submit="Suspend",
    role=Role.COORDINATOR,
)
RESUME = FormAction(
    "neighbors.resume", "Resume the policy", resume, form=Note, submit="Resume", role=SUSPEND.role
)


def look_up(ctx: ReadContext, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "suspend":
        return OpenForm(SUSPEND.button().press, {"reason": rest})
    if word == "resume":
        return OpenForm(RESUME.button().press, {"note": rest})
    if text and word != "all":
        return of_zone(ctx, neighbors.read_dispatch_zone(text))
    own = [zone for zone in zones().values() if zone.unit == ctx.center.unit and not text]
    return of_zone(ctx, own[0]) if own else _table(ctx)


def of_zone(ctx: ReadContext, zone: DispatchZone) -> Reply:
    near = neighbors.neighbors_of(zone)
    command = "normally orders" if suspension(ctx) else "may order"
    lead = f"{zone.name} ({zone.code}) {command} directly from"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([f"{one.code}  {one.name}" for one in near]),
        *(Para(finding.text) for finding in neighbors.notes_on(zone)),
    ]
    codes = [one.code for one in near]
    return _reply(ctx, f"{lead} {', '.join(codes)}", blocks, {"neighbors": codes})


def _table(ctx: ReadContext) -> Reply:
    table = {code: sorted(zone.neighbors) for code, zone in sorted(zones().items())}
    lines = [(Bold(f"{c} {zones()[c].name}:"), f" {', '.join(near)}") for c, near in table.items()]
    lead = "Northern Rockies neighborhoods"
    return _reply(ctx, lead, [Para(Bold(lead)), Lines(lines)], {"neighborhoods": table})


def _reply(ctx: ReadContext, gist: str, body: list[Block], data: dict[str, object]) -> Reply:
    suspended = suspension(ctx)
    buttons = [rule.button(rulebook.entries()["nr-neighborhood"], "The conditions")]
    if ctx.role >= SUSPEND.role:
        buttons.append((RESUME if suspended else SUSPEND).button())
    warning = [Para(_suspended(ctx, suspended))] if suspended else []
    blocks = [*warning, *body, Small(str(neighbors.SOURCE)), Controls(buttons)]
    return Reply(
        warning[0].text if warning else gist, blocks, data | {"suspended": bool(suspended)}
    )


COMMAND = Command(
    "neighbors",
    "Who may order directly from whom in the Northern Rockies",
    look_up,
    examples=["neighbors KIC", "neighbors great falls", "neighbors all", "neighbors suspend"],
    aliases=["neighbor", "neighbours"],
    shareable=True,
    topic=Topic.LOOKUP,
    order=23,
)
