"""What marking several requests asks."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated

from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import UNIT
from workflows.core.invocation import BUTTON_ARG
from workflows.requests.forms import read_center
from workflows.requests.lots.model import MARKS, Change
from workflows.requests.lots.views import in_order

_CHECKBOXES = 10  # the most that Slack shows in one field
_REASON = Ask(
    "Reason",
    long=True,
    most=500,
    required=True,
    hint="It is logged on each request.",
    typed_as="REASON",
)
_CENTER = replace(
    UNIT, label="Center", example="MT-NRC", read=read_center, required=True, typed_as="CENTER"
)


def listed_ids(arg: str) -> list[int]:
    return [int(record_id) for record_id in arg.split()]


def _checkboxes(group: int) -> Ask:
    """Return the question for one group of ten requests."""
    start = group * _CHECKBOXES

    def ids(form_ctx: FormContext) -> list[int]:
        return listed_ids(form_ctx.values[BUTTON_ARG])[start : start + _CHECKBOXES]

    def choices(form_ctx: FormContext) -> dict[str, str]:
        return {str(one.id): one.title for one in in_order(form_ctx.ctx, ids(form_ctx))}

    label = f"Requests from the {start + 1}th on" if group else "Requests"
    if group > 1:
        label = f"Requests from the {start + 1}st on"
    return Ask(label, choices=choices, when=lambda form_ctx: bool(ids(form_ctx)))


def _marks(form_ctx: FormContext) -> dict[str, str]:
    names = ["filled", "can-fill", "utf", "cancel"]
    if form_ctx.ctx.settings.has_chain:
        names.append("place-with")
    return {name: MARKS[name].label for name in names}


def _chosen_mark_asks(what: str) -> Callable[[FormContext], bool]:
    def applies(form_ctx: FormContext) -> bool:
        mark = MARKS.get(form_ctx.values.get("mark", ""))
        return mark is not None and mark.asks == what

    return applies


def _buttons_mark_asks(what: str) -> Callable[[FormContext], bool]:
    return lambda form_ctx: MARKS[Change.unpack(form_ctx.values[BUTTON_ARG]).mark].asks == what


class CheckSeveralForm(Form):
    mark: Annotated[str, Ask("Mark them", choices=_marks, steers=True)] = "filled"
    reason: Annotated[str, replace(_REASON, when=_chosen_mark_asks("reason"))] = ""
    center: Annotated[str, replace(_CENTER, when=_chosen_mark_asks("center"))] = ""
    everything: Annotated[bool, Ask("All of those below")] = False
    first: Annotated[list[str], _checkboxes(0)] = []
    second: Annotated[list[str], _checkboxes(1)] = []
    third: Annotated[list[str], _checkboxes(2)] = []
    fourth: Annotated[list[str], _checkboxes(3)] = []
    fifth: Annotated[list[str], _checkboxes(4)] = []

    @property
    def checked(self) -> list[int]:
        groups = self.first, self.second, self.third, self.fourth, self.fifth
        return [int(record_id) for group in groups for record_id in group]


class ReasonOrCenterForm(Form):
    reason: Annotated[str, replace(_REASON, when=_buttons_mark_asks("reason"))] = ""
    center: Annotated[str, replace(_CENTER, when=_buttons_mark_asks("center"))] = ""
