"""What is asked to hand over the duty."""

from datetime import datetime
from typing import Annotated

from standards.dates import DateBias
from workflows.core.duty import WHOLE_CENTER, desk_label
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.people import Person
from workflows.core.settings import DESKS


def _desks(form_ctx: FormContext) -> dict[str, str]:
    return {desk: desk_label(desk) for desk in DESKS}


class HandOverForm(Form):
    person: Annotated[Person, Ask("Who takes it")]
    desk: Annotated[str, Ask("Desk", choices=_desks, more=True)] = WHOLE_CENTER
    second: Annotated[bool, Ask("As second on call", more=True)] = False
    until: Annotated[
        datetime | None,
        Ask(
            "Until",
            example="0600",
            hint="If you leave this blank, it lasts until someone takes over.",
            lean=DateBias.COMING,
        ),
    ] = None
