"""The way in from a filled team order."""

from storage.incidents import Incident
from workflows.core.common_steps import open_card
from workflows.core.desk import Desk
from workflows.core.parts import OpenForm, Outcome
from workflows.core.people import Person
from workflows.core.replies import Press
from workflows.roster.model import Purpose, Roster
from workflows.roster.starting import START, kind_for, roster_key


def roster_of(desk: Desk, incident: Incident | None, request: str | None) -> Roster | None:
    return desk.records.keyed(roster_key(incident, request)) if incident and request else None


def form_for_order(
    desk: Desk,
    *,
    team: str,
    kind: str,
    incident: Incident | None,
    request: str | None,
    ic: Person | str | None = None,
    preposition: str = "",
) -> Outcome:
    """The roster's form, filled in from the order, or its card if it has one already.

    `preposition` is "gacc" or "nicc", for whoever staged the team.
    """
    if roster := roster_of(desk, incident, request):
        return open_card(desk, roster)
    values = {
        "team": team,
        "kind": kind_for(kind, Purpose.WILDFIRE),
        "incident": incident.number.in_full if incident else None,
        "request": request,
        "purpose": preposition or (Purpose.ALL_HAZARD if kind == "all-hazard" else None),
        "ic" if isinstance(ic, Person) else "ic_name": ic,
    }
    return OpenForm(Press(START.name), {name: one for name, one in values.items() if one})
