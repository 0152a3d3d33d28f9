"""The buying team rotation: keeping it, showing it, and telling who goes on call."""

from datetime import datetime
from typing import Annotated

from pydantic import TypeAdapter

from standards.buying_rotation import ALSO_NOTIFIED, PERIOD, SOURCE, BuyingRotation
from standards.dates import Lean
from standards.findings import Refused, quoted
from standards.spelling import listed
from storage import facts, teams
from storage.sql import fold
from workflows.core.desk import Desk
from workflows.core.dispatching import plan
from workflows.core.forms import Ask, Form
from workflows.core.parts import Action, Routine, Values
from workflows.core.people import Role
from workflows.core.replies import Block, Button, Controls, Lines, Para, Press, Reply, Small
from workflows.core.text import Bold, Text, joined
from workflows.rotation.areas import read_areas
from workflows.rotation.weeks import TEAMS_DESK

_FACT = "buying-rotation"
_STORED = TypeAdapter(BuyingRotation)


def current(desk: Desk, at: datetime | None = None) -> BuyingRotation | None:
    stored = facts.get(desk.db, facts.NATIONAL, _FACT)
    return _STORED.validate_python(stored).at(at or desk.now) if stored else None


def keep(desk: Desk, rotation: BuyingRotation) -> None:
    facts.keep(desk.db, facts.NATIONAL, _FACT, _STORED.dump_python(rotation, mode="json"))
    for center in desk.everywhere:
        plan(center, TURN)


def requested(desk: Desk, area: str, order: str) -> None:
    """An order went to an area of the list, so the next one goes on call."""
    rotation = current(desk)
    assert rotation
    keep(desk, turned := rotation.requested(_as_listed(rotation, area), desk.now))
    lead = f"{order} went to {area}, so the buying team rotation has turned."
    for center in desk.everywhere:
        center.tell(TEAMS_DESK, Reply(f"{lead} {_to_notify(center, turned)}"))


def list_unavailable(desk: Desk, area: str) -> None:
    if (rotation := current(desk)) and (listed_as := _as_listed(rotation, area)):
        keep(desk, rotation.unable(listed_as))


def _as_listed(rotation: BuyingRotation, area: str) -> str:
    return next((one for one in rotation.areas if fold(one) == fold(area)), "")


def _to_notify(desk: Desk, rotation: BuyingRotation) -> str:
    first, *then = rotation.order[: 1 + ALSO_NOTIFIED]
    others = f" Tell {listed(then)} that the schedule has moved." * bool(then)
    return (
        f"Tell {first} that its buying team is on call until {desk.time(rotation.until)}.{others}"
    )


def show(desk: Desk) -> Reply:
    title = "Buying team rotation"
    if not (rotation := current(desk)):
        text = "No buying team rotation is set. A coordinator can enter NICC's list."
        return Reply(text, [Para(text, EDIT.button("Enter the list"))], {"areas": []})
    lines = [_line(desk, rotation, place) for place in range(len(rotation.areas))]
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
    gist = f"{title}: {rotation.order[0]} is on call until {desk.time(rotation.until)}."
    return Reply(gist, blocks, data)


def _line(desk: Desk, rotation: BuyingRotation, place: int) -> Text:
    area, starts = rotation.order[place], rotation.since + place * PERIOD
    when = (
        f"comes on call by {desk.time(starts)}"
        if place
        else f"on call until {desk.time(rotation.until)}"
    )
    unable = "⛔ unavailable until then" if area in rotation.unavailable else ""
    return joined([(f"{place + 1}. ", area if place else Bold(area)), when, unable])


class BuyingList(Form):
    areas: Annotated[
        str,
        Ask("Areas, in order", long=True, hint="One on each line. The first is on call now."),
    ]
    since: Annotated[
        datetime | None, Ask("On call since", hint="Leave it blank for now.", lean=Lean.PAST)
    ] = None
    reason: Annotated[str, Ask("Why", most=300)] = ""


def edit(desk: Desk, form: BuyingList) -> Reply:
    teams.hold(desk.db)
    areas, since = read_areas(desk, form.areas, "areas"), form.since or desk.now
    keys = [fold(area) for area in areas]
    if twice := next((area for area in areas if keys.count(fold(area)) > 1), None):
        raise Refused(f"{quoted(twice)} is there twice. An area has one slot.", field="areas")
    if since > desk.now:
        raise Refused(
            f"{desk.time(since)} is still to come. Give when it went on call.", field="since"
        )
    if since + PERIOD <= desk.now:
        text = f"A team is on call for {PERIOD.days} days at most. Put the area on call now first."
        raise Refused(text, field="since")
    keep(desk, BuyingRotation(areas, since))
    what = f"set the buying team rotation to {', '.join(areas)}, from {desk.time(since)}"
    desk.log(None, what, form.reason)
    return show(desk)


def _as_it_stands(desk: Desk) -> Values:
    rotation = current(desk)
    return (
        {"areas": "\n".join(rotation.order), "since": desk.time(rotation.since)} if rotation else {}
    )


def _period_ends(desk: Desk, after: datetime) -> datetime | None:
    return rotation.until if (rotation := current(desk, after)) else None


def _announce(desk: Desk, due: datetime) -> None:
    if rotation := current(desk):
        lead = f"The buying team rotation turned {desk.time(rotation.since)}."
        desk.tell(TEAMS_DESK, Reply(f"{lead} {_to_notify(desk, rotation)}"))


EDIT = Action(
    "rotation.buying",
    "Edit the list",
    edit,
    form=BuyingList,
    title="Buying team rotation",
    prefill=_as_it_stands,
    role=Role.COORDINATOR,
)
TURN = Routine("buying-turn", _period_ends, _announce)
