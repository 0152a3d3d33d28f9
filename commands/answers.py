"""Turns an action's outcome, or its refusal, into what the person sees."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TypeAlias

from commands import queries
from standards.findings import Refused
from workflows.core import audiences
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.forms.definition import MORE_FIELDS, AnswerNeeded, Values
from workflows.core.forms.views import FormView
from workflows.core.invocation import Invocation
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import RefusedAbout
from workflows.core.ui.cards import card
from workflows.core.ui.replies import (
    Block,
    Controls,
    Divider,
    Para,
    Press,
    RefusedWithOffer,
    Reply,
    show_findings,
)
from workflows.core.ui.text import joined


@dataclass(frozen=True)
class Done:
    """An action succeeded. This carries the record's card, for someone who cannot see it."""

    card: Reply
    posted_as: Collection[str] = ()  # the messages that are updated to show it


Shown: TypeAlias = Reply | FormView | Done


@dataclass(frozen=True)
class Answer:
    center: str
    shown: Shown


def settle(ctx: Context, outcome: Outcome, invocation: Invocation | None = None) -> Shown:
    """Return what to show for an outcome: its form, its reply, or the record's card."""
    if isinstance(outcome, OpenForm):
        view = Invocation.aimed_by(ctx, outcome.press).view(outcome.values)
        return replace(view, notice=[*view.notice, *show_findings(ctx.warnings)])
    if outcome is not None:
        return with_warnings(ctx, outcome)
    if not (invocation and invocation.record):
        return with_warnings(ctx, Reply("Done."))
    audience = ""
    if ctx.role < Role.MEMBER:  # a guest sees only their personal card
        audience = audiences.user(ctx.actor.id)
    shown = card(ctx, invocation.record, audience)
    if ctx.warnings:
        return with_warnings(ctx, shown)
    return Done(shown, queries.card_messages(ctx, invocation.record.id))


def with_warnings(ctx: ReadContext, reply: Reply) -> Reply:
    warnings = list(dict.fromkeys(ctx.warnings))
    if not warnings:
        return reply
    texts = [warning.text for warning in warnings]
    return replace(
        reply,
        text=joined([reply.text, *texts], " "),
        blocks=[*reply.body, *show_findings(warnings)],
        data=reply.data | {"warnings": texts},
    )


def refusal(ctx: ReadContext, refused: Refused, *offers: Block) -> Reply:
    blocks = show_findings(refused.findings)
    if isinstance(refused, RefusedAbout) and ctx.role >= Role.MEMBER:
        blocks += [Divider(), *card(ctx, ctx.records.get(refused.record_id)).blocks]
    elif isinstance(refused, RefusedWithOffer):
        blocks.append(Controls([refused.offer]))
    else:
        blocks += offers
    return Reply(str(refused), blocks, ok=False)


def refused_form(ctx: Context, refused: Refused, press: Press, values: Values) -> Shown:
    """Return the form again, as it was typed, with each error at its field."""
    try:
        invocation = Invocation.aimed_by(ctx, press)
        invocation.check_current(None)
    except Refused:  # trying again would not help
        return refusal(ctx, refused)
    if isinstance(refused, AnswerNeeded):
        values = {**values, **refused.values}
    view = invocation.view(values)
    at_fault = {finding.field for finding in refused.findings if finding.field}
    if not at_fault <= {field.name for field in view.fields}:
        view = invocation.view({**values, MORE_FIELDS: True})
    field_names = {field.name for field in view.fields}
    if all(finding.field in field_names for finding in refused.findings):
        errors = {
            name: " ".join(str(finding) for finding in refused.findings if finding.field == name)
            for name in field_names
        }
        return replace(view, errors={name: text for name, text in errors.items() if text})
    notice = show_findings(refused.findings)
    if isinstance(refused, RefusedWithOffer):
        notice.append(Controls([refused.offer]))
    if invocation.press.version != press.version:
        notice.append(Para("What you typed is kept. Submit it again if it still applies."))
    return replace(view, notice=notice)
