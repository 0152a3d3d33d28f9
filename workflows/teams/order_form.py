"""The ways to the form that orders a team. The rotation package declares its action."""

from workflows.core.actions import OpenForm
from workflows.core.forms.definition import Values
from workflows.core.parsing.lines import NEEDED, split_keywords, split_request
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Button, Press
from workflows.teams.settings import RotationOptions

ORDER_ACTION_NAME = "rotation.order"
ORDER_BUTTON = Button("Order a team", Press(ORDER_ACTION_NAME), "primary")


def order_defaults(ctx: ReadContext, team_type: str = "") -> Values:
    return {"type": team_type or None, "area": ctx.options(RotationOptions).area or None}


def open_order_form(ctx: ReadContext, text: str) -> OpenForm:
    """Return the form, filled in from `[INCIDENT] [REQUEST] [AREA] [needed TIME]`."""
    head, values = split_keywords(text, NEEDED)
    incident, request, area = split_request(head)
    typed = {"incident": incident, "request": request, "area": area, **values}
    given = {name: value for name, value in typed.items() if value}
    return OpenForm(Press(ORDER_ACTION_NAME), {**order_defaults(ctx), **given})
