"""The buying team rotation: keeping it, showing it, and telling who goes on call."""

from datetime import datetime
from typing import Annotated

from standards.areas import area_key
from standards.buying_rotation import ALSO_NOTIFIED, PERIOD, SOURCE, BuyingRotation
from standards.dates import DateBias
from standards.findings import Refused, quoted
from standards.phrases import listed
from workflows.core import audiences
from workflows.core.actions import FormAction
from workflows.core.authority import require_national
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.jobs import plan_job
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Button, Controls, Lines, Para, Press, Reply, Small
from workflows.core.ui.text import Bold, Text, joined
from workflows.rotation.queries import buying_rotation, store_buying_rotation
from workflows.teams.api import ORDER_ACTION_NAME, lock_team_board, read_areas

_EDITING = "Changing the buying team rotation"
TEAMS_DESK = audiences.desk("teams")


def _save(ctx: Context, rotation: BuyingRotation) -> None:
    store_buying_rotation(ctx, rotation)
    for center in ctx.everywhere:
        plan_job(center, TURN)


def record_request(ctx: Context, area: str, order: str) -> None:
    """Put the next area on call, since an order went to this one, and tell every center."""
    rotation = buying_rotation(ctx)
    assert rotation
    turned = rotation.requested(_as_listed(rotation, area), ctx.now)
    _save(ctx, turned)
    heading = f"{order} went to {area}, so the buying team rotation has turned."
    for center in ctx.everywhere:
        center.tell(TEAMS_DESK, Reply(f"{heading} {_to_notify(center, turned)}"))


def list_unavailable(ctx: Context, area: str) -> None:
    rotation = buying_rotation(ctx)
    if rotation and _as_listed(rotation, area):
        _save(ctx, rotation.unable(_as_listed(rotation, area)))


def _as_listed(rotation: BuyingRotation, area: str) -> str:
    return next((name for name in rotation.areas if area_key(name) == area_key(area)), "")


def _to_notify(ctx: ReadContext, rotation: BuyingRotation) -> str:
    first, *then = rotation.order[: 1 + ALSO_NOTIFIED]
    text = f"Tell {first} that its buying team is on call until {ctx.time(rotation.until)}."
    if then:
        text += f" Tell {listed(then)} that the schedule has moved."
    return text


def show(ctx: ReadContext) -> Reply:
    title = "Buying team rotation"
    rotation = buying_rotation(ctx)
    if not rotation:
        text = "No buying team rotation is set. A coordinator can enter NICC's list."
        return Reply(text, [Para(text, EDIT.button("Enter the list"))], {"areas": []})
    lines = [_line(ctx, rotation, place) for place in range(len(rotation.areas))]
    order = Button("Order a buying team", Press(ORDER_ACTION_NAME, arg="buying"), "primary")
    blocks: list[Block] = [
        Para(Bold(title)),
        Lines(lines),
        Controls([order, EDIT.button()]),
        Small(f"An order starts the next area's {PERIOD.days} days at once. {SOURCE}"),
    ]
    data = {
        "areas": rotation.order,
        "since": rotation.since,
        "until": rotation.until,
        "unavailable": rotation.unavailable,
    }
    summary = f"{title}: {rotation.order[0]} is on call until {ctx.time(rotation.until)}."
    return Reply(summary, blocks, data)


def _line(ctx: ReadContext, rotation: BuyingRotation, place: int) -> Text:
    area = rotation.order[place]
    name: Text = Bold(area)
    when = f"on call until {ctx.time(rotation.until)}"
    if place:
        name = area
        when = f"comes on call by {ctx.time(rotation.since + place * PERIOD)}"
    unable = "⛔ unavailable until then" if area in rotation.unavailable else ""
    return joined([(f"{place + 1}. ", name), when, unable])


class BuyingListForm(Form):
    areas: Annotated[
        str, Ask("Areas, in order", long=True, hint="One on each line. The first is on call now.")
    ]
    since: Annotated[
        datetime | None, Ask("On call since", hint="Blank means now.", lean=DateBias.PAST)
    ] = None
    reason: Annotated[str, Ask("Why", most=300)] = ""


def edit(ctx: Context, form: BuyingListForm) -> Reply:
    require_national(ctx, _EDITING)
    lock_team_board(ctx)
    areas = read_areas(ctx, form.areas, "areas")
    since = form.since or ctx.now
    keys = [area_key(area) for area in areas]
    twice = next((area for area in areas if keys.count(area_key(area)) > 1), None)
    if twice:
        raise Refused(f"{quoted(twice)} is listed twice. An area has one slot.", field="areas")
    if since > ctx.now:
        raise Refused(
            f"{ctx.time(since)} is in the future. Enter when it went on call.", field="since"
        )
    if since + PERIOD <= ctx.now:
        text = f"A team is on call for {PERIOD.days} days at most. List the area now on call first."
        raise Refused(text, field="since")
    _save(ctx, BuyingRotation(areas, since))
    what = f"set the buying team rotation to {', '.join(areas)}, from {ctx.time(since)}"
    ctx.log(None, what, form.reason)
    return show(ctx)


def _as_it_stands(ctx: ReadContext) -> Values:
    require_national(ctx, _EDITING)
    rotation = buying_rotation(ctx)
    if not rotation:
        return {}
    return {"areas": "\n".join(rotation.order), "since": ctx.time(rotation.since)}


def _period_ends(ctx: ReadContext, after: datetime) -> datetime | None:
    rotation = buying_rotation(ctx, after)
    return rotation.until if rotation else None


def _announce(ctx: Context, due: datetime) -> None:
    rotation = buying_rotation(ctx)
    if rotation:
        heading = f"The buying team rotation turned {ctx.time(rotation.since)}."
        ctx.tell(TEAMS_DESK, Reply(f"{heading} {_to_notify(ctx, rotation)}"))


EDIT = FormAction(
    "rotation.buying",
    "Edit the list",
    edit,
    form=BuyingListForm,
    title="Buying team rotation",
    prefill=_as_it_stands,
    role=Role.COORDINATOR,
)
TURN = ScheduledJob("buying-turn", _period_ends, _announce)
