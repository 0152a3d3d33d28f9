"""From what an action gave, or how it was refused, to what the person sees."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TypeAlias

from standards.findings import Refused
from storage import cards
from workflows.core import audiences
from workflows.core.acting import Act
from workflows.core.cards import card
from workflows.core.desk import Desk
from workflows.core.form_views import FormView
from workflows.core.parts import OpenForm, Outcome, Values
from workflows.core.people import Role
from workflows.core.records import RefusedAbout
from workflows.core.replies import Block, Divider, Para, Press, Reply, show_findings
from workflows.core.text import joined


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


def settle(desk: Desk, outcome: Outcome, act: Act | None = None) -> Shown:
    if isinstance(outcome, OpenForm):
        return Act.aimed_by(desk, outcome.press).view(outcome.values)
    if outcome is not None:
        return _with_warnings(desk, outcome)
    if not (act and act.record):
        return _with_warnings(desk, Reply("Done."))
    shown = card(desk, act.record, audiences.user(desk.actor.id) if desk.role < Role.MEMBER else "")
    if desk.warnings:
        return _with_warnings(desk, shown)
    places = cards.of_record(desk.db, act.record.id).values()
    return Done(shown, [place.ts for place in places if place])


def _with_warnings(desk: Desk, reply: Reply) -> Reply:
    if not (warnings := list(dict.fromkeys(desk.warnings))):
        return reply
    said = [warning.text for warning in warnings]
    return replace(
        reply,
        text=joined([reply.text, *said], " "),
        blocks=[*reply.body, *show_findings(warnings)],
        data=reply.data | {"warnings": said},
    )


def refusal(desk: Desk, refused: Refused, *way_on: Block) -> Reply:
    blocks = show_findings(refused.findings)
    if isinstance(refused, RefusedAbout) and desk.role >= Role.MEMBER:
        blocks += [Divider(), *card(desk, desk.records.get(refused.record_id)).blocks]
    else:
        blocks += way_on
    return Reply(str(refused), blocks, ok=False)


def refused_form(desk: Desk, refused: Refused, press: Press, values: Values) -> Shown:
    """The form again, as it was typed, with each error at its field."""
    try:
        act = Act.aimed_by(desk, press)
        act.check_current(None)
    except Refused:  # trying again would not help
        return refusal(desk, refused)
    view = act.view(values)
    shown = {field.name for field in view.fields}
    if all(finding.field in shown for finding in refused.findings):
        errors = {
            name: " ".join(str(f) for f in refused.findings if f.field == name) for name in shown
        }
        return replace(view, errors={name: text for name, text in errors.items() if text})
    notice = show_findings(refused.findings)
    if act.press.version != press.version:
        notice.append(Para("What you typed is kept. Send it again if it still holds."))
    return replace(view, notice=notice)
