"""The questions about a team, and about an area's own order."""

from datetime import date
from typing import Annotated

from standards.choices import Choice
from standards.dates import DateBias
from standards.team_status import CODES, DutyStatus
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.teams.areas import AREA_FIELD, LONGEST_NAME, read_name
from workflows.teams.order_model import TeamType
from workflows.teams.status_text import CODE_LABELS

MOST_ASSIGNMENTS_A_YEAR = 50


def _keeps_it_home(form_ctx: FormContext) -> bool:
    return CODES.get(form_ctx.values.get("code") or "", CODES["AN"])[0] is not DutyStatus.AVAILABLE


class StatusForm(Form):
    code: Annotated[
        str,
        Ask(
            "Status",
            choices=lambda form_ctx: {
                code: f"{code}: {label}" for code, label in CODE_LABELS.items()
            },
            steers=True,
        ),
    ]
    available_on: Annotated[
        date | None,
        Ask(
            "Available on",
            hint="It becomes AN that day. If blank, it stays as it is until someone changes it.",
            lean=DateBias.COMING,
            when=_keeps_it_home,
        ),
    ] = None
    reason: Annotated[str, Ask("Why", most=300)] = ""


class DetailsForm(Form):
    area: Annotated[str, AREA_FIELD]
    type: Annotated[TeamType, Ask("Type", steers=True)] = TeamType.CIMT
    ic: Annotated[str, Ask("IC or leader", most=LONGEST_NAME)] = ""
    substitutes: Annotated[
        int,
        Ask("Substitutes", when=lambda form_ctx: form_ctx.values.get("type") == TeamType.BUYING),
    ] = 0
    elsewhere: Annotated[
        int, Ask("Earlier assignments this year", hint="Only those that are not tracked here.")
    ] = 0


class _NameForm(Form):
    name: Annotated[str, Ask("Name", most=LONGEST_NAME, read=lambda ctx, text: read_name(text))]


class NewTeamForm(DetailsForm, _NameForm):
    """The name comes first: pydantic lists the last base's fields first."""


class StartWeek(Choice):
    NOW = "now", "This week"
    THURSDAY = "thursday", "The coming Thursday"


class OwnOrderForm(Form):
    teams: Annotated[
        str,
        Ask(
            "Teams, in order",
            long=True,
            hint="One on each line. Each Thursday after that, the first goes to the bottom.",
        ),
    ]
    starting: Annotated[StartWeek, Ask("For")] = StartWeek.NOW
