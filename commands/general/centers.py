"""Which center a person is working at, when several share a workspace."""

from commands.general import queries
from standards.findings import Refused
from standards.identifiers import read_unit
from standards.phrases import listed
from workflows.core.actions import Action
from workflows.core.context import Context
from workflows.core.declarations import HomeSection
from workflows.core.people import Person, Role
from workflows.core.read_context import ReadContext
from workflows.core.runtime import Runtime
from workflows.core.settings import Center
from workflows.core.ui.replies import Block, Controls, Menu, Para, Reply


def center_for(runtime: Runtime, person: Person, channel: str | None) -> Center | None:
    """Return the channel's center; else the one they chose, or the only one that lists them."""
    centers = runtime.settings.centers
    if len(centers) == 1:
        return centers[0]
    for center in centers:
        if center.desk_at(channel):
            return center
    chosen = runtime.settings.by_unit.get(queries.chosen_center(runtime, person.id))
    if chosen:
        return chosen
    own = [one for one in centers if person.id in (*one.coordinators, *(one.dispatchers or ()))]
    return own[0] if len(own) == 1 else None


def choose(ctx: Context, unit: str) -> Reply:
    center = ctx.settings.by_unit.get(read_unit(unit))
    if not center:
        raise Refused(f"The centers here are {listed(ctx.settings.by_unit)}.")
    queries.keep_chosen_center(ctx, center.unit)
    return Reply(f"When you are not in a desk's channel, you now work at {center}.")


CHOOSE = Action("center", "Choose a center", choose, takes_arg=True, role=Role.MEMBER)


def _menu(ctx: ReadContext) -> Controls:
    choices = [CHOOSE.button(str(center), center.unit) for center in ctx.settings.centers]
    return Controls([Menu("Choose a center…", choices)])


def which_center(ctx: ReadContext) -> Reply:
    ctx.require(Role.MEMBER)
    text = "Which center is this for? Type it in one of that center's desk channels, or choose one."
    return Reply(text, [Para(text), _menu(ctx)], ok=False)


def _on_home(ctx: ReadContext) -> list[Block]:
    if len(ctx.settings.centers) == 1:
        return []
    return [_menu(ctx)]


HOME_SECTION = HomeSection(90, _on_home)
