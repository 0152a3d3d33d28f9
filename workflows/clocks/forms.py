"""The questions that a clock asks."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from typing import Annotated

from standards.clocks import RULES, Anchor
from standards.dates import DateBias
from standards.identifiers import IncidentNumber
from workflows.clocks.model import CUSTOM, INFRARED
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.incidents.api import INCIDENT, INCIDENT_NAME

_LABELS = {CUSTOM: "My own reminder", "entrapment": "Entrapment or fatality: call NICC now"}


def _clocks(form_ctx: FormContext) -> dict[str, str]:
    titles = dict(_LABELS)  # these come first
    for key, rule in RULES.items():
        title = rule.title
        if rule.is_supplement:
            title += " (Northern Rockies)"
        titles.setdefault(key, title)
    return titles


def _is(*keys: str) -> Callable[[FormContext], bool]:
    return lambda form_ctx: form_ctx.values.get("clock") in keys


def _counts_from(anchor: Anchor) -> Callable[[FormContext], bool]:
    return _is(*(key for key, rule in RULES.items() if rule.anchor is anchor))


def _coming(label: str, when: Callable[[FormContext], bool]) -> Ask:
    return Ask(label, example="7/18 0800", lean=DateBias.COMING, when=when, required=True)


class NewClockForm(Form):
    clock: Annotated[str, Ask("Clock", choices=_clocks, steers=True, required=True)] = CUSTOM
    what: Annotated[
        str, Ask("Remind the desk to", example="Call Lolo back", when=_is(CUSTOM), required=True)
    ] = ""
    due: Annotated[
        datetime | None,
        Ask(
            "When", example="1500, or in 45m", lean=DateBias.COMING, when=_is(CUSTOM), required=True
        ),
    ] = None
    happened: Annotated[
        datetime | None,
        Ask(
            "When it happened or began",
            hint="Leave it blank if it was just now.",
            lean=DateBias.PAST,
            when=_counts_from(Anchor.HAPPENED),
        ),
    ] = None
    release: Annotated[datetime | None, _coming("Release", _counts_from(Anchor.RELEASE))] = None
    first_meal: Annotated[
        datetime | None, _coming("First meal", _counts_from(Anchor.FIRST_MEAL))
    ] = None
    needed: Annotated[datetime | None, _coming("Needed", _counts_from(Anchor.NEEDED))] = None
    night: Annotated[
        date | None,
        Ask("For the night of", hint="Leave it blank for the next flight.", when=_is(INFRARED)),
    ] = None
    repeat: Annotated[
        str,
        Ask(
            "Repeat",
            example="daily, weekly or every 2h",
            hint="Leave it blank if it does not repeat.",
            when=_is(CUSTOM, INFRARED),
            more=True,
        ),
    ] = ""
    about: Annotated[str, Ask("Who or what it is about", most=100, when=_is(*RULES))] = ""
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, replace(REQUEST, more=True)] = ""
    notify_me: Annotated[bool, Ask("Notify me when it is due", when=_is(CUSTOM), more=True)] = False
    escalates: Annotated[
        bool, Ask("Notify the coordinators when it is due", when=_is(CUSTOM), more=True)
    ] = False


class NewTimeForm(Form):
    at: Annotated[datetime, Ask("New time", example="7/18 0800", lean=DateBias.COMING)]
    reason: Annotated[str, Ask("Why")] = ""


class CorrectedTimeForm(NewTimeForm):
    at: Annotated[datetime, Ask("When it happened or began", lean=DateBias.PAST)]


class StopForm(Form):
    reason: Annotated[str, Ask("Why")] = ""
