"""The notes that the off-going shift is asked for."""

from typing import Annotated

from workflows.core.duty import WHOLE_CENTER, desk_label
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.people import Person
from workflows.core.settings import DESKS


def _desks(form_ctx: FormContext) -> dict[str, str]:
    return {desk: desk_label(desk) for desk in DESKS}


def _note(label: str, hint: str) -> Ask:
    return Ask(label, long=True, most=900, hint=hint)


class NotesForm(Form):
    problems: Annotated[
        str, _note("Problems", "Orders likely to cause problems, shortages, injuries or releases.")
    ] = ""
    activity: Annotated[
        str, _note("What to expect", "Fire activity, workload, flights and schedule changes.")
    ] = ""
    other: Annotated[
        str, _note("Anything else", "Changes to procedure, other desks, and how to reach you.")
    ] = ""
    on_coming: Annotated[Person | None, Ask("On-coming dispatcher")] = None

    @property
    def text(self) -> str:
        parts = [("Problems: ", self.problems), ("Expect: ", self.activity), ("", self.other)]
        return "\n".join(label + text for label, text in parts if text)


class HandOverForm(NotesForm):
    desk: Annotated[str, Ask("For", choices=_desks)] = WHOLE_CENTER
