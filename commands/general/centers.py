"""Which center a person is working at, when several share a workspace."""

from standards.findings import Refused
from standards.identifiers import read_unit
from standards.phrases import listed
from storage import key_value
from workflows.core.actions import Action
from workflows.core.context import Context
from workflows.core.declarations import HomeSection
from workflows.core.people import Person, Role
from workflows.core.read_context import ReadContext
from workflows.core.runtime import Runtime
from workflows.core.settings import Center
from workflows.core.ui.replies import Block, Controls, Menu, Para, Reply


def center_for(runtime: Runtime, person: Person, channel: str | None) -> Center | None:
    """The channel's center; else the one they chose, or the only one that lists them."""
    centers = runtime.settings.centers
    if len(centers) == 1:
        return centers[0]
    if here := [center for center in centers if center.desk_at(channel)]:
        return here[0]
    with runtime.database.read() as db:
        if chosen := runtime.settings.by_unit.get(key_value.get(db, person.id, "center")):
            return chosen
    own = [c for c in centers if person.id in (*c.coordinators, *(c.dispatchers or ()))]
    return own[0] if len(own) == 1 else None


def choose(ctx: Context, unit: str) -> Reply:
    if not (center := ctx.settings.by_unit.get(read_unit(unit))):
        raise Refused(f"The centers here are {listed(ctx.settings.by_unit)}.")
    key_value.keep(ctx.db, ctx.actor.id, "center", center.unit)
    return Reply(f"Outside a desk's channel you now work at {center}.")


CHOOSE = Action("center", "Choose a center", choose, takes_arg=True, role=Role.MEMBER)


def _menu(ctx: ReadContext) -> Controls:
    choices = [CHOOSE.button(str(center), center.unit) for center in ctx.settings.centers]
    return Controls([Menu("Choose a center…", choices)])


def which_center(ctx: ReadContext) -> Reply:
    text = "Which center is this for? Type it in one of that center's desk channels, or choose one."
    return Reply(text, [Para(text), _menu(ctx)], ok=False)


def _on_home(ctx: ReadContext) -> list[Block]:
    return [_menu(ctx)] if len(ctx.settings.centers) > 1 else []


HOME_SECTION = HomeSection(90, _on_home)
