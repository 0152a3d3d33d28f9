"""From what an action gave, or how it was refused, to what the person sees."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TypeAlias

from standards.findings import Refused
from storage import cards
from workflows.core import audiences
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.views import FormView
from workflows.core.invocation import Invocation
from workflows.core.people import Role
from workflows.core.records import RefusedAbout
from workflows.core.ui.cards import card
from workflows.core.ui.replies import Block, Divider, Para, Press, Reply, show_findings
from workflows.core.ui.text import joined


@dataclass(frozen=True)
class Done:
    """A step went through. Its card says so, and here it is for someone who cannot see it."""

    card: Reply
    posted_as: Collection[str] = ()  # the messages that are updated to show it


Shown: TypeAlias = Reply | FormView | Done


@dataclass(frozen=True)
class Answer:
    center: str
    shown: Shown


def settle(ctx: Context, outcome: Outcome, invocation: Invocation | None = None) -> Shown:
    if isinstance(outcome, OpenForm):
        return Invocation.aimed_by(ctx, outcome.press).view(outcome.values)
    if outcome is not None:
        return _with_warnings(ctx, outcome)
    if not (invocation and invocation.record):
        return _with_warnings(ctx, Reply("Done."))
    shown = card(
        ctx, invocation.record, audiences.user(ctx.actor.id) if ctx.role < Role.MEMBER else ""
    )
    if ctx.warnings:
        return _with_warnings(ctx, shown)
    places = cards.of_record(ctx.db, invocation.record.id).values()
    return Done(shown, [place.ts for place in places if place])


def _with_warnings(ctx: Context, reply: Reply) -> Reply:
    if not (warnings := list(dict.fromkeys(ctx.warnings))):
        return reply
    said = [warning.text for warning in warnings]
    return replace(
        reply,
        text=joined([reply.text, *said], " "),
        blocks=[*reply.body, *show_findings(warnings)],
        data=reply.data | {"warnings": said},
    )


def refusal(ctx: Context, refused: Refused, *way_on: Block) -> Reply:
    blocks = show_findings(refused.findings)
    if isinstance(refused, RefusedAbout) and ctx.role >= Role.MEMBER:
        blocks += [Divider(), *card(ctx, ctx.records.get(refused.record_id)).blocks]
    else:
        blocks += way_on
    return Reply(str(refused), blocks, ok=False)


def refused_form(ctx: Context, refused: Refused, press: Press, values: Values) -> Shown:
    """The form again, as it was typed, with each error at its field."""
    try:
        invocation = Invocation.aimed_by(ctx, press)
        invocation.check_current(None)
    except Refused:  # trying again would not help
        return refusal(ctx, refused)
    view = invocation.view(values)
    shown = {field.name for field in view.fields}
    if all(finding.field in shown for finding in refused.findings):
        errors = {
            name: " ".join(str(f) for f in refused.findings if f.field == name) for name in shown
        }
        return replace(view, errors={name: text for name, text in errors.items() if text})
    notice = show_findings(refused.findings)
    if invocation.press.version != press.version:
        notice.append(Para("What you typed is kept. Send it again if it still holds."))
    return replace(view, notice=notice)
