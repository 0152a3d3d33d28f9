"""The buying team rotation: keeping it, showing it, and telling who goes on call."""

from datetime import datetime
from typing import Annotated

from pydantic import TypeAdapter

from standards.buying_rotation import ALSO_NOTIFIED, PERIOD, SOURCE, BuyingRotation
from standards.dates import DateBias
from standards.findings import Refused, quoted
from standards.phrases import listed
from standards.text_folding import fold
from storage import key_value, teams
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.jobs import plan_job
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Button, Controls, Lines, Para, Press, Reply, Small
from workflows.core.ui.text import Bold, Text, joined
from workflows.rotation.areas import read_areas
from workflows.rotation.weeks import TEAMS_DESK

_FACT = "buying-rotation"
_STORED = TypeAdapter(BuyingRotation)


def current(ctx: ReadContext, at: datetime | None = None) -> BuyingRotation | None:
    stored = key_value.get(ctx.db, key_value.NATIONAL, _FACT)
    return _STORED.validate_python(stored).at(at or ctx.now) if stored else None


def keep(ctx: Context, rotation: BuyingRotation) -> None:
    key_value.keep(ctx.db, key_value.NATIONAL, _FACT, _STORED.dump_python(rotation, mode="json"))
    for center in ctx.everywhere:
        plan_job(center, TURN)


def requested(ctx: Context, area: str, order: str) -> None:
    """An order went to an area of the list, so the next one goes on call."""
    rotation = current(ctx)
    assert rotation
    keep(ctx, turned := rotation.requested(_as_listed(rotation, area), ctx.now))
    lead = f"{order} went to {area}, so the buying team rotation has turned."
    for center in ctx.everywhere:
        center.tell(TEAMS_DESK, Reply(f"{lead} {_to_notify(center, turned)}"))


def list_unavailable(ctx: Context, area: str) -> None:
    if (rotation := current(ctx)) and (listed_as := _as_listed(rotation, area)):
        keep(ctx, rotation.unable(listed_as))


def _as_listed(rotation: BuyingRotation, area: str) -> str:
    return next((one for one in rotation.areas if fold(one) == fold(area)), "")


def _to_notify(ctx: ReadContext, rotation: BuyingRotation) -> str:
    first, *then = rotation.order[: 1 + ALSO_NOTIFIED]
    others = f" Tell {listed(then)} that the schedule has moved." * bool(then)
    return f"Tell {first} that its buying team is on call until {ctx.time(rotation.until)}.{others}"


def show(ctx: ReadContext) -> Reply:
    title = "Buying team rotation"
    if not (rotation := current(ctx)):
        text = "No buying team rotation is set. A coordinator can enter NICC's list."
        return Reply(text, [Para(text, EDIT.button("Enter the list"))], {"areas": []})
    lines = [_line(ctx, rotation, place) for place in range(len(rotation.areas))]
    order = Button("Order a buying team", Press("rotation.order", arg="buying"), "primary")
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
    gist = f"{title}: {rotation.order[0]} is on call until {ctx.time(rotation.until)}."
    return Reply(gist, blocks, data)


def _line(ctx: ReadContext, rotation: BuyingRotation, place: int) -> Text:
    area, starts = rotation.order[place], rotation.since + place * PERIOD
    when = (
        f"comes on call by {ctx.time(starts)}"
        if place
        else f"on call until {ctx.time(rotation.until)}"
    )
    unable = "⛔ unavailable until then" if area in rotation.unavailable else ""
    return joined([(f"{place + 1}. ", area if place else Bold(area)), when, unable])


class BuyingList(Form):
    areas: Annotated[
        str,
        Ask("Areas, in order", long=True, hint="One on each line. The first is on call now."),
    ]
    since: Annotated[
        datetime | None, Ask("On call since", hint="Leave it blank for now.", lean=DateBias.PAST)
    ] = None
    reason: Annotated[str, Ask("Why", most=300)] = ""


def edit(ctx: Context, form: BuyingList) -> Reply:
    teams.lock_team_board(ctx.db)
    areas, since = read_areas(ctx, form.areas, "areas"), form.since or ctx.now
    keys = [fold(area) for area in areas]
    if twice := next((area for area in areas if keys.count(fold(area)) > 1), None):
        raise Refused(f"{quoted(twice)} is there twice. An area has one slot.", field="areas")
    if since > ctx.now:
        raise Refused(
            f"{ctx.time(since)} is still to come. Give when it went on call.", field="since"
        )
    if since + PERIOD <= ctx.now:
        text = f"A team is on call for {PERIOD.days} days at most. Put the area on call now first."
        raise Refused(text, field="since")
    keep(ctx, BuyingRotation(areas, since))
    what = f"set the buying team rotation to {', '.join(areas)}, from {ctx.time(since)}"
    ctx.log(None, what, form.reason)
    return show(ctx)


def _as_it_stands(ctx: ReadContext) -> Values:
    rotation = current(ctx)
    return (
        {"areas": "\n".join(rotation.order), "since": ctx.time(rotation.since)} if rotation else {}
    )


def _period_ends(ctx: ReadContext, after: datetime) -> datetime | None:
    return rotation.until if (rotation := current(ctx, after)) else None


def _announce(ctx: Context, due: datetime) -> None:
    if rotation := current(ctx):
        lead = f"The buying team rotation turned {ctx.time(rotation.since)}."
        ctx.tell(TEAMS_DESK, Reply(f"{lead} {_to_notify(ctx, rotation)}"))


EDIT = FormAction(
    "rotation.buying",
    "Edit the list",
    edit,
    form=BuyingList,
    title="Buying team rotation",
    prefill=_as_it_stands,
    role=Role.COORDINATOR,
)
TURN = ScheduledJob("buying-turn", _period_ends, _announce)
