"""Which center a person is working at, when several share a workspace."""

from standards.findings import Refused
from standards.identifiers import read_unit
from standards.spelling import listed
from storage import facts
from workflows.core.desk import Desk
from workflows.core.office import Office
from workflows.core.parts import Action, HomeSection
from workflows.core.people import Person, Role
from workflows.core.replies import Block, Controls, Menu, Para, Reply
from workflows.core.settings import Center


def center_for(office: Office, person: Person, channel: str | None) -> Center | None:
    """The channel's center; else the one they chose, or the only one that lists them."""
    centers = office.settings.centers
    if len(centers) == 1:
        return centers[0]
    if here := [center for center in centers if center.desk_at(channel)]:
        return here[0]
    with office.database.read() as db:
        if chosen := office.settings.by_unit.get(facts.get(db, person.id, "center")):
            return chosen
    own = [c for c in centers if person.id in (*c.coordinators, *(c.dispatchers or ()))]
    return own[0] if len(own) == 1 else None


def choose(desk: Desk, unit: str) -> Reply:
    if not (center := desk.settings.by_unit.get(read_unit(unit))):
        raise Refused(f"The centers here are {listed(desk.settings.by_unit)}.")
    facts.keep(desk.db, desk.actor.id, "center", center.unit)
    return Reply(f"Outside a desk's channel you now work at {center}.")


CHOOSE = Action("center", "Choose a center", choose, takes_arg=True, role=Role.MEMBER)


def _menu(desk: Desk) -> Controls:
    choices = [CHOOSE.button(str(center), center.unit) for center in desk.settings.centers]
    return Controls([Menu("Choose a center…", choices)])


def which_center(desk: Desk) -> Reply:
    text = "Which center is this for? Type it in one of that center's desk channels, or choose one."
    return Reply(text, [Para(text), _menu(desk)], ok=False)


def _on_home(desk: Desk) -> list[Block]:
    return [_menu(desk)] if len(desk.settings.centers) > 1 else []


PARTS = (CHOOSE, HomeSection(90, _on_home))
