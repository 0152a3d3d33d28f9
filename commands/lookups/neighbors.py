"""`/mob neighbors`: who may order directly from whom, and whether the policy is suspended."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel

from commands.lookups import queries, rule
from standards import neighbors, rulebook
from standards.directory import DispatchZone, zones
from standards.findings import Refused
from workflows.core import audiences
from workflows.core.actions import FormAction, OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.forms.definition import Ask, Form
from workflows.core.parsing.lines import first_word
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold, Text


class Suspension(BaseModel):
    by: str
    at: datetime
    reason: str


class SuspendForm(Form):
    reason: Annotated[str, Ask("Reason", hint="Say who at NRCC decided it, and why.", most=300)]


class ResumeForm(Form):
    note: Annotated[str, Ask("Note", hint="Say who at NRCC decided it.", most=300)] = ""


def suspension(ctx: ReadContext) -> Suspension | None:
    kept = queries.suspension(ctx)
    return Suspension.model_validate(kept) if kept else None


def suspend(ctx: Context, form: SuspendForm) -> Reply:
    already = suspension(ctx)
    if already:
        raise Refused(f"{already.by} already suspended it on {ctx.time(already.at)}.")
    suspended = Suspension(by=ctx.actor.name, at=ctx.now, reason=form.reason)
    queries.keep_suspension(ctx, suspended.model_dump(mode="json"))
    ctx.log(None, "suspended neighborhood ordering", form.reason)
    return _announce(ctx, _suspension_notice(ctx, suspended))


def resume(ctx: Context, form: ResumeForm) -> Reply:
    if not suspension(ctx):
        raise Refused("Neighborhood ordering is not suspended.")
    queries.keep_suspension(ctx, {})
    ctx.log(None, "resumed neighborhood ordering", form.note)
    ending = f": {form.note}" if form.note else "."
    byline = f" {ctx.actor.name}, {ctx.time(ctx.now)}{ending}"
    return _announce(ctx, (Bold("Neighborhood ordering is back in effect."), byline))


def _announce(ctx: Context, news: Text) -> Reply:
    ctx.tell(audiences.desk("default"), Reply(news))
    return Reply(news)


def _suspension_notice(ctx: ReadContext, suspended: Suspension) -> Text:
    headline = Bold("Neighborhood ordering is suspended. Order through NRCC.")
    return "⚠️ ", headline, f" {suspended.by}, {ctx.time(suspended.at)}: {suspended.reason}"


SUSPEND = FormAction(
    "neighbors.suspend",
    "Suspend the policy",
    suspend,
    form=SuspendForm,
    submit="Suspend",
    role=Role.COORDINATOR,
)
RESUME = FormAction(
    "neighbors.resume",
    "Resume the policy",
    resume,
    form=ResumeForm,
    submit="Resume",
    role=SUSPEND.role,
)


def look_up(ctx: ReadContext, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "suspend":
        return OpenForm(SUSPEND.button().press, {"reason": rest})
    if word == "resume":
        return OpenForm(RESUME.button().press, {"note": rest})
    if text and text.lower() != "all":
        return of_zone(ctx, neighbors.read_dispatch_zone(text))
    for zone in zones().values():
        if zone.unit == ctx.center.unit and not text:
            return of_zone(ctx, zone)
    return _table(ctx)


def of_zone(ctx: ReadContext, zone: DispatchZone) -> Reply:
    near = neighbors.neighbors_of(zone)
    orders = "normally orders" if suspension(ctx) else "may order"
    headline = f"{zone.name} ({zone.code}) {orders} directly from"
    blocks: list[Block] = [
        Para(Bold(headline)),
        Lines([f"{neighbor.code}  {neighbor.name}" for neighbor in near]),
        *(Para(finding.text) for finding in neighbors.notes_on(zone)),
    ]
    codes = [neighbor.code for neighbor in near]
    return _reply(ctx, f"{headline} {', '.join(codes)}", blocks, {"neighbors": codes})


def _table(ctx: ReadContext) -> Reply:
    table = {code: sorted(zone.neighbors) for code, zone in sorted(zones().items())}
    lines = [
        (Bold(f"{code} {zones()[code].name}:"), f" {', '.join(near)}")
        for code, near in table.items()
    ]
    headline = "Northern Rockies neighborhoods"
    return _reply(ctx, headline, [Para(Bold(headline)), Lines(lines)], {"neighborhoods": table})


def _reply(ctx: ReadContext, headline: str, body: list[Block], data: dict[str, object]) -> Reply:
    suspended = suspension(ctx)
    buttons = [rule.button(rulebook.entries()["nr-neighborhood"], "The conditions")]
    if ctx.role >= SUSPEND.role and suspended:
        buttons.append(RESUME.button())
    elif ctx.role >= SUSPEND.role:
        buttons.append(SUSPEND.button())
    blocks = [*body, Small(str(neighbors.SOURCE)), Controls(buttons)]
    if suspended:
        notice = _suspension_notice(ctx, suspended)
        return Reply(notice, [Para(notice), *blocks], data | {"suspended": True})
    return Reply(headline, blocks, data | {"suspended": False})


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
