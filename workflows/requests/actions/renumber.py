"""Corrects a request's number or its incident. Its clocks and its history stay."""

import re
from collections.abc import Callable
from typing import Any

from standards.findings import Refused
from standards.identifiers import match_incident, match_request, read_request
from standards.utf import used_number
from workflows.core.actions import ActionOn, OpenForm, Outcome, RecordFormAction
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.requests.actions.void import is_correctable, relink_reorders
from workflows.requests.events import RequestRenumbered
from workflows.requests.forms import MoveForm, RenumberForm
from workflows.requests.model import RequestRecord
from workflows.requests.notices import (
    center_name,
    context_at,
    tell_centers,
    tell_people,
    with_reason,
)
from workflows.requests.ordering_chain import join_all, unlink_other_entries
from workflows.requests.titles import with_number
from workflows.requests.whole_request import WholeRequest

_BEFORE_REASON = re.compile(r"(?i)\s*[,:;]\s*|\s+because\s+")


def renumber(
    ctx: Context, record: Record[RequestRecord], incident: Incident, number: str, reason: str = ""
) -> Reply:
    """Give the request this incident and number, at every center and on everything under it."""
    assert record.incident
    if incident.id == record.incident.id:
        action = f"renumbered it from {record.request} to {number}"
    else:
        action = f"moved it from {record.incident} to {incident}"
    news = with_reason(f"{ctx.actor.name} at {ctx.center} {action}", reason)
    unlink_other_entries(ctx, record, news)
    whole = WholeRequest.of(ctx, record)
    centers = whole.ever_with(record.centers)
    _check_free(ctx, whole, centers, WholeRequest(ctx, incident, number))
    relink_reorders(ctx, whole, centers, number if incident.id == whole.incident.id else "")
    for one in whole.everything_at(centers):
        keeper = ctx if one is record else context_at(ctx, one.center)
        old_desk = one.type.desk(one)
        if one.key:
            one.key = with_number(one.key, (whole.incident, whole.number), (incident, number))
            taken = keeper.records.keyed(one.key)
            if taken and taken.id != one.id:
                raise Refused(f"{taken.type.noun} {taken.title} has that number. End it first.")
        one.incident, one.request = incident, number
        keeper.publish(RequestRenumbered(one))
        where = "" if keeper is ctx else f"at {ctx.center}"
        keeper.save(one, action, "; ".join(filter(None, [where, reason])))
        if one.type.desk(one) != old_desk and one.state.is_open:
            keeper.show(one)
        tell_people(ctx, one, news)
    if incident.id != whole.incident.id:
        ctx.log(whole.incident, f"moved {whole.number} to {incident}", reason)
    moved = WholeRequest.of(ctx, record)
    tell_centers(ctx, moved, centers, news)
    join_all(ctx, moved)
    said = (
        "✅ It is now ",
        Bold(record.title),
        f". {whole.number} on {whole.incident} is free again.",
    )
    return Reply(said, [Para(said), Small(cards.where_is(ctx, record))], cards.data(ctx, record))


def _check_free(
    ctx: ReadContext, whole: WholeRequest, centers: set[str], target: WholeRequest
) -> None:
    same_incident = target.incident.id == whole.incident.id
    field = "request" if same_incident else "incident"
    if same_incident and target.number == whole.number:
        raise Refused(f"It is already {whole.number} on {whole.incident}. Nothing was changed.")
    if target.returned_by:
        raise Refused(used_number(target.number).text, field=field)
    for record in target.records:
        if set(record.centers) & centers:
            raise Refused(
                f"That number is taken at {center_name(ctx, record.center)}: {record.title}. "
                "If it is the same request, void this one.",
                field=field,
            )
    if whole.conflicts_with(target):
        other = target.records[0]
        raise Refused(
            f"{center_name(ctx, other.center)} has that number: {other.title}, "
            f"{other.status_label}. If it is the same request, void this one and enter it again.",
            field=field,
        )


def _renumber(ctx: Context, record: Record[RequestRecord], form: RenumberForm) -> Reply:
    assert record.incident
    return renumber(ctx, record, record.incident, form.request, form.reason)


def _move(ctx: Context, record: Record[RequestRecord], form: MoveForm) -> Reply:
    assert record.request
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    return renumber(ctx, record, incident, record.request, form.reason)


def _renumber_as_typed(ctx: Context, record: Record[RequestRecord], words: str) -> Outcome:
    if not words:
        return OpenForm(record.press("renumber"))
    assert record.incident
    number, reason = _value_and_reason(words, match_request)
    return renumber(ctx, record, record.incident, read_request(number), reason)


def _move_as_typed(ctx: Context, record: Record[RequestRecord], words: str) -> Outcome:
    if not words:
        return OpenForm(record.press("move"))
    assert record.request
    typed, reason = _value_and_reason(words, _is_incident_number)
    incident = incidents.enter(ctx, incidents.read(ctx, typed))
    return renumber(ctx, record, incident, record.request, reason)


def _value_and_reason(rest: str, is_value: Callable[[str], object]) -> tuple[str, str]:
    """Split off a reason, which follows a comma, "because", or a number of a word or two."""
    rest = re.sub(r"(?i)^(?:it )?(?:to|as) ", "", rest)
    words = rest.split()
    for count in (1, 2):
        value = " ".join(words[:count]).rstrip(",:;")
        if is_value(value):
            return value, re.sub(r"(?i)^because ", "", " ".join(words[count:]))
    value, *reason = _BEFORE_REASON.split(rest, maxsplit=1)
    return value, "".join(reason)


def _is_incident_number(text: str) -> bool:
    return bool(re.search(r"-\d|\d{3}", text) and match_incident(text))


def _has_number(ctx: ReadContext, record: Record[Any]) -> bool:
    return bool(record.request) and is_correctable(ctx, record)


ACTIONS: list[ActionOn[RequestRecord]] = [
    RecordFormAction(
        "renumber",
        "Renumber",
        _renumber,
        form=RenumberForm,
        submit="Renumber",
        words="should be",
        from_line=_renumber_as_typed,
        when=_has_number,
        more=True,
    ),
    RecordFormAction(
        "move",
        "Move to the right incident",
        _move,
        form=MoveForm,
        title="Wrong incident",
        submit="Move it",
        words="move",
        from_line=_move_as_typed,
        when=_has_number,
        more=True,
    ),
]
