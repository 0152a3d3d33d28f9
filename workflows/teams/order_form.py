"""Opens the form that orders a team. The rotation package declares its action."""

from typing import Any

from workflows.core.actions import OpenForm
from workflows.core.forms.definition import Values
from workflows.core.parsing.fields import Field, choice, subject
from workflows.core.parsing.kinds import TIME, WORDS
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Button, Press
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, order_values
from workflows.teams.order_model import TeamType
from workflows.teams.settings import RotationOptions

ORDER_ACTION_NAME = "rotation.order"
ORDER_BUTTON = Button("Order a team", Press(ORDER_ACTION_NAME), "primary")

TYPE = choice(
    "type",
    {
        TeamType.CIMT: "cimt|complex team?",
        TeamType.NIMO: "nimo team?",
        TeamType.TYPE_3: "type|t 3 imt|team?, imt3",
        TeamType.BUYING: "buying team, buyt",
    },
)
ANY_TEAM = subject("team|imt")
AREA = Field("area", WORDS)
NEEDED = Field("needed", TIME, "needed|need by? {}", loose=True)


def order_defaults(ctx: ReadContext, team_type: str = "") -> Values:
    return {"type": team_type or None, "area": ctx.options(RotationOptions).area or None}


def open_order_form(ctx: ReadContext, text: str) -> OpenForm:
    """Return the form, filled from `[TYPE] [INCIDENT] [REQUEST] [AREA] [needed TIME]`."""
    fields: list[Field[Any]] = [TYPE, ANY_TEAM, INCIDENT_FIELD, REQUEST_FIELD, AREA, NEEDED]
    line = read_line(ctx, text, fields, "rotation order MT-FNF-567 O-6 needed 7/17 1800")
    typed = order_values(line) | line.form_values(area=AREA, needed=NEEDED)
    given = {name: value for name, value in typed.items() if value}
    return OpenForm(
        Press(ORDER_ACTION_NAME), {**order_defaults(ctx, line.get(TYPE) or ""), **given}
    )
